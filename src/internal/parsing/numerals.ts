import { numberKey } from '../../core/values/exactNumbers';

/** A `number` holds any value of this many digits without rounding it. */
export const SAFE_DIGITS = 15;

const WHOLE = /^[+-]?\d+$/;

export const needsBigint = (numeral: string): boolean =>
  WHOLE.test(numeral) && !Number.isSafeInteger(Number(numeral));

/** True if converting to a `number` would change the value. False for an integer, which becomes a bigint instead. */
export function losesDigits(numeral: string): boolean {
  if (WHOLE.test(numeral)) return false;
  const printed = String(Number(numeral));
  return printed !== numeral && numberKey(numeral) !== numberKey(printed);
}

const enum Code {
  Minus = 45,
  Zero = 48,
  Nine = 57,
}

/**
 * The fast path for plain numbers such as `-12.50`, which uses no regular expression and allocates
 * nothing. It returns `undefined` for any other text, and for a leading zero, which may mark a code.
 * Without a `decimalMark` it reads only integers. `from` and `end` give the part of the text to read.
 */
export function shortNumber(
  text: string,
  decimalMark?: string,
  from = 0,
  end = text.length,
): number | undefined {
  const mark = decimalMark ? decimalMark.charCodeAt(0) : -1;
  const start = text.charCodeAt(from) === Code.Minus ? from + 1 : from;
  if (end <= start || end - from > SAFE_DIGITS) return undefined;
  let digits = 0;
  let scale = 0;
  for (let i = start; i < end; i++) {
    const code = text.charCodeAt(i);
    if (code === mark && !scale && i > start && i < end - 1) scale = 1;
    else if (code < Code.Zero || code > Code.Nine || (digits === 0 && !scale && i > start))
      return undefined;
    else {
      digits = digits * 10 + (code - Code.Zero);
      scale *= 10;
    }
  }
  // Both are exact, and division rounds correctly, so the result is the same as that of `Number`.
  const size = scale ? digits / scale : digits;
  return start > from ? -size : size;
}
