import { numberKey } from '../../core/values/exactNumbers';

/** Every number of this many digits survives the trip through a `number`. */
export const SAFE_DIGITS = 15;

const WHOLE = /^[+-]?\d+$/;

export const needsBigint = (numeral: string): boolean =>
  WHOLE.test(numeral) && !Number.isSafeInteger(Number(numeral));

/** Would the nearest `number` print as another value? A whole number is a bigint where it would. */
export function losesDigits(numeral: string): boolean {
  if (WHOLE.test(numeral)) return false;
  const printed = String(Number(numeral));
  return printed !== numeral && numberKey(numeral) !== numberKey(printed);
}
