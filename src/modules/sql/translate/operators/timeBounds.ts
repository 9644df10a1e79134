// Tests on a time column that can use its index.
import { isDate } from '../../../../core/values/kinds';
import { TEXT_FORMATS } from '../../../../internal/shapes/families';
import {
  DAY_MILLISECONDS,
  dayOf,
  HOUR_MILLISECONDS,
  isOrdinaryTime,
} from '../../../../internal/time/days';
import type { Comparison } from '../../dialects/Dialect';
import { bound, junction, op, raw } from '../../fragment/Sql';
import { isEpoch } from '../../schema/Storage';
import { all, conditionOn } from '../values/conditions';
import type { Context } from '../values/Context';
import { asDate } from '../values/conversions';
import { epochBound } from '../values/epochs';
import { columnOf, type Condition, type Period, type Scalar, type Value } from '../values/Value';

/** Compares with a whole millisecond, so that stored microseconds do not change the answer. */
export function timeBound(
  value: Scalar,
  comparison: '>=' | '<',
  time: bigint,
  context: Context,
): Condition {
  const column = columnOf(value);
  const { dialect } = context;
  const isDay = value.kind === 'date';
  const limit = isDay
    ? Math.ceil(Number(time) / DAY_MILLISECONDS) * DAY_MILLISECONDS
    : Number(time);
  if (!column || !isOrdinaryTime(limit)) {
    const milliseconds = asDate(value, context);
    return conditionOn(
      op`${milliseconds.sql} ${raw(comparison)} ${dialect.integerConstant(time)}`,
      milliseconds,
    );
  }
  const tests = isDay
    ? [op`${column.sql} ${raw(comparison)} ${bound(dayOf(limit))}`]
    : isEpoch(column.stored)
      ? epochBound(column, column.stored, comparison, limit, dialect)
      : dialect.time.bound(column, comparison, limit);
  return conditionOn(junction('AND', tests), { sql: column.sql, nullable: value.nullable });
}

const LONGEST: Readonly<Record<Period['unit'], number>> = {
  hour: HOUR_MILLISECONDS,
  day: DAY_MILLISECONDS,
  week: 7 * DAY_MILLISECONDS,
  month: 31 * DAY_MILLISECONDS,
  quarter: 92 * DAY_MILLISECONDS,
  year: 366 * DAY_MILLISECONDS,
};

/** The database's rules for a zone may be older or newer than ours. */
const ZONE_SLACK = 3 * HOUR_MILLISECONDS;

function timeOfConstant(constant: unknown): number {
  if (isDate(constant)) return +constant;
  return typeof constant === 'string' && TEXT_FORMATS.date(constant) ? Date.parse(constant) : NaN;
}

/** The smallest and the largest offset around a local time. They differ if the clocks change there. */
function offsetsAround({ zone, unit }: Period, local: number): [least: number, most: number] {
  if (!zone) return [0, 0];
  // The start of an hour is an instant already, and not a local time.
  const offsets =
    unit === 'hour'
      ? [0]
      : [local - DAY_MILLISECONDS, local + DAY_MILLISECONDS].map((at) => zone.clockAt(at) - at);
  return [Math.min(...offsets) - ZONE_SLACK, Math.max(...offsets) + ZONE_SLACK];
}

/**
 * Adds a range on the bare column to a test that compares `startOf(column, …)` with constants. The
 * range may be too wide, since the test itself still decides.
 */
export function withPeriodRange(
  test: Condition,
  value: Value,
  comparison: Comparison | '=',
  constants: readonly unknown[],
  context: Context,
): Condition {
  const period = value.type === 'scalar' && value.period?.start === value.sql && value.period;
  const times = constants.map(timeOfConstant).sort((a, b) => a - b);
  if (!period || !times.length || !times.every(isOrdinaryTime)) return test;

  const column = { ...period.column, nullable: period.column.nullable || value.nullable };
  const [first, end] = [times[0]!, times.at(-1)! + LONGEST[period.unit]];
  const from = BigInt(first - offsetsAround(period, first)[1]);
  const until = BigInt(end - offsetsAround(period, end)[0]);
  return all([
    ...(comparison[0] === '<' ? [] : [timeBound(column, '>=', from, context)]),
    ...(comparison[0] === '>' ? [] : [timeBound(column, '<', until, context)]),
    test,
  ]);
}
