// Times that are stored as numbers. No column type says so, which leaves only the values to go by.
import { showKey } from '../../../core/values/show';
import { leafOf } from '../../../internal/shapes/DataType';
import { kindOf } from '../../../internal/shapes/families';
import type { FoundColumn, FoundTable, ListedTable, ValueCheck } from '../dialects/Catalogue';
import type { Dialect } from '../dialects/Dialect';
import { joined, op, raw, sql, type Sql } from '../fragment/Sql';
import type { Epoch } from '../schema/Storage';
import { isValidEpoch } from '../translate/values/epochs';
import type { CatalogueSource } from './lookUp';

/** As seconds, this range is the years 1973 to 5138. As milliseconds, it is 1970 to 1973. */
const SECONDS = { from: 1e8, until: 1e11 };

const SAMPLE_ROWS = 1000;

const TIME_NAME =
  /(_|^)(at|on|time|date|timestamp|expires|created|updated)$|[a-z](At|On|Time|Date)$/;

export const holdsWholeNumbers = (column: FoundColumn): boolean => column.accepts(leafOf('int'));

const looksLikeSeconds = (column: Sql): Sql =>
  op`${column} BETWEEN ${raw(String(SECONDS.from))} AND ${raw(String(SECONDS.until))}`;

export function epochChecks(column: Sql, unit: Epoch, dialect: Dialect): ValueCheck[] {
  const invalid: ValueCheck = {
    test: op`NOT ${isValidEpoch(column, unit, dialect)}`,
    found: `a value that is no time as ${unit}`,
    hint: `Correct the values${unit === 'epochSeconds' ? ', or write "epochMs" if they are milliseconds' : ''}.`,
  };
  if (unit === 'epochSeconds') return [invalid];
  // Real times may lie in the early 1970s, so this counts only if no value is larger.
  const seconds: ValueCheck = {
    test: looksLikeSeconds(column),
    ofEveryRow: true,
    found: 'only times between 1970 and 1973',
    hint: 'If they are seconds, write "epochSeconds".',
  };
  return [invalid, seconds];
}

interface Sample {
  readonly present: number;
  readonly numbers: number;
  readonly seconds: number;
  readonly milliseconds: number;
}

async function sampleOf(
  { schema, name }: ListedTable,
  column: FoundColumn,
  database: CatalogueSource,
): Promise<Sample> {
  const { quote } = database.dialect;
  const value = raw('value');
  const isNumber = sql`${value} BETWEEN -1e18 AND 1e18`;
  const tests = {
    numbers: isNumber,
    seconds: looksLikeSeconds(value),
    milliseconds: sql`${isValidEpoch(value, 'epochMs', database.dialect)} AND abs(${value}) > ${raw(String(SECONDS.until))}`,
  };
  const counts = Object.entries(tests).map(
    ([label, test]) => sql`count(*) FILTER (WHERE ${test}) AS ${raw(label)}`,
  );
  const rows = sql`SELECT ${quote(column.name)} AS ${value} FROM ${quote(schema)}.${quote(name)} LIMIT ${raw(String(SAMPLE_ROWS))}`;
  const [row] = await database.ask(
    sql`SELECT count(${value}) AS present, ${joined(counts)} FROM (${rows}) AS sample`,
  );
  const count = (label: keyof Sample): number => Number(row![label]);
  return {
    present: count('present'),
    numbers: count('numbers'),
    seconds: count('seconds'),
    milliseconds: count('milliseconds'),
  };
}

function unitOf({ present, numbers, seconds, milliseconds }: Sample): Epoch | undefined {
  if (!present || numbers < present) return undefined;
  if (milliseconds) return seconds > milliseconds ? undefined : 'epochMs';
  return seconds === present ? 'epochSeconds' : undefined;
}

export interface TimeFinding {
  readonly stored?: Epoch;
  readonly note?: string;
}

/** How a column stores its time, or a note if it may hold times that we cannot be sure of. */
export async function findStoredTime(
  table: ListedTable,
  column: FoundColumn,
  { takesConstraints }: FoundTable,
  database: CatalogueSource,
): Promise<TimeFinding> {
  const kind = column.type && kindOf(column.type);
  const isTime = kind === 'timestamp' && holdsWholeNumbers(column);
  // The rows of a view or a foreign table may be too slow to get for a mere note.
  const mayBeTime =
    takesConstraints && (kind === 'int' || kind === 'bigint') && TIME_NAME.test(column.name);
  if (!isTime && !mayBeTime) return {};

  const sample = await sampleOf(table, column, database);
  const unit = unitOf(sample);
  const name = showKey(column.name);
  const choices = '"epochMs" or "epochSeconds"';
  if (mayBeTime) {
    if (sample.present && !unit) return {};
    const stored = unit ? `"${unit}"` : choices;
    return {
      note: `${name} is a whole number. If it is a time, declare it as "timestamp", and as ${stored} in stored.`,
    };
  }
  if (unit) return { stored: unit };
  if (!sample.present)
    return {
      note: `${name} has no values yet, and is taken for ISO 8601 text. If it will hold numbers, declare it as ${choices} in stored.`,
    };
  if (!sample.numbers) return {};
  return {
    note:
      sample.numbers < sample.present
        ? `${name} holds both numbers and text, and cannot be read until it holds only one of them.`
        : `${name} holds numbers of no clear unit. If they are times, declare it as ${choices} in stored.`,
  };
}
