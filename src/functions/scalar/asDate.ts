import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Untyped } from '../../core/types/helpers';
import { readISO } from '../../core/values/isoTime';
import { Kind } from '../../core/values/Species';
import { isBlankOrSpaces, keyOf, speciesOf } from '../../core/values/speciesOf';
import { callScalar } from '../../internal/definitions/scalarCall';
import type {
  Parameter,
  RejectValue,
  ScalarDefinition,
} from '../../internal/definitions/ScalarDefinition';
import { DATE_OBJECT } from '../../internal/shapes/DataType';

export function toDate(value: unknown, rejectValue: RejectValue): Date | undefined {
  if (isBlankOrSpaces(value)) return undefined;
  const { kind } = speciesOf(value);
  const isMilliseconds = kind === Kind.Time || kind === Kind.Number;
  const time = isMilliseconds ? keyOf(value) : kind === Kind.Text ? readISO(value as string) : NaN;
  const date = new Date(Math.floor(Number(time)));
  if (Number.isNaN(date.getTime()))
    rejectValue(
      'a real date as ISO 8601 text, milliseconds or a time (read other formats with parseDate())',
      value,
    );
  return date;
}

/** A day or a time, or else ISO 8601 text or milliseconds. */
export const TIME = {
  accepts: ['time', 'day'],
  converts: ['text', 'number'],
} as const satisfies Parameter;

export const AS_DATE = {
  name: 'asDate',
  filterName: 'date',
  parameters: [TIME],
  settings: [],
  returns: () => DATE_OBJECT,
  cost: 'reads',
  description: "A `Date`, from ISO 8601 text, milliseconds or another library's time.",
  example: 'asDate(F.sent)',
  create: (rejectValue) => (value) => toDate(value, rejectValue),
} as const satisfies ScalarDefinition;

/**
 * A `Date`, from ISO 8601 text (in UTC unless it has an offset), milliseconds or another library's
 * time. A missing value or empty text gives `undefined`, and anything else is a `TypeError`.
 *
 * @example
 * ['2024-03-01', 0, ''].map(asDate(F).getUTCFullYear()); // => [2024, 1970, undefined]
 */
export function asDate<Row = Untyped, S extends Scope = 'row'>(
  from: Input<Row, unknown, S> | string,
  ...extra: []
): Result<Row, Date | undefined, S> {
  return callScalar(AS_DATE, [from, ...extra]);
}
