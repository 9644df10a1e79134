/**
 * A number of any library, such that equal values have the same key: a `number` where one has that
 * value, and otherwise its digits, as in `0.9007199254740993e16`.
 *
 * A fraction such as 0.1 stands for the value that it prints as, as it does in decimal libraries.
 * An integer stands for its exact value, so that it can be compared with a bigint.
 */
export type NumberKey = number | string;

/** Text up to this length, with no exponent, survives the trip through a `number`. */
const SAFE_LENGTH = 15;

const DECIMAL_TEXT = /^([+-]?\d*)(?:\.(\d*))?(?:e(.+))?$/i;

/** The value is `sign × 0.digits × 10 ** exponent`. */
export function digitsOf(key: NumberKey): [sign: number, exponent: number, digits: string] {
  const text = String(Number.isInteger(key) ? BigInt(key) : key);
  const [, whole = '', fraction = '', exponent = 0] = DECIMAL_TEXT.exec(text) ?? [];
  const digits = /[1-9](\d*[1-9])?/.exec(whole + fraction);
  const sign = text[0] === '-' ? -1 : 1;
  if (digits) return [sign, whole.length - digits.index + Number(exponent), digits[0]];
  // These exponents put zero below, and infinity above, any magnitude that merely rounds to them.
  return [sign, key === 0 ? -Infinity : Infinity, ''];
}

/** -1, 0 or 1, according to JavaScript's `<` and `>`. `NaN` if the values have no order. */
export const byOperators = <Value>(a: Value, b: Value): number =>
  a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN;

/** -1, 0 or 1 by exact value. `NaN` if either is. */
export function compareNumbers(a: NumberKey, b: NumberKey): number {
  // Rounding keeps the order, so digits matter only between values that round alike.
  const order = byOperators(+a, +b);
  if (order !== 0 || a === b) return order;
  const [sign, exponent, digits] = digitsOf(a);
  const [otherSign, otherExponent, otherDigits] = digitsOf(b);
  if (sign !== otherSign) return sign;
  return sign * (byOperators(exponent, otherExponent) || byOperators(digits, otherDigits));
}

/** The key of a bigint, a decimal or trimmed text, from how it prints. `NaN` if it does not print as a number. */
export function numberKey(value: unknown): NumberKey {
  const text = String(value);
  const nearest = Number(text);
  if ((text.length <= SAFE_LENGTH && !/e/i.test(text)) || nearest !== nearest) return nearest;
  const [sign, exponent, digits] = digitsOf(text);
  const key = `${sign < 0 ? '-' : ''}0.${digits}e${exponent}`;
  return digits && compareNumbers(key, nearest) ? key : nearest;
}
