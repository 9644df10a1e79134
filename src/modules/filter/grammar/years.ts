// The parser sees a year next to a day or a time as a number. The suggestion has to cover the whole
// year.

import { fail, replacing, type Span } from '../lexer/Mistake';
import type { Relation } from '../terms/comparisons';
import { described, type Term } from '../terms/Term';
import { isTemporal } from '../terms/times';

const isYear = (term: Term, beside: Term): boolean =>
  isTemporal(beside.family) && term.family === 'number' && /^[1-9]\d{3}$/.test(term.text);

const problemWith = (year: Term, subject: Term): string =>
  `${described(subject)}, but ${described(year)}. For a whole year, give its first or its last day.`;

/** Refuses a year as the first or the last value of a range. */
export function refuseYearAsBound(subject: Term, bound: Term, edge: 'first' | 'last'): void {
  if (isYear(bound, subject))
    fail(
      bound,
      problemWith(bound, subject),
      `${bound.text}-${edge === 'first' ? '01-01' : '12-31'}`,
    );
}

/** Refuses a year on either side of a comparison. */
export function refuseYear(span: Span, left: Term, relation: Relation, right: Term): void {
  if (relation !== '=' && relation !== '!=') {
    const excludesRight = relation === '>' || relation === '<=';
    refuseYearAsBound(left, right, excludesRight ? 'last' : 'first');
    refuseYearAsBound(right, left, excludesRight ? 'first' : 'last');
    return;
  }
  const [subject, year] = isYear(left, right) ? [right, left] : [left, right];
  if (!isYear(year, subject)) return;
  const range = `${relation === '=' ? '' : 'not '}between ${year.text}-01-01 and ${year.text}-12-31`;
  fail(year, problemWith(year, subject), replacing(span, `${subject.text} ${range}`));
}
