import type { TimeZone } from '../TimeZone';

/** A date and time as written, not yet checked against the calendar. */
export interface DateParts {
  year: number;
  month: number;
  day: number;
  hour?: number;
  minute?: number;
  second?: number;
  millisecond?: number;
  /** Set on a 12-hour clock. */
  isAfternoon?: boolean;
  /** Minutes east of UTC. */
  offset?: number;
}

export const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** 1 to 12 for an English name or its first three or more letters; otherwise 0. */
export function monthNamed(name: string): number {
  const start = name.toLowerCase();
  return start.length < 3
    ? 0
    : MONTHS.findIndex((month) => month.toLowerCase().startsWith(start)) + 1;
}

export const OFFSET_PATTERN = 'Z|(?:UTC|GMT)?[+-]\\d\\d(?::?\\d\\d)?|UTC|GMT';

export function readOffset(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(text) ?? [];
  if (Number(hours) > 23 || Number(minutes) > 59) return NaN;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

export const readMilliseconds = (fraction: string): number =>
  Number(fraction.padEnd(3, '0').slice(0, 3));

export function isRealTime({
  hour = 0,
  minute = 0,
  second = 0,
  isAfternoon,
  offset = 0,
}: DateParts): boolean {
  const isRealHour = isAfternoon === undefined ? hour < 24 : hour >= 1 && hour <= 12;
  return isRealHour && minute < 60 && second < 60 && !Number.isNaN(offset);
}

export function toInstant(parts: DateParts): Date {
  const { hour = 0, minute = 0, second = 0, millisecond = 0, isAfternoon, offset = 0 } = parts;
  const date = new Date(0);
  // Not `Date.UTC`, which moves the years 0 to 99 into the 1900s.
  date.setUTCFullYear(parts.year, parts.month - 1, parts.day);
  date.setUTCHours(
    isAfternoon === undefined ? hour : (hour % 12) + (isAfternoon ? 12 : 0),
    minute - offset,
    second,
    millisecond,
  );
  return date;
}

export const padded = (value: number, length: number): string =>
  String(value).padStart(length, '0');

export const dayTextOf = ({ year, month, day }: DateParts): string =>
  `${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}`;

/** The instant that the parts stand for, in `zone` unless they have an offset. If there is not just one, it says why. */
export function instantIn(
  zone: TimeZone | undefined,
  parts: DateParts,
): Date | 'came twice' | 'was skipped' {
  const clock = toInstant(parts);
  if (!zone || parts.offset !== undefined) return clock;
  // A day without a time means its first instant, which is not midnight where the clocks change then.
  if (parts.hour === undefined) return zone.firstFrom(clock);
  const instants = zone.instantsOf(clock);
  return instants.length === 1 ? instants[0]! : instants.length ? 'came twice' : 'was skipped';
}
