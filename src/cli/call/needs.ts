// What a call needs of its input. The readers can do less, or start sooner, if they know this.
import type { Call, Question } from './Call';
import { hasAggregate, itemsOf, namesIn } from './tokens';

/** The names in all of the question's expressions. */
export function namesUsedBy(question: Question): string[] {
  const { unnest, joins, where, select, annotate, per, having, sort, distinct, drop } = question;
  return namesIn(
    ...unnest,
    ...joins.map(({ on }) => on),
    ...where,
    select,
    ...annotate,
    per,
    ...having,
    sort,
    distinct,
    drop,
  );
}

/** The only fields of a row that can affect the answer, or `undefined` if all of them can. */
export function fieldsUsedBy(question: Question): ReadonlySet<string> | undefined {
  const names = namesUsedBy(question);
  const { select } = question;
  const takesWholeRow =
    select === undefined ||
    names.includes('F') ||
    itemsOf(select).some(({ text }) => /^(distinct\s*)?\*$/i.test(text));
  return takesWholeRow ? undefined : new Set(names);
}

/** True if a row can be printed before the input has ended. */
export const canStream = ({ question, output }: Call): boolean =>
  output.shows === 'rows' &&
  question.sort === undefined &&
  question.pivot === undefined &&
  ![question.select, ...question.annotate].some((text) => hasAggregate(text));
