import { periodOf, type PeriodOptions, type Unit } from '../../../../functions/scalar/startOf';
import { FIRST_TIME, LAST_TIME } from '../../../../internal/time/days';
import { caseOf, op, raw, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import { asDate, trimmed, within } from '../values/conversions';
import { double, scalar } from '../values/scalars';
import { columnOf, computed, type Scalar, type Value } from '../values/Value';

const DAY_LENGTH = '2024-03-01'.length;

export function startOfSql(
  context: Context,
  given: Value,
  unit: Unit,
  options?: PeriodOptions,
): Scalar {
  const { zone, weekStart } = periodOf(unit, options);
  const { number, time, text } = context.dialect;
  const value = scalar(given, context);
  const date = asDate(value, context);
  // A calculated time may be in a year that the database formats differently, or cannot format at
  // all.
  const isWrittenOut =
    value.kind === 'text' || value.kind === 'date' || columnOf(date) !== undefined;
  const milliseconds = isWrittenOut
    ? double(date, context)
    : within('startOf()', [FIRST_TIME, LAST_TIME], double(date, context), context);

  const inUTC = (seconds: Sql): Sql =>
    unit === 'hour'
      ? op`${number.floor(op`${seconds} / 3600`)} * 3600000`
      : time.firstDayOf(seconds, unit, weekStart);

  function inZone(seconds: Sql, name: string): Sql {
    const zones = time.zones ?? refuse('SQLite knows no time zones. Leave out timeZone.');
    const named = zones.named(name);
    const ofBareDay = unit === 'hour' ? zones.startOfDay(seconds, named) : inUTC(seconds);
    if (value.kind === 'date') return ofBareDay;
    const ofTime =
      unit === 'hour'
        ? zones.startOfHour(seconds, named)
        : time.firstDayOf(seconds, unit, weekStart, named);
    if (value.kind !== 'text') return ofTime;
    const length = text.length(trimmed(value.sql, 'trim', context));
    return caseOf([[op`${length} = ${raw(String(DAY_LENGTH))}`, ofBareDay]], ofTime);
  }

  // A day stays that day, so only its first hour depends on the zone.
  const name = value.kind === 'date' && unit !== 'hour' ? undefined : zone?.name;
  const start = context.reusing(number.floor(op`${milliseconds} / 1000`), (seconds) =>
    name ? inZone(seconds, name) : inUTC(seconds),
  );
  return computed(unit === 'hour' ? 'timestamp' : 'date', start, date.nullable);
}
