// Reads a column of dates in any of the common formats. One date may leave the order of day and month
// open, but the others in its column often settle it.
import { isRealDay } from '../../../core/values/isoTime';
import { readCommonFormat } from './commonFormats';
import { LONGEST_DATE_TEXT } from './DateFormat';
import { dayTextOf, isRealTime, padded, toInstant, type DateParts } from './DateParts';

export interface DateColumn {
  /** `undefined` if no date shows whether the day or the month comes first. */
  readonly dayFirst: boolean | undefined;
  readonly hasTime: boolean;
  /** A date that could be read in two ways, if the column does not settle that. */
  readonly ambiguous: string | undefined;
}

function partsOf(text: string, dayFirst: boolean | undefined): DateParts | undefined {
  if (text.length > LONGEST_DATE_TEXT) return undefined;
  const parts = readCommonFormat(text.trim().replace(/\s+/g, ' '), dayFirst);
  const isReal =
    typeof parts !== 'string' && isRealDay(parts.year, parts.month, parts.day) && isRealTime(parts);
  return isReal ? parts : undefined;
}

/** The order of day and month that the texts show, if they show exactly one. */
export function findDayOrder(texts: readonly string[]): boolean | undefined {
  const shows = (dayFirst: boolean): boolean =>
    texts.some((text) => partsOf(text, dayFirst) && !partsOf(text, !dayFirst));
  const [showsDayFirst, showsMonthFirst] = [shows(true), shows(false)];
  return showsDayFirst === showsMonthFirst ? undefined : showsDayFirst;
}

/** Describes the column, if every text in it is a date. Bare digits such as `20240301` are more often ids. */
export function findDateColumn(texts: readonly string[]): DateColumn | undefined {
  const isDate = (text: string): boolean =>
    /\D/.test(text.trim()) && Boolean(partsOf(text, true) ?? partsOf(text, false));
  if (!texts.length || !texts.every(isDate)) return undefined;
  const dayFirst = findDayOrder(texts);
  return {
    dayFirst,
    hasTime: texts.some((text) => /\d:\d\d|\dT\d/.test(text)),
    ambiguous: texts.find((text) => !partsOf(text, dayFirst)),
  };
}

function offsetText(minutes: number): string {
  const size = Math.abs(minutes);
  return size
    ? `${minutes < 0 ? '-' : '+'}${padded(Math.floor(size / 60), 2)}:${padded(size % 60, 2)}`
    : 'Z';
}

/** The date as ISO 8601 text. It has a time and an offset only if the original does. */
export function toISOText(text: string, dayFirst: boolean | undefined): string | undefined {
  const parts = partsOf(text, dayFirst);
  if (parts?.hour === undefined) return parts && dayTextOf(parts);
  const clock = toInstant({ ...parts, offset: 0 })
    .toISOString()
    .slice(0, 19);
  const fraction = /:\d\d:\d\d[.,](\d+)/.exec(text)?.[1];
  return (
    clock +
    (fraction ? `.${fraction}` : '') +
    (parts.offset === undefined ? '' : offsetText(parts.offset))
  );
}
