// Conversions of ISO 8601 text. They give text again, since a `Date` would lose the microseconds.
import { readISO } from '../../core/values/isoTime';
import { ianaZone } from '../../internal/time/ianaZones';
import { ISO_DAY } from '../../internal/time/isoForms';

const LOCAL_TIME = /^\s*\d{4}-\d\d-\d\d[T ][\d:.,]+\s*$/;

export const lacksOffset = (value: unknown): boolean =>
  typeof value === 'string' && LOCAL_TIME.test(value);

/** The digits after the milliseconds, with no zeros at the end. */
export const finerDigitsOf = (value: unknown): string =>
  (typeof value === 'string' && /:\d\d[.,]\d{3}(\d*[1-9])/.exec(value)?.[1]) || '';

const inUTC = (time: number, finerDigits: string): string =>
  `${new Date(time).toISOString().slice(0, -1)}${finerDigits}Z`;

/** Gives a time with no offset the zone of the input. A bare day is put in the zone of the question, so that it stays that day. */
export function withZones(
  timeZone: string | undefined,
  inputZone: string | undefined,
): (value: unknown) => unknown {
  const [forDays, forTimes] = [ianaZone(timeZone), ianaZone(inputZone)];
  return (value) => {
    const zone = lacksOffset(value)
      ? forTimes
      : typeof value === 'string' && ISO_DAY.test(value)
        ? forDays
        : undefined;
    const clock = zone && Number(readISO(value as string));
    return zone && Number.isFinite(clock)
      ? inUTC(+zone.firstFrom(new Date(clock!)), finerDigitsOf(value))
      : value;
  };
}

/** The same text for the same instant. With `digits`, it has that many after the milliseconds, and so sorts by time. */
export function exactTime(value: unknown, digits = 0): unknown {
  const time = typeof value === 'string' ? Number(readISO(value)) : NaN;
  return Number.isFinite(time) ? inUTC(time, finerDigitsOf(value).padEnd(digits, '0')) : value;
}
