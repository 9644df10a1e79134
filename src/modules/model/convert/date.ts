import { BOOLEAN, type OptionRule } from '../../../core/values/errors';
import { isRealDay } from '../../../core/values/isoTime';
import { isDate } from '../../../core/values/kinds';
import { isBlank } from '../../../core/values/speciesOf';
import { readCommonFormat } from '../../../internal/time/formats/commonFormats';
import {
  compileDateFormat,
  type DateFormat,
  LONGEST_DATE_TEXT,
} from '../../../internal/time/formats/DateFormat';
import {
  type DateParts,
  dayTextOf,
  instantIn,
  isRealTime,
} from '../../../internal/time/formats/DateParts';
import { IANA_NAME_OR_OFFSET } from '../../../internal/time/ianaZones';
import { ISO_DAY } from '../../../internal/time/isoForms';
import { shifted, type TimeZone, timeZoneNamed } from '../../../internal/time/TimeZone';
import type { DateSettings } from '../descriptors/Field';
import { Failure, refuse } from '../outcome/outcome';

export interface DateOptions {
  /** Whether `03/04/2024` is the 3rd of April. Without it, such a date is an issue. */
  readonly dayFirst?: boolean | undefined;
  /** How the date is written, on reading and on emit: `DD/MM/YYYY` or `%d/%m/%Y`. */
  readonly format?: string | undefined;
  /** An IANA name: the zone of a time with no offset, and of the day of a `Date`. Default UTC. */
  readonly timeZone?: string | undefined;
}

export const DATE_OPTIONS: Record<keyof DateOptions, OptionRule> = {
  dayFirst: BOOLEAN,
  format: ['a format such as "DD/MM/YYYY"', (value) => typeof value === 'string' && value !== ''],
  timeZone: IANA_NAME_OR_OFFSET,
};

/** The hint for a number that looks like a timestamp, chosen by its number of digits. It shows the filter to use. */
function hintForCount(value: unknown): string | undefined {
  const digits = /^(\d+)(\.\d+)?$/.exec(String(value))?.[1]!.length;
  if (digits === 5) {
    const filter =
      '(n) => n && new Date(Math.round((n - 25569) * 864e5)).toISOString().slice(0, -1)';
    return `if it is a spreadsheet's day number, save the column as dates, or add filters: [${filter}]`;
  }
  if (digits === 9 || digits === 10)
    return 'if it is seconds since 1970, add filters: [(n) => n && new Date(n * 1000)]';
  if (digits === 12 || digits === 13)
    return 'if it is milliseconds since 1970, add filters: [(n) => n && new Date(Number(n))]';
  return undefined;
}

function readParts(
  value: unknown,
  dayFirst: boolean | undefined,
  format?: DateFormat,
): DateParts | Failure | null {
  if (typeof value !== 'string') {
    const hint = typeof value === 'number' ? hintForCount(value) : undefined;
    return refuse(value, `is not a date: give text or a Date${hint ? `; ${hint}` : ''}`);
  }
  const text = value.trim().replace(/\s+/g, ' ');
  if (text === '') return null;
  if (text.length > LONGEST_DATE_TEXT) return refuse(value, 'is too long for a date');
  const parts = format?.read(text) ?? readCommonFormat(text, dayFirst);
  if (typeof parts === 'string') {
    const hint = hintForCount(text);
    return refuse(value, hint ? `is not a date: ${hint}` : parts);
  }
  if (!isRealDay(parts.year, parts.month, parts.day)) {
    const hint = format
      ? ', in this format'
      : dayFirst === undefined
        ? ''
        : `, with dayFirst: ${dayFirst}`;
    return refuse(value, `is not a day of the calendar${hint}`);
  }
  return isRealTime(parts) ? parts : refuse(value, 'is not a time of day');
}

const checkedDate = (date: Date): Date | Failure => {
  const year = date.getUTCFullYear();
  return year >= 0 && year <= 9999
    ? new Date(date.getTime())
    : refuse(date, 'is not a valid date in the years 0 to 9999');
};

/** The settings, ready for use. */
export interface Calendar {
  readonly dayFirst: boolean | undefined;
  readonly format: DateFormat | undefined;
  readonly zone: TimeZone | undefined;
}

export const calendarOf = ({ dayFirst, format, timeZone }: DateSettings): Calendar => ({
  dayFirst,
  format: format === undefined ? undefined : compileDateFormat(format),
  zone: timeZone === undefined ? undefined : timeZoneNamed(timeZone),
});

/** The day as it is written, whatever time and offset follow. A `Date` gives its day in the zone. */
export const toDay =
  ({ dayFirst, format, zone }: Calendar) =>
  (value: unknown): string | Failure | null => {
    if (typeof value === 'string' && !format && ISO_DAY.test(value)) {
      const parts = { year: +value.slice(0, 4), month: +value.slice(5, 7), day: +value.slice(8) };
      if (isRealDay(parts.year, parts.month, parts.day)) return value;
    }
    if (isDate(value)) {
      const clock = checkedDate(
        zone && !isBlank(value) ? shifted(value, zone.offsetAt(value)) : value,
      );
      return clock instanceof Failure ? clock : clock.toISOString().slice(0, 10);
    }
    const parts = readParts(value, dayFirst, format);
    if (parts === null || parts instanceof Failure) return parts;
    return dayTextOf(parts);
  };

/** The instant. With no offset, the text is a time in the zone. */
export const toDateTime =
  ({ dayFirst, format, zone }: Calendar) =>
  (value: unknown): Date | Failure | null => {
    if (isDate(value)) return checkedDate(value);
    const parts = readParts(value, dayFirst, format);
    if (parts === null || parts instanceof Failure) return parts;
    const instant = instantIn(zone, parts);
    if (typeof instant !== 'string') return instant;
    return refuse(
      value,
      `${instant} in ${zone!.name}, as the clocks changed: give it an offset, such as +01:00`,
    );
  };
