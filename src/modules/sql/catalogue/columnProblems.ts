import { quote, showKey } from '../../../core/values/show';
import { listed, nearest } from '../../../internal/messages/nearest';
import { shapeOf } from '../../../internal/shapes/convert';
import type { DataType } from '../../../internal/shapes/DataType';
import type { FoundColumn, FoundTable, ValueCheck } from '../dialects/Catalogue';
import { caseOf, joined, raw, sql, type Sql } from '../fragment/Sql';
import { isEpoch } from '../schema/Storage';
import type { ColumnSchema, TableSchema } from '../schema/TableSchema';
import { tableSql } from '../translate/values/tableRow';
import { typeOfColumn } from './describe';
import { namedIn, type CatalogueSource } from './lookUp';
import { epochChecks, holdsWholeNumbers } from './storedTimes';

/** A possible problem that only the rows can confirm: it is real if any row passes `test`. */
interface RowCheck {
  readonly test: Sql;
  /** If given, it is real only if every row with a value in this column passes. */
  readonly inAllOf?: Sql | undefined;
  problem(rows: string): string;
}

type Finding = string | RowCheck;

const showType = (type: DataType): string => JSON.stringify(shapeOf(type));
function lacksColumn(name: string, { columns }: FoundTable): string {
  const names = columns.map((column) => column.name);
  const meant = nearest(name, names);
  const hint = meant
    ? `If it is ${showKey(meant)}, say so in the option names.`
    : `The columns are: ${listed(names, showKey)}.`;
  return `There is no column ${showKey(name)}. ${hint}`;
}

function* typeFindings(
  field: string,
  { type, stored }: ColumnSchema,
  found: FoundColumn,
  database: CatalogueSource,
): Generator<string> {
  const hint = found.type ? `Declare it as ${showType(typeOfColumn(found))}.` : 'Leave it out.';
  const [own, other] = [type, found.type].map((each) =>
    each?.type === 'leaf' ? each.labels : undefined,
  );
  const isOtherEnum =
    own && other && (own.length !== other.length || !own.every((label) => other.includes(label)));
  if (isEpoch(stored)) {
    if (!holdsWholeNumbers(found))
      yield `${field} is said to be stored as ${quote(stored)}, but is ${found.sqlType}. Leave it out of stored.`;
  } else if (!found.accepts(type) || isOtherEnum)
    yield `${field} is declared as ${showType(type)}, but is ${found.sqlType}. ${hint}`;
  else if (stored && database.catalogue.usesStored && stored !== found.stored)
    yield `${field} is said to be stored as ${quote(stored)}, but is ${found.sqlType}. ${found.stored ? `Write ${quote(found.stored)}.` : 'Leave it out of stored.'}`;
}

function valueChecks(
  column: Sql,
  { type, stored }: ColumnSchema,
  found: FoundColumn,
  { dialect }: CatalogueSource,
): ValueCheck[] {
  if (isEpoch(stored)) return holdsWholeNumbers(found) ? epochChecks(column, stored, dialect) : [];
  return found.accepts(type) ? found.valueChecks(column, type) : [];
}

function* columnFindings(
  name: string,
  declared: ColumnSchema,
  table: FoundTable,
  database: CatalogueSource,
): Generator<Finding> {
  const { type, sqlName } = declared;
  const found = namedIn(table.columns, sqlName, database.catalogue);
  if (!found) return yield lacksColumn(sqlName, table);
  const field = showKey(name);
  const column = database.dialect.quote(sqlName);
  yield* typeFindings(field, declared, found, database);

  const checks = valueChecks(column, declared, found, database);
  for (const { test, ofEveryRow, found: value, hint } of checks)
    yield {
      test,
      inAllOf: ofEveryRow ? column : undefined,
      problem: (rows) =>
        `${field} is declared as ${showType(type)}, but holds ${value} in ${rows}. ${hint}`,
    };
  if (type.type !== 'leaf' || type.nullable || found.nulls === 'refused') return;
  const hint = `Declare it as ${showType({ ...type, nullable: true })}`;
  if (found.nulls === 'allowed' && table.takesConstraints)
    yield `${field} may be NULL. ${hint}, or make the column NOT NULL.`;
  else
    yield {
      test: sql`${column} IS NULL`,
      problem: (rows) => `${field} is NULL in ${rows}. ${hint}, or correct the values.`,
    };
}

/** Checks all the possible problems in one pass over the table. */
async function runRowChecks(
  findings: readonly Finding[],
  schema: TableSchema,
  database: CatalogueSource,
): Promise<string[]> {
  const countOf = ({ test, inAllOf }: RowCheck): Sql => {
    const count = sql`count(*) FILTER (WHERE ${test})`;
    return inAllOf ? caseOf([[sql`${count} = count(${inAllOf})`, count]], raw('0')) : count;
  };
  const counts = findings.flatMap((finding, i) =>
    typeof finding === 'string' ? [] : sql`${countOf(finding)} AS ${raw(`count${i}`)}`,
  );
  const [row] = counts.length
    ? await database.ask(sql`SELECT ${joined(counts)} FROM ${tableSql(schema, database)}`)
    : [];
  return findings.flatMap((finding, i) => {
    if (typeof finding === 'string') return finding;
    const count = Number(row![`count${i}`]);
    return count ? finding.problem(count === 1 ? '1 row' : `${count} rows`) : [];
  });
}

export function columnProblems(
  schema: TableSchema,
  table: FoundTable,
  database: CatalogueSource,
): Promise<string[]> {
  const findings = [...schema.columns].flatMap(([name, column]) => [
    ...columnFindings(name, column, table, database),
  ]);
  return runRowChecks(findings, schema, database);
}
