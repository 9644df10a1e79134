import type { DayUnit } from '../../../../functions/scalar/startOf';
import { DATABASE_TIME } from '../../../../internal/time/isoForms';
import { singleQuoted } from '../../fragment/literals';
import { bound, caseOf, junction, op, raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { DatePart, TimeDialect, ZoneDialect } from '../Dialect';
import { cast, toText } from './casts';
import { matches, POSTGRES_TEXT } from './text';

/**
 * This is right with or without a time zone, whatever the session's zone is. The microseconds are
 * removed first, because before version 14 `extract` gives a double, which may be just below the
 * millisecond.
 */
export const milliseconds = (time: Sql): Sql =>
  sql`round(extract(epoch FROM date_trunc('milliseconds', ${time})) * 1000)`;

const DATE_PARTS: Record<DatePart, string> = {
  FullYear: 'year',
  Month: 'month',
  Date: 'day',
  Day: 'dow',
  Hours: 'hour',
  Minutes: 'minute',
  Seconds: 'second',
};

/** A cast would round a seventh digit, and `…59.9999999` into the next second. */
const withoutMicroseconds = (text: Sql): Sql =>
  sql`regexp_replace(${POSTGRES_TEXT.caseSensitive(text)}, '([.][0-9]{3})[0-9]+', ${bound('\\1')})`;

const UTC = /* @__PURE__ */ raw(`'UTC'`);

const clockAt = (seconds: Sql, zone: Sql): Sql =>
  op`${sql`to_timestamp(${seconds})`} AT TIME ZONE ${zone}`;

/**
 * A zone can move a time just outside the years 1 to 9999. The years 0 and 10000 are formatted as
 * JavaScript does it.
 */
const dayText = (clock: Sql): Sql =>
  sql`replace(replace(replace(to_char(${clock}, 'BCYYYY-MM-DD'), 'BC0001', '0000'), 'AD10000', '+010000'), 'AD', '')`;

function firstDayOf(seconds: Sql, unit: DayUnit, weekStart: number, zone = UTC): Sql {
  const start = (clock: Sql): Sql => sql`date_trunc(${raw(singleQuoted(unit))}, ${clock})`;
  const clock = clockAt(seconds, zone);
  if (unit !== 'week' || weekStart === 1) return dayText(start(clock));
  // PostgreSQL's weeks start on Monday.
  const toMonday = raw(`interval '${(8 - weekStart) % 7} days'`);
  return dayText(op`${start(op`${clock} + ${toMonday}`)} - ${toMonday}`);
}

/** IANA names that are also abbreviations, which PostgreSQL looks up first. */
const ABBREVIATION = /^([CEMW]ET|[EMH]ST)$/i;

const ZONES: ZoneDialect = {
  named: (name) =>
    !ABBREVIATION.test(name)
      ? toText(bound(name))
      : refuse(`PostgreSQL takes ${name} for a fixed offset. Name a city, as in "Europe/Paris".`),
  // The same steps as in `functions/scalar/startOf.ts`, for zones whose clocks move by half an
  // hour.
  startOfHour(seconds, zone) {
    const time = sql`to_timestamp(${seconds})`;
    const base = sql`date_trunc('hour', date_trunc('hour', ${time}, ${zone}), ${zone})`;
    return milliseconds(sql`${base} + date_trunc('hour', ${time} - ${base})`);
  },
  // If midnight occurs twice, PostgreSQL takes the second. The first is 24 hours after the previous
  // midnight.
  startOfDay(seconds, zone) {
    const midnight = clockAt(seconds, UTC);
    const inZone = (time: Sql): Sql => op`${time} AT TIME ZONE ${zone}`;
    const first = op`${inZone(op`${midnight} - interval '1 day'`)} + interval '24 hours'`;
    return milliseconds(caseOf([[op`${inZone(first)} = ${midnight}`, first]], inZone(midnight)));
  },
};

export const POSTGRES_TIME: TimeDialect = {
  firstDayOf,
  zones: ZONES,
  sortsAsStored: true,
  withinMillisecond: (column) => sql`to_char(${column}, 'US')`,
  startOfDay: (column) => milliseconds(cast('timestamp')(column.sql)),
  // With no cast, the parameter takes the column's own type, and is in UTC either way.
  bound: (column, comparison, time) => [
    op`${column.sql} ${raw(comparison)} ${bound(new Date(time).toISOString())}`,
  ],
  // A column of numbers holds nothing else here, and an OR would cost a page its ordered scan.
  rangeOrStrays: (range) => range,
  fromText(text) {
    const isTime = matches(text, bound(DATABASE_TIME.source));
    const hasOffset = matches(text, raw(`':.*[Z+-]'`));
    const as = (type: string): Sql => milliseconds(cast(type)(withoutMicroseconds(text)));
    return caseOf([
      [junction('AND', [isTime, hasOffset]), as('timestamptz')],
      [isTime, as('timestamp')],
    ]);
  },
  part: (seconds, part, zone = UTC) =>
    sql`extract(${raw(DATE_PARTS[part])} FROM to_timestamp(${seconds}) AT TIME ZONE ${zone})::int`,
};
