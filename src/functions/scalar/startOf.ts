import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Missing, Untyped } from '../../core/types/helpers';
import type { Numeric, Time } from '../../core/types/values';
import { readISO } from '../../core/values/isoTime';
import { isDate } from '../../core/values/kinds';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { RejectValue, ScalarDefinition } from '../../internal/definitions/ScalarDefinition';
import { DATE_OBJECT, leafOf } from '../../internal/shapes/DataType';
import { cachedByDay, DAY_MILLISECONDS, HOUR_MILLISECONDS } from '../../internal/time/days';
import { IANA_NAME, ianaZone, type IanaZone } from '../../internal/time/ianaZones';
import { TIME, toDate } from './asDate';

export const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour'] as const;
export type Unit = (typeof UNITS)[number];
export type DayUnit = Exclude<Unit, 'hour'>;

const WEEKDAYS = [
  'sunday',
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
] as const;
type Weekday = (typeof WEEKDAYS)[number];

export interface PeriodOptions {
  /** An IANA name, such as `'Europe/Vienna'`. Default UTC. */
  readonly timeZone?: string | undefined;
  /** A day's name, or its number: 1 is Monday, and Sunday is 0 or 7. Default Monday. */
  readonly weekStart?: Weekday | Capitalize<Weekday> | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | undefined;
}

export interface Period {
  readonly unit: Unit;
  /** `undefined` for UTC. */
  readonly zone: IanaZone | undefined;
  /** As `getDay` counts: Sunday is 0. */
  readonly weekStart: number;
}

/** A `Date` holds a little more, which leaves room for the start of this time's year. */
const MAX_TIME = 8.6e15;

/** Returns -1 if the value is not a weekday. */
function weekdayOf(given: unknown): number {
  if (typeof given === 'string') return WEEKDAYS.indexOf(given.toLowerCase() as Weekday);
  return typeof given === 'number' && WEEKDAYS[given === 7 ? 0 : given] ? given % 7 : -1;
}

/** The period that the checked arguments of `startOf` name. */
export const periodOf = (unit: Unit, { timeZone, weekStart = 1 }: PeriodOptions = {}): Period => ({
  unit,
  zone: ianaZone(timeZone),
  weekStart: weekdayOf(weekStart),
});

export function firstDayOf(day: number, unit: DayUnit, weekStart: number): string {
  const date = new Date(day * DAY_MILLISECONDS);
  const month = date.getUTCMonth();
  if (unit === 'week')
    date.setUTCDate(date.getUTCDate() - ((date.getUTCDay() - weekStart + 7) % 7));
  if (unit === 'month') date.setUTCDate(1);
  if (unit === 'quarter') date.setUTCMonth(month - (month % 3), 1);
  if (unit === 'year') date.setUTCMonth(0, 1);
  return date.toISOString().split('T')[0]!;
}

/** Shared by all expressions, since each cache is large and there are few kinds of period. */
const firstDays = new Map<string, (day: number) => string>();

function cachedFirstDay(unit: DayUnit, weekStart: number): (day: number) => string {
  const key = unit === 'week' ? `week ${weekStart}` : unit;
  if (!firstDays.has(key))
    firstDays.set(
      key,
      cachedByDay((day) => firstDayOf(day, unit, weekStart)),
    );
  return firstDays.get(key)!;
}

/** The milliseconds of what `asDate` takes. The usual values need no `Date` to be made. */
export function timeOf(value: unknown, rejectValue: RejectValue): number | undefined {
  const usual =
    value instanceof Date ? value.getTime() : typeof value === 'string' ? readISO(value) : value;
  if (typeof usual === 'number' && Math.abs(usual) < MAX_TIME) return Math.floor(usual);
  const time = toDate(value, rejectValue)?.getTime();
  return Math.abs(time ?? 0) < MAX_TIME
    ? time
    : rejectValue('a time within 270,000 years of 1970', value);
}

/**
 * True for text such as `2024-03-01`, or an object that prints like that. It is a calendar day, so
 * no time zone applies to it.
 */
export function isBareDay(value: unknown, time: number): boolean {
  if (isDate(value) || time % DAY_MILLISECONDS !== 0) return false;
  const text = String(value);
  return readISO(text) === time && !/\d[T ]\d/i.test(text);
}

const floorToHour = (milliseconds: number): number =>
  Math.floor(milliseconds / HOUR_MILLISECONDS) * HOUR_MILLISECONDS;

/** The time keeps its offset, so the two passes through a repeated hour stay apart. */
function fullHourBefore(time: number, zone: IanaZone | undefined): number {
  const clock = zone ? zone.clockAt(time) : time;
  return time - (clock - floorToHour(clock));
}

function startingPeriod(
  { unit, zone, weekStart }: Period,
  rejectValue: RejectValue,
): (value: unknown) => unknown {
  if (unit === 'hour') {
    return (value) => {
      const time = timeOf(value, rejectValue);
      if (time === undefined) return undefined;
      if (zone && isBareDay(value, time)) return zone.firstFrom(new Date(time));
      // Where the clocks moved by half an hour, the first step lands on a half hour from before
      // the change. Counting whole hours from a second step gives the moment of the change instead.
      const base = fullHourBefore(fullHourBefore(time, zone), zone);
      return new Date(base + floorToHour(time - base));
    };
  }
  const firstDay = cachedFirstDay(unit, weekStart);
  return (value) => {
    const time = timeOf(value, rejectValue);
    if (time === undefined) return undefined;
    const clock = zone && !isBareDay(value, time) ? zone.clockAt(time) : time;
    return firstDay(Math.floor(clock / DAY_MILLISECONDS));
  };
}

export const START_OF = {
  name: 'startOf',
  parameters: [TIME],
  settings: [
    {
      name: 'unit',
      rule: [
        'one of the units year, quarter, month, week, day, hour',
        (unit) => UNITS.includes(unit as Unit),
      ],
      choices: UNITS,
    },
  ],
  options: {
    timeZone: IANA_NAME,
    weekStart: ['a day such as "sunday"', (day) => weekdayOf(day) >= 0],
  },
  returns: (_inputs, [unit]) => (unit === 'hour' ? DATE_OBJECT : leafOf('date')),
  cost: 'reads',
  description:
    'The first day of the year, quarter, month, week or day of a time, or the start of its hour.',
  example: 'startOf(F.at, "month")',
  create: (rejectValue, unit: Unit, options: PeriodOptions) =>
    startingPeriod(periodOf(unit, options), rejectValue),
} as const satisfies ScalarDefinition;

/**
 * The start of the year, quarter, month, week or day in which a time falls, as that day's text; or of
 * its hour, as a `Date`. It takes what `asDate` takes, and a bare day stays that day in every zone.
 *
 * @example
 * ['2024-03-31T23:30Z'].map(startOf(F, 'month')); // => ['2024-03-01']
 * ['2024-03-31T23:30Z'].map(startOf(F, 'month', { timeZone: 'Europe/Vienna' })); // => ['2024-04-01']
 */
export function startOf<Row = Untyped, Given extends Unit = Unit, S extends Scope = 'row'>(
  time: Input<Row, Time | Numeric | string | Missing, S>,
  unit: Given,
  options: PeriodOptions = {},
  ...extra: []
): Result<Row, (Given extends 'hour' ? Date : string) | undefined, S> {
  return callScalar(START_OF, [time, unit, options, ...extra]);
}
