import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Missing, Untyped } from '../../core/types/helpers';
import type { Numeric } from '../../core/types/values';
import { isRealDay } from '../../core/values/isoTime';
import { quote } from '../../core/values/show';
import { Kind } from '../../core/values/Species';
import { isBlankOrSpaces, speciesOf } from '../../core/values/speciesOf';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { RejectValue, ScalarDefinition } from '../../internal/definitions/ScalarDefinition';
import { DATE_OBJECT, leafOf } from '../../internal/shapes/DataType';
import { isOrdinaryTime } from '../../internal/time/days';
import { compileDateFormat, LONGEST_DATE_TEXT } from '../../internal/time/formats/DateFormat';
import { dayTextOf, instantIn, isRealTime } from '../../internal/time/formats/DateParts';
import { IANA_NAME, ianaZone } from '../../internal/time/ianaZones';
import type { TimeZone } from '../../internal/time/TimeZone';
import type { ZoneOptions } from './datePart';
type Parse = (value: unknown) => Date | string | undefined;

/** The format that stands for Unix seconds. */
export const SECONDS = 'seconds';

const fromSeconds =
  (rejectValue: RejectValue): Parse =>
  (value) => {
    if (isBlankOrSpaces(value)) return undefined;
    const { kind } = speciesOf(value);
    const isNumeric =
      kind === Kind.Number || (kind === Kind.Text && /^\s*-?\d+(\.\d+)?\s*$/.test(value as string));
    const time = isNumeric ? Math.floor(Number(value) * 1000 + 0.5) : NaN;
    return isOrdinaryTime(time)
      ? new Date(time)
      : rejectValue('Unix seconds in the years 1 to 9999 (for milliseconds, use asDate())', value);
  };

function fromFormat(rejectValue: RejectValue, source: string, zone: TimeZone | undefined): Parse {
  const format = compileDateFormat(source);
  return (value) => {
    if (isBlankOrSpaces(value)) return undefined;
    // A reader takes 20240301 for a number.
    const isText = typeof value === 'string' || Number.isSafeInteger(value);
    const text = isText ? String(value).trim().replace(/\s+/g, ' ') : '';
    const parts = text.length <= LONGEST_DATE_TEXT ? format.read(text) : undefined;
    if (!parts || !isRealDay(parts.year, parts.month, parts.day) || !isRealTime(parts))
      return rejectValue(`a real date in the format ${quote(source)}`, value);
    if (!format.hasTime) return dayTextOf(parts);
    const instant = instantIn(zone, parts);
    return typeof instant === 'string'
      ? rejectValue(
          `a time that exists just once in ${zone!.name} (this one ${instant}, as the clocks changed)`,
          value,
        )
      : instant;
  };
}

const givesDay = (format: unknown): boolean =>
  typeof format === 'string' && format !== SECONDS && !compileDateFormat(format).hasTime;

/** Removes the quoted and bracketed parts of a format, which are literal text. */
type Tokens<Format extends string> = Format extends `${infer Before}[${string}]${infer After}`
  ? Tokens<`${Before}${After}`>
  : Format extends `${infer Before}'${string}'${infer After}`
    ? Tokens<`${Before}${After}`>
    : Format;

type HourToken<Format> = Format extends `${string}%${string}` ? '%H' | '%I' : 'H' | 'h';

type Parsed<Format extends string> = string extends Format
  ? Date | string
  : Format extends typeof SECONDS
    ? Date
    : Tokens<Format> extends `${string}${HourToken<Format>}${string}`
      ? Date
      : string;

export const PARSE_DATE = {
  name: 'parseDate',
  parameters: [{ accepts: ['text', 'number'] }],
  settings: [
    {
      name: 'format',
      rule: [
        'a format such as "DD.MM.YYYY", or "seconds"',
        (format) => typeof format === 'string' && format !== '',
      ],
    },
  ],
  options: { timeZone: IANA_NAME },
  returns: (_inputs, [format]) => (givesDay(format) ? leafOf('date') : DATE_OBJECT),
  cost: 'reads',
  description:
    'A day or a time from text in a format such as `DD.MM.YYYY`, or from Unix seconds. SQL has only the seconds.',
  example: 'parseDate(F.id, "seconds")',
  create: (rejectValue, format: string, { timeZone }: ZoneOptions) =>
    format === SECONDS
      ? fromSeconds(rejectValue)
      : fromFormat(rejectValue, format, ianaZone(timeZone)),
} as const satisfies ScalarDefinition;

/**
 * Parses text in one of the formats of a model's dates, or Unix seconds with the format `'seconds'`. A format
 * with no time gives a day as ISO text, and any other a `Date`. Text that does not fit is a `TypeError`.
 *
 * @example
 * ['25.12.2024'].map(parseDate(F, 'DD.MM.YYYY')); // => ['2024-12-25']
 */
export function parseDate<Row = Untyped, Format extends string = string, S extends Scope = 'row'>(
  text: Input<Row, Numeric | string | Missing, S>,
  format: Format,
  options: ZoneOptions = {},
  ...extra: []
): Result<Row, Parsed<Format> | undefined, S> {
  return callScalar(PARSE_DATE, [text, format, options, ...extra]);
}
