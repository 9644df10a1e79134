import { SAFE_DIGITS } from '../../../internal/parsing/numerals';

const enum Code {
  Dot = 46,
  Zero = 48,
  Nine = 57,
}

const STRIDE = SAFE_DIGITS + 1;
const NUMBER_AS_VALUE = /(?<=^|^-|[:,[\s]-?)[\d.]+([eE][+-]?\d+)?/y;
/** With a shorter exponent, no number is too large or too small. */
const LONG_EXPONENT = /\d[eE][+-]?\d\d\d+(?=[\s,\]}]|$)/;

const isInNumber = (code: number): boolean =>
  (code >= Code.Zero && code <= Code.Nine) || code === Code.Dot;

/**
 * True if the text may contain a number that `needsCare`, even inside a string. A long number must
 * cover one character in every sixteen, so only those are inspected.
 */
export function mayHoldNumberThat(needsCare: (numeral: string) => boolean, text: string): boolean {
  for (let at = SAFE_DIGITS; at < text.length; at += STRIDE) {
    if (!isInNumber(text.charCodeAt(at))) continue;
    let start = at;
    while (start > 0 && isInNumber(text.charCodeAt(start - 1))) start--;
    while (at < text.length && isInNumber(text.charCodeAt(at))) at++;
    if (at - start <= SAFE_DIGITS) continue;
    NUMBER_AS_VALUE.lastIndex = start;
    const [numeral] = NUMBER_AS_VALUE.exec(text) ?? [];
    if (numeral && needsCare(numeral)) return true;
  }
  return LONG_EXPONENT.test(text);
}
