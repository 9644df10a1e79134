import type { DatePartUnit, ZoneOptions } from '../../../../functions/scalar/datePart';
import { SECONDS } from '../../../../functions/scalar/parseDate';
import { periodOf, type PeriodOptions, type Unit } from '../../../../functions/scalar/startOf';
import { FIRST_TIME, LAST_TIME } from '../../../../internal/time/days';
import { ianaZone } from '../../../../internal/time/ianaZones';
import type { DatePart, ZoneDialect } from '../../dialects/Dialect';
import { caseOf, op, raw, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import { asDate, asNumber, trimmed, within } from '../values/conversions';
import { double, scalar } from '../values/scalars';
import { columnOf, computed, type Scalar, type Value } from '../values/Value';

const DAY_LENGTH = '2024-03-01'.length;

/** The whole seconds of a time, and whether it may be missing. */
function secondsOf(who: string, value: Scalar, context: Context): [Sql, nullable: boolean] {
  const date = asDate(value, context);
  // A calculated time may be in a year that the database formats differently, or cannot format at all.
  const isWrittenOut =
    value.kind === 'text' || value.kind === 'date' || columnOf(date) !== undefined;
  const milliseconds = isWrittenOut
    ? double(date, context)
    : within(who, [FIRST_TIME, LAST_TIME], double(date, context), context);
  return [context.dialect.number.floor(op`${milliseconds} / 1000`), date.nullable];
}

const zonesOf = ({ dialect }: Context): ZoneDialect =>
  dialect.time.zones ?? refuse('SQLite knows no time zones. Leave out timeZone.');

/** Text may hold a day without a time on some rows, and no zone moves such a day. */
function byPrecision(value: Scalar, ofBareDay: Sql, ofTime: Sql, context: Context): Sql {
  if (value.kind !== 'text') return value.kind === 'date' ? ofBareDay : ofTime;
  const length = context.dialect.text.length(trimmed(value.sql, 'trim', context));
  return caseOf([[op`${length} = ${raw(String(DAY_LENGTH))}`, ofBareDay]], ofTime);
}

const DATE_PARTS: Readonly<Record<DatePartUnit, [DatePart, adjust?: (part: Sql) => Sql]>> = {
  year: ['FullYear'],
  quarter: ['Month', (month) => op`${op`${month} + 2`} / 3`],
  month: ['Month'],
  day: ['Date'],
  weekday: ['Day', (day) => op`${op`${day} + 6`} % 7 + 1`],
  hour: ['Hours'],
  minute: ['Minutes'],
};

export function datePartSql(
  context: Context,
  given: Value,
  unit: DatePartUnit,
  options?: ZoneOptions,
): Scalar {
  const value = scalar(given, context);
  const [time, nullable] = secondsOf('datePart()', value, context);
  const zone = value.kind === 'date' ? undefined : ianaZone(options?.timeZone);
  const [part, adjust] = DATE_PARTS[unit];
  const number = context.reusing(time, (seconds) => {
    const inUTC = context.dialect.time.part(seconds, part);
    if (!zone) return inUTC;
    const inZone = context.dialect.time.part(seconds, part, zonesOf(context).named(zone.name));
    return byPrecision(value, inUTC, inZone, context);
  });
  return computed('int', adjust?.(number) ?? number, nullable);
}

export function parseDateSql(context: Context, given: Value, format: string): Scalar {
  if (format !== SECONDS)
    refuse(
      'A database parses formats by other rules. Store the date as ISO 8601 text, or as a timestamp.',
    );
  const seconds = asNumber(given, context);
  const time = context.dialect.number.floor(op`${op`${double(seconds, context)} * 1000`} + 0.5`);
  return computed(
    'timestamp',
    within('parseDate()', [FIRST_TIME, LAST_TIME], time, context),
    seconds.nullable,
  );
}

export function startOfSql(
  context: Context,
  given: Value,
  unit: Unit,
  options?: PeriodOptions,
): Scalar {
  const { zone, weekStart } = periodOf(unit, options);
  const { number, time } = context.dialect;
  const value = scalar(given, context);
  const [wholeSeconds, nullable] = secondsOf('startOf()', value, context);

  const inUTC = (seconds: Sql): Sql =>
    unit === 'hour'
      ? op`${number.floor(op`${seconds} / 3600`)} * 3600000`
      : time.firstDayOf(seconds, unit, weekStart);

  function inZone(seconds: Sql, name: string): Sql {
    const zones = zonesOf(context);
    const named = zones.named(name);
    const ofBareDay = unit === 'hour' ? zones.startOfDay(seconds, named) : inUTC(seconds);
    const ofTime =
      unit === 'hour'
        ? zones.startOfHour(seconds, named)
        : time.firstDayOf(seconds, unit, weekStart, named);
    return byPrecision(value, ofBareDay, ofTime, context);
  }

  // A day stays that day, so only its first hour depends on the zone.
  const name = value.kind === 'date' && unit !== 'hour' ? undefined : zone?.name;
  const start = context.reusing(wholeSeconds, (seconds) =>
    name ? inZone(seconds, name) : inUTC(seconds),
  );
  const result = computed(unit === 'hour' ? 'timestamp' : 'date', start, nullable);
  const isOfColumn =
    columnOf(value) && (value.kind === 'timestamp' || (value.kind === 'date' && unit !== 'hour'));
  if (!isOfColumn) return result;
  return { ...result, period: { start, column: value, unit, zone: name ? zone : undefined } };
}
