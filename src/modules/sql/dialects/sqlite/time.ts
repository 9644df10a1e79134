// SQLite has no type for a time. It stores text, and its own functions parse only some formats.
import type { DayUnit } from '../../../../functions/scalar/startOf';
import type { ScalarType } from '../../../../internal/shapes/DataType';
import { DAY_MILLISECONDS, dayOf, isOrdinaryTime } from '../../../../internal/time/days';
import { singleQuoted } from '../../fragment/literals';
import { bound, caseOf, junction, NULL, op, raw, sql, type Sql } from '../../fragment/Sql';
import type { DatePart, NearOrder, StoredColumn, TimeDialect } from '../Dialect';
import { fail, toInteger, toText } from './casts';

/** Not `unixepoch(…, 'subsec')`, which before version 3.42 is `NULL` for every time. */
const sinceEpoch = (text: Sql): Sql => sql`round((julianday(${text}) - 2440587.5) * 86400000)`;

/** `2024-03-01T10:00:00.123456+0200` as `2024-03-01T10:00:00.123+02:00`. */
function withUsualOffset(text: Sql): Sql {
  const sign = sql`length(rtrim(${text}, '0123456789:'))`;
  return sql`substr(${text}, 1, min(${sign} - 1, 23)) || substr(${text}, ${sign}, 3) || ':' || substr(replace(substr(${text}, ${sign}), ':', '') || '00', 4, 2)`;
}

/** The first 23 characters end with the millisecond. SQLite would round the digits after it. */
function fromText(text: Sql): Sql {
  const day = sql`substr(${text}, 1, 10)`;
  // Adding no days moves 30 February into March.
  const doesNotExist = sql`date(${day}, '+0 days') IS NOT ${day} OR substr(${text}, 12) GLOB '24:*[1-9]*'`;
  const hasOffset = sql`substr(${text}, 17) GLOB '*[+-]*'`;
  return sinceEpoch(
    caseOf(
      [
        [doesNotExist, NULL],
        [hasOffset, withUsualOffset(text)],
      ],
      sql`substr(${text}, 1, 23)`,
    ),
  );
}

export const readTimestamp = ({ sql: column, name }: StoredColumn): Sql =>
  sql`coalesce(${fromText(column)}, ${fail(`The column ${name} is declared as timestamp, which needs ISO 8601 text, but holds: `, column)})`;

/**
 * Numbers and most other formats sort outside these two bounds. Such rows are read too, so that
 * they raise an error.
 */
const STRAYS = { '>=': `< '1900-'`, '<': `> '2200-'` };

/** Without the hints, the planner would read the whole table for an OR of two open ranges. */
const rangeOrStrays = (range: Sql, strays: Sql): Sql =>
  junction('OR', [sql`likelihood(${range}, 0.05)`, sql`likelihood(${strays}, 0.001)`]);

function timeBound(column: StoredColumn, comparison: '>=' | '<', time: number): Sql[] {
  const exact = op`${readTimestamp(column)} ${raw(comparison)} ${bound(time)}`;
  // No offset moves a time by more than a day, so its text can be bounded too.
  const day = time + (comparison === '<' ? 2 : -1) * DAY_MILLISECONDS;
  if (!isOrdinaryTime(day)) return [exact];
  const near = op`${column.sql} ${raw(comparison)} ${bound(dayOf(day))}`;
  return [rangeOrStrays(near, sql`${column.sql} ${raw(STRAYS[comparison])}`), exact];
}

/** Users index this very expression, as the docs advise. It rounds, and is `NULL` for text that it cannot read. */
export function nearOrder({ sql: column }: StoredColumn, kind: ScalarType): NearOrder | undefined {
  if (kind !== 'timestamp') return undefined;
  const key = sql`round(unixepoch(${column}, 'subsec') * 1000)`;
  return {
    key,
    isPlaced: op`${key} IS NOT NULL`,
    reusesFirstRows: false,
    slack: raw('1'),
    reaching: (comparison, time) =>
      op`${key} ${raw(comparison)} ${bound(comparison === '>=' ? time - 1 : time + 1)}`,
    within: (low, high) =>
      junction('OR', [op`${key} BETWEEN ${low} AND ${high}`, op`${key} IS NULL`]),
    isMissing: undefined,
  };
}

const DATE_PARTS: Record<DatePart, string> = {
  FullYear: '%Y',
  Month: '%m',
  Date: '%d',
  Day: '%w',
  Hours: '%H',
  Minutes: '%M',
  Seconds: '%S',
};

function firstDayOf(seconds: Sql, unit: DayUnit, weekStart: number): Sql {
  const day = (moves: string): Sql => sql`date(${seconds}, 'unixepoch', ${raw(moves)})`;
  if (unit === 'week') return day(`'-6 days', 'weekday ${weekStart}'`);
  if (unit !== 'quarter') return day(`'start of ${unit}'`);
  const months = sql`(strftime('%m', ${seconds}, 'unixepoch') - 1) / 3 * 3`;
  return sql`date(${seconds}, 'unixepoch', 'start of year', (${months}) || ' months')`;
}

export const SQLITE_TIME: TimeDialect = {
  firstDayOf,
  zones: undefined,
  sortsAsStored: false,
  withinMillisecond: toText,
  startOfDay: (column) => sinceEpoch(column.sql),
  bound: timeBound,
  rangeOrStrays,
  fromText,
  part: (seconds, part) =>
    toInteger(sql`strftime(${raw(singleQuoted(DATE_PARTS[part]))}, ${seconds}, 'unixepoch')`),
};
