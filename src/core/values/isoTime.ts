import { type NumberKey, numberKey } from './exactNumbers';

/** With or without separators. A space may stand for the `T`, and Temporal adds a zone's name. */
const ISO_8601 =
  /^\s*([+-]\d\d)?\d{4}(-\d\d|(-\d\d-|\d\d)\d\d([T ]\d\d(:?[0-5]\d(:?[0-5]\d([.,]\d+)?)?)? ?(Z|[+-]\d\d(:?[0-5]\d)?)?)?)(\[.+])?\s*$/i;

/** The positions of the pairs of digits. A year has a third pair only if it has a sign. */
const enum Pair {
  TenThousands,
  Century,
  Hour = 5,
  OffsetHour = 8,
}

type Pairs = [number, number, number, number, number, number, number, number, number, number];

/** The calendar repeats every 400 years, and this is their mean length. */
const YEAR_MILLISECONDS = 31_556_952_000;

const ZERO = 48;

/** A year with the same calendar. `Date.UTC` would move the years 0 to 99 into the 1900s. */
const equivalentYear = (year: number): number => 2000 + (year % 400);

/** True if the calendar has this day. `month` counts from 1. */
export const isRealDay = (year: number, month: number, day: number): boolean =>
  month > 0 &&
  month < 13 &&
  day > 0 &&
  (day < 29 ||
    Date.UTC(equivalentYear(year), month - 1, day) < Date.UTC(equivalentYear(year), month));

/**
 * Parses ISO 8601 text to milliseconds, in UTC if it has no offset. Returns `NaN` for a day or a
 * time that does not exist, and `undefined` for other text. Fractions of a millisecond are kept
 * only with `isFine`.
 */
export function readISO(text: string, isFine?: boolean): NumberKey | undefined {
  if (!ISO_8601.test(text)) return undefined;

  // This runs once a row, and captures or `Date.parse` would take twice as long.
  const pairs: Pairs = [0, 0, 0, 0, 1, 0, 0, 0, 0, 0];
  let place = Pair.Century;
  let nanoseconds = 0;
  let fractionUnit = 0;
  let sign = 1;
  for (let i = 0; i < text.length && text[i] !== '['; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) {
      const mark = text[i];
      fractionUnit = mark === '.' || mark === ',' ? 1e9 : 0;
      const isSign =
        (mark === '+' || mark === '-') && (place === Pair.Century || place > Pair.Hour);
      if (isSign) place = place === Pair.Century ? Pair.TenThousands : Pair.OffsetHour;
      // The sign applies to the pairs that follow, up to the next separator other than a colon.
      if (mark !== ':') sign = isSign && mark === '-' ? -1 : 1;
    } else if (fractionUnit) {
      fractionUnit /= 10;
      nanoseconds += digit * Math.floor(fractionUnit);
    } else pairs[place++] = sign * (digit * 10 + text.charCodeAt(++i) - ZERO);
  }

  const [
    tenThousands,
    century,
    ofCentury,
    month,
    day,
    hour,
    minute,
    second,
    offsetHour,
    offsetMinute,
  ] = pairs;
  const year = tenThousands * 10_000 + century * 100 + ofCentury;
  const likeYear = equivalentYear(year);
  const seconds = (hour * 60 + minute) * 60 + second;
  // `24:00` is the end of a day, and not a nanosecond comes after it.
  if (
    !isRealDay(year, month, day) ||
    seconds + nanoseconds / 1e9 > 86_400 ||
    Math.abs(offsetHour) > 23
  )
    return NaN;

  const time =
    Date.UTC(likeYear, month - 1, day) +
    (year - likeYear) * YEAR_MILLISECONDS +
    (seconds - (offsetHour * 60 + offsetMinute) * 60) * 1000;
  return isFine && nanoseconds % 1e6
    ? numberKey(`${BigInt(time) * 1_000_000n + BigInt(nanoseconds)}e-6`)
    : time + Math.floor(nanoseconds / 1e6);
}
