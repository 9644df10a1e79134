// Next to a day or a time, `1995` is that whole year and `2024-03` that whole month.
import { readISO } from '../../../core/values/isoTime';
import { constantOf } from '../../../internal/checker/TypedNode';
import { fail, shown, type Span } from '../lexer/Mistake';
import type { Term } from './Term';
import { dayConstant, isTemporal } from './times';

export const isMonth = ({ family }: Term): boolean => family === 'month';

const isYear = (term: Term, beside: Term): boolean =>
  isTemporal(beside.family) && term.family === 'number' && /^[1-9]\d{3}$/.test(term.text);

/** The first and the last day of the year or the month that `term` stands for beside another term, if it does. */
export function daysOf(term: Term, beside: Term): [first: Term, last: Term] | undefined {
  if (!isMonth(term) && !isYear(term, beside)) return undefined;
  if (!isTemporal(beside.family) && beside.family !== 'any') refuseMonth(term);
  const text = String(constantOf(term));
  const first = new Date(Number(readISO(isMonth(term) ? text : `${text}-01`)));
  const last = new Date(first).setUTCMonth(first.getUTCMonth() + (isMonth(term) ? 1 : 12), 0);
  return [dayConstant(term, +first, [term]), dayConstant(term, last, [term])];
}

export function refuseMonth(month: Span): never {
  return fail(
    month,
    `${shown(month)} is a month, which can only be compared with a day or a time. To subtract, put spaces around the sign.`,
  );
}
