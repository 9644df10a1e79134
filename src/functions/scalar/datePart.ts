import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Missing, Untyped } from '../../core/types/helpers';
import type { Numeric, Time } from '../../core/types/values';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { RejectValue, ScalarDefinition } from '../../internal/definitions/ScalarDefinition';
import { IANA_NAME, ianaZone } from '../../internal/time/ianaZones';
import { TIME } from './asDate';
import { isBareDay, timeOf } from './startOf';
const PARTS = {
  year: (clock: Date) => clock.getUTCFullYear(),
  quarter: (clock: Date) => Math.floor(clock.getUTCMonth() / 3) + 1,
  month: (clock: Date) => clock.getUTCMonth() + 1,
  day: (clock: Date) => clock.getUTCDate(),
  weekday: (clock: Date) => clock.getUTCDay() || 7,
  hour: (clock: Date) => clock.getUTCHours(),
  minute: (clock: Date) => clock.getUTCMinutes(),
};

export type DatePartUnit = keyof typeof PARTS;
const UNITS = /* @__PURE__ */ Object.keys(PARTS);

export interface ZoneOptions {
  /** An IANA name, such as `'Europe/Vienna'`. Default UTC. */
  readonly timeZone?: string | undefined;
}

function readingPart(
  rejectValue: RejectValue,
  unit: DatePartUnit,
  { timeZone }: ZoneOptions,
): (value: unknown) => number | undefined {
  const zone = ianaZone(timeZone);
  const partOf = PARTS[unit];
  return (value) => {
    const time = timeOf(value, rejectValue);
    if (time === undefined) return undefined;
    return partOf(new Date(zone && !isBareDay(value, time) ? zone.clockAt(time) : time));
  };
}

export const DATE_PART = {
  name: 'datePart',
  parameters: [TIME],
  settings: [
    {
      name: 'unit',
      rule: [
        'one of the units year, quarter, month, day, weekday, hour, minute',
        (unit) => UNITS.includes(unit as string),
      ],
      choices: UNITS,
    },
  ],
  hasFunctionPerChoice: true,
  options: { timeZone: IANA_NAME },
  returns: 'int',
  cost: 'reads',
  description:
    'The year, quarter, month, day, weekday, hour or minute of a time. January and Monday are 1.',
  example: 'datePart(F.at, "month")',
  create: readingPart,
} as const satisfies ScalarDefinition;

/**
 * One part of a time, as a number. January and Monday are 1. It takes what `asDate` takes, and a day without a time stays that day in every zone.
 *
 * @example
 * ['2024-03-01T23:30Z'].map(datePart(F, 'day', { timeZone: 'Europe/Vienna' })); // => [2]
 */
export function datePart<Row = Untyped, S extends Scope = 'row'>(
  time: Input<Row, Time | Numeric | string | Missing, S>,
  unit: DatePartUnit,
  options: ZoneOptions = {},
  ...extra: []
): Result<Row, number | undefined, S> {
  return callScalar(DATE_PART, [time, unit, options, ...extra]);
}
