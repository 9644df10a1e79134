// What to say where the grammar cannot go on.
import { fail, inserting, type Mend, replacing, shown } from '../source/Mistake';
import { DURATION_HELP, unitMeantBy } from '../source/numerals';
import type { Token } from '../source/Token';
import type { TokenCursor } from '../source/TokenCursor';

/** `needed` is what would have fitted. */
export function lacks(cursor: TokenCursor, needed: string, mend?: Mend | string): never {
  const { next } = cursor;
  if (next.mistake) throw next.mistake;
  const found = next.kind === 'end' ? 'The text ends here' : `${shown(next)} cannot stand here`;
  return fail(next, `${found}. Expected ${needed}.`, mend);
}

/** `7 days`, for a number that has just been taken. */
export function refuseSpacedUnit(cursor: TokenCursor, number: Token): void {
  const { next } = cursor;
  if (next.kind !== 'word') return;
  const unit = unitMeantBy(next.text);
  const end = cursor.ahead(1).symbol === 'ago' ? cursor.ahead(1).end : next.end;
  if (unit || /^(month|year)s?$/.test(next.symbol!))
    fail(cursor.span(number.start, end), DURATION_HELP, unit && number.text + unit);
}

function refuseCommaInNumber(cursor: TokenCursor, number: Token): void {
  const { next } = cursor;
  const after = cursor.ahead(1);
  if (
    next.symbol === ',' &&
    next.start === number.end &&
    after.start === next.end &&
    /^\d/.test(after.text)
  ) {
    const mark = /^\d{3}(?!\d)/.test(after.text) ? '' : '.';
    fail(next, 'A number has no commas. Its decimal mark is a point, as in 1234.5.', mark);
  }
}

/** Refuses what follows a finished value, in place of `needed`. `joiner` is what may be missing between the two. */
export function lacksAfterValue(cursor: TokenCursor, needed: string, joiner: string): never {
  const { next } = cursor;
  const last = cursor.ahead(-1);
  if (last.kind === 'number') refuseCommaInNumber(cursor, last);
  if (next.symbol === ')' || next.symbol === ']')
    fail(next, `This ${next.text} closes nothing. Leave it out.`, '');
  if (next.kind === 'number' && next.text.startsWith('.'))
    fail(next, 'The place in a list goes between square brackets.', `[${next.text.slice(1)}]`);
  const gap = { start: last.end, end: next.symbol === ',' ? cursor.ahead(1).start : next.start };
  return lacks(cursor, needed, replacing(gap, joiner));
}

/** Moves past the bracket that closes `opening`. `joiner` is what may be missing before another value. */
export function close(cursor: TokenCursor, opening: Token, joiner = ' and '): void {
  const mark = opening.symbol === '[' ? ']' : ')';
  if (cursor.take(mark)) return;
  const { next } = cursor;
  if (next.kind === 'end')
    fail(
      opening,
      `This ${opening.text} is never closed. Add ${mark}.`,
      inserting(cursor.ahead(-1).end, mark),
    );
  if (next.symbol === ')' || next.symbol === ']') lacks(cursor, mark, mark);
  lacksAfterValue(cursor, `${joiner === ', ' ? 'a comma or ' : ''}${mark}`, joiner);
}

/** Where the test that the cursor is in ends. It is only a guess, for a mend. */
export function endOfTest(cursor: TokenCursor, passesCommas = false): number {
  let depth = 0;
  let isInBetween = false;
  for (let count = 0; ; count++) {
    const { kind, symbol = '' } = cursor.ahead(count);
    if (symbol === '(' || symbol === '[') depth++;
    if (symbol === ')' || symbol === ']') depth--;
    const isOwnAnd: boolean = isInBetween && symbol === 'and';
    isInBetween = symbol === 'between' || (isInBetween && !isOwnAnd);
    const joins = ['and', 'or', '&&', '||'].includes(symbol) || (symbol === ',' && !passesCommas);
    const isJoin = depth === 0 && !isOwnAnd && joins;
    if (kind === 'end' || depth < 0 || isJoin) return cursor.ahead(count - 1).end;
  }
}
