import { readISO } from '../../../core/values/isoTime';
import {
  type DateParts,
  monthNamed,
  OFFSET_PATTERN,
  readMilliseconds,
  readOffset,
} from './DateParts';

/** A time as people write it: `9:05`, `at 9:05:30 p.m. UTC`. */
const TIME = /* @__PURE__ */ new RegExp(
  `(?:T|,? (?:at )?)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)? ?(?:([ap])\\.?m\\.?)? ?(${OFFSET_PATTERN})?$`,
  'i',
);
/** Where an ISO 8601 time may be, and its offset. `readISO` decides whether it is one. */
const AFTER_T = /* @__PURE__ */ new RegExp(`(?<=\\d)(T\\d[\\d:.,]*) ?(${OFFSET_PATTERN})?$`, 'i');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/;
const NAME_FIRST =
  /^(?<name>[a-z]+)\.?[ -](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[ -])(?<year>\d{4})$/i;
const NAME_SECOND =
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-](?<name>[a-z]+)\.?,?[ /-](?<year>\d{4})$/i;

/** The parts of a day, or else what is wrong with the text. */
function readDay(text: string, dayFirst: boolean | undefined): DateParts | string {
  let match = YEAR_FIRST.exec(text);
  if (match) {
    return {
      year: Number(match[1] ?? match[5]),
      month: Number(match[3] ?? match[6]),
      day: Number(match[4] ?? match[7]),
    };
  }
  if ((match = YEAR_LAST.exec(text))) {
    const [first, second, year] = [Number(match[1]), Number(match[3]), Number(match[4])];
    if (dayFirst === undefined && first !== second && first <= 12 && second <= 12) {
      return 'could start with the day or the month: set dayFirst or format';
    }
    return (dayFirst ?? first > 12)
      ? { year, month: second, day: first }
      : { year, month: first, day: second };
  }
  const dated = text.replace(WEEKDAY, '');
  const {
    name = '',
    day,
    year,
  } = (NAME_FIRST.exec(dated) ?? NAME_SECOND.exec(dated))?.groups ?? {};
  const month = monthNamed(name);
  if (month) return { year: Number(year), month, day: Number(day) };
  return /^\d\d?[-/. ]\w+[-/. ]\d\d$/.test(text)
    ? 'has a year of two digits: set format'
    : 'is not a date in a known format: write it as 2024-03-01, or set format';
}

type Clock = Omit<DateParts, 'year' | 'month' | 'day'>;

/** A time at the end of a text, and where it starts. */
type FoundTime = [start: number, clock: Clock, offset: string | undefined];

function findISOTime(text: string): FoundTime | undefined {
  const match = AFTER_T.exec(text);
  const time = match ? Number(readISO(`1970-01-01${match[1]}`)) : NaN;
  if (Number.isNaN(time)) return undefined;
  const clock = {
    hour: Math.floor(time / 3_600_000),
    minute: Math.floor(time / 60_000) % 60,
    second: Math.floor(time / 1_000) % 60,
    millisecond: time % 1_000,
  };
  return [match!.index, clock, match![2]];
}

function findWrittenTime(text: string): FoundTime | undefined {
  const match = text.includes(':') ? TIME.exec(text) : null;
  if (!match) return undefined;
  const [, hour, minute, second = 0, fraction = '', half, offset] = match;
  const clock: Clock = {
    hour: Number(hour),
    minute: Number(minute),
    second: Number(second),
    millisecond: readMilliseconds(fraction),
  };
  if (half) clock.isAfternoon = half.toLowerCase() === 'p';
  return [match.index, clock, offset];
}

/** Parses the formats that need no `format` option. If that fails, it returns a string that says why. */
export function readCommonFormat(text: string, dayFirst: boolean | undefined): DateParts | string {
  const [start, clock, offset] = findISOTime(text) ?? findWrittenTime(text) ?? [];
  const parts = readDay(text.slice(0, start), dayFirst);
  if (!clock || typeof parts === 'string') return parts;
  Object.assign(parts, clock);
  if (offset) parts.offset = readOffset(offset);
  return parts;
}
