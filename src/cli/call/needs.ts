// What a call needs of its input. The readers can do less, or start sooner, if they know this.
import type { Call, Question } from './Call';
import { hasAggregate, itemsOf, namesIn, pathsIn } from './tokens';

function textsOf(question: Question): (string | undefined)[] {
  const { unnest, joins, where, select, annotate, per, having, sort, distinct, drop } = question;
  return [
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
  ];
}

/** The names in all of the question's expressions. */
export const namesUsedBy = (question: Question): string[] => namesIn(...textsOf(question));

/** The only paths of a row that can affect the answer, or `undefined` if all of them can. */
export function pathsUsedBy(question: Question): string[][] | undefined {
  const { select } = question;
  const takesWholeRow =
    select === undefined ||
    namesUsedBy(question).includes('F') ||
    itemsOf(select).some(({ text }) => /^(distinct\s*)?\*$/i.test(text));
  return takesWholeRow ? undefined : pathsIn(...textsOf(question));
}

/** The paths that the expressions read, if rows go to CSV whole and as they are. */
export function pathsBesideCopy({ question, output }: Call): string[][] | undefined {
  const { select, unnest, joins, annotate, per, distinct, drop, pivot } = question;
  const keepsRows = [select, drop, pivot, ...unnest, ...joins, ...annotate].every(
    (step) => step === undefined,
  );
  const readsWholeRow = namesUsedBy(question).includes('F') || `${per}${distinct}`.includes('*');
  const isCopy = keepsRows && !readsWholeRow && output.format === 'csv' && output.shows === 'rows';
  return isCopy ? pathsIn(...textsOf(question)) : undefined;
}

export const isFieldUsed = (
  paths: readonly (readonly string[])[] | undefined,
  name: string,
): boolean => paths?.some(([key]) => key === name) ?? true;

/** True if a row can be printed before the input has ended. */
export const canStream = ({ question, output }: Call): boolean =>
  output.shows === 'rows' &&
  question.sort === undefined &&
  question.pivot === undefined &&
  ![question.select, ...question.annotate].some((text) => hasAggregate(text));
