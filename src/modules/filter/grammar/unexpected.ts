// The error messages for unexpected tokens.
import { fail, guessing, inserting, replacing, shown, type Suggestion } from '../lexer/Mistake';
import { DURATION_HELP, unitMeantBy } from '../lexer/numerals';
import type { Token } from '../lexer/Token';
import type { TokenCursor } from '../lexer/TokenCursor';

/** `needed` is what would have fitted. */
export function lacks(
  cursor: TokenCursor,
  needed: string,
  suggestion?: Suggestion | string,
): never {
  const { next } = cursor;
  if (next.mistake) throw next.mistake;
  const found = next.kind === 'end' ? 'The text ends here' : `${shown(next)} cannot stand here`;
  return fail(next, `${found}. Expected ${needed}.`, suggestion);
}

/** Rejects `7 days` or `7 days ago`, after the number has been consumed. */
export function refuseSpacedUnit(cursor: TokenCursor, number: Token): void {
  const { next } = cursor;
  if (next.kind !== 'word') return;
  const unit = unitMeantBy(next.text);
  if (!unit && !/^(m|months?|years?)$/.test(next.symbol!)) return;
  const duration = unit && number.text + unit;
  const ago = cursor.ahead(1);
  if (ago.symbol !== 'ago') fail(cursor.span(number.start, next.end), DURATION_HELP, duration);
  fail(cursor.span(number.start, ago.end), DURATION_HELP, duration && timeAgo(cursor, duration));
}

/** Rejects `7d ago`, after the duration has been consumed. */
export function refuseAgo(cursor: TokenCursor, duration: Token): void {
  if (cursor.next.symbol === 'ago')
    fail(
      cursor.span(duration.start, cursor.next.end),
      'Subtract a duration from now() or today().',
      timeAgo(cursor, duration.text),
    );
}

/** Such a time makes sense only as a bound, since nothing would equal it exactly. */
const timeAgo = (cursor: TokenCursor, duration: string): string | undefined =>
  /^([<>]=?|between|and)$/.test(cursor.ahead(-2).symbol ?? '') ? `now() - ${duration}` : undefined;

/** `1,250` may be either of two numbers, and `= 1,5` may be a list. */
function withoutCommas(numeral: string, isBound: boolean): string | undefined {
  if (/^[1-9]\d{0,2}(,000|(,\d{3}){2,}|,\d{3}(?=\.))(\.\d+)?$/.test(numeral))
    return numeral.replaceAll(',', '');
  return isBound && /^\d+,\d\d?$/.test(numeral) ? numeral.replace(',', '.') : undefined;
}

function refuseCommaInNumber(cursor: TokenCursor, number: Token): void {
  const [numeral] = /^\d+(,\d+)+(\.\d+)?/.exec(cursor.text.slice(number.start)) ?? [];
  if (!numeral) return;
  const plain = withoutCommas(numeral, /^[<>]/.test(cursor.ahead(-2).symbol ?? ''));
  fail(
    cursor.next,
    'A number has no commas. Its decimal mark is a point, as in 1234.5.',
    plain && replacing({ start: number.start, end: number.start + numeral.length }, plain),
  );
}

/** In `state = "a" state = "b"`, the missing word is more likely `or`. */
function testsFieldAgain(cursor: TokenCursor): boolean {
  const { text, next } = cursor;
  const start = next.symbol === ',' ? cursor.ahead(1) : next;
  const [lead] = /^[^=<>~!]+=/.exec(text.slice(start.start)) ?? [];
  return (
    lead !== undefined &&
    text.slice(0, next.start).replace(/\s/g, '').includes(lead.replace(/\s/g, ''))
  );
}

/**
 * Rejects the token after a complete value, where `needed` was expected. `joiner` is what may be
 * missing between the two.
 */
export function lacksAfterValue(
  cursor: TokenCursor,
  needed: string,
  joiner: string | undefined,
): never {
  const { next } = cursor;
  const last = cursor.ahead(-1);
  if (last.kind === 'number') refuseCommaInNumber(cursor, last);
  // Before the end, it is as likely that an opening bracket is missing.
  if (next.symbol === ')' || next.symbol === ']')
    fail(
      next,
      `This ${next.text} closes nothing. Leave it out, or add its opening bracket.`,
      cursor.ahead(1).kind === 'end' ? '' : undefined,
    );
  if (next.kind === 'number' && next.text.startsWith('.'))
    fail(next, 'The place in a list goes between square brackets.', `[${next.text.slice(1)}]`);
  const gap = { start: last.end, end: next.symbol === ',' ? cursor.ahead(1).start : next.start };
  const isUnsure = joiner === undefined || (joiner === ' and ' && testsFieldAgain(cursor));
  return lacks(cursor, needed, isUnsure ? undefined : guessing(gap, joiner));
}

/** True if closing the bracket earlier than at the end would change the meaning. */
function mayCloseEarlier(cursor: TokenCursor, opening: Token): boolean {
  const inside = cursor.text.slice(opening.end).replace(/"[^"]*"|'[^']*'|`[^`]*`/g, '');
  const before = cursor.text.slice(0, opening.start);
  const hasAnd = /\band\b|&&/i.test(inside);
  const hasOr = /\bor\b|\|\|/i.test(inside);
  const isPartOfMore = /(\bnot|[-!*/%.\w])\s*$/i.test(before.replace(/\b(and|or)\s*$/i, '|'));
  return (
    (hasAnd && hasOr) ||
    (/[-+]/.test(inside) && /[*/%]/.test(inside)) ||
    (isPartOfMore && (hasAnd || hasOr || /[-+*/%]/.test(inside)))
  );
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
      mayCloseEarlier(cursor, opening) ? undefined : inserting(cursor.ahead(-1).end, mark),
    );
  if (next.symbol === ')' || next.symbol === ']') lacks(cursor, mark, mark);
  lacksAfterValue(cursor, `${joiner === ', ' ? 'a comma or ' : ''}${mark}`, joiner);
}

/** Guesses where the current test ends, for use in a suggestion. */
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
