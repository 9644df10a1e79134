import type { DataType } from '../../typing/DataType';
import { listed, nearest } from '../../typing/nearest';
import { shapeOf } from '../../typing/shapeOf';
import { quote, showKey } from '../../values/show';
import { isBefore } from '../dialects/assumptions';
import type { FoundColumn, FoundTable } from '../dialects/Catalogue';
import { type ColumnSchema, nameOfTable, type TableSchema } from '../schema/TableSchema';
import { joined, raw, sql, type Sql } from '../source/Sql';
import { tableSql } from '../translate/tableRow';
import { typeOfColumn } from './describe';
import { findTable, type Informant, namedIn } from './lookUp';

/** What only the rows can tell: it is a problem if any of them passes `test`. */
interface Doubt {
  readonly test: Sql;
  problem(rows: string): string;
}

type Finding = string | Doubt;

const showType = (type: DataType): string => JSON.stringify(shapeOf(type));
const showTable = ({ path }: TableSchema): string => path.map(showKey).join('.');

function lacksColumn(name: string, { columns }: FoundTable): string {
  const names = columns.map((column) => column.name);
  const meant = nearest(name, names);
  const remedy = meant
    ? `If it is ${showKey(meant)}, say so in the option names.`
    : `The columns are: ${listed(names, showKey)}.`;
  return `There is no column ${showKey(name)}. ${remedy}`;
}

function* typeFindings(
  field: string,
  { type, stored }: ColumnSchema,
  found: FoundColumn,
  database: Informant,
): Generator<string> {
  const remedy = found.type ? `Declare it as ${showType(typeOfColumn(found))}.` : 'Leave it out.';
  const [own, other] = [type, found.type].map((each) =>
    each?.type === 'leaf' ? each.labels : undefined,
  );
  const isOtherEnum =
    own && other && (own.length !== other.length || !own.every((label) => other.includes(label)));
  if (!found.accepts(type) || isOtherEnum)
    yield `${field} is declared as ${showType(type)}, but is ${found.sqlType}. ${remedy}`;
  else if (stored && database.catalogue.usesStored && stored !== found.stored)
    yield `${field} is said to be stored as ${quote(stored)}, but is ${found.sqlType}. ${found.stored ? `Write ${quote(found.stored)}.` : 'Leave it out of stored.'}`;
}

function* columnFindings(
  name: string,
  declared: ColumnSchema,
  table: FoundTable,
  database: Informant,
): Generator<Finding> {
  const { type, sqlName } = declared;
  const found = namedIn(table.columns, sqlName, database.catalogue);
  if (!found) return yield lacksColumn(sqlName, table);
  const field = showKey(name);
  const column = database.dialect.quote(sqlName);
  yield* typeFindings(field, declared, found, database);

  const misfit = found.accepts(type) && database.catalogue.misfit(column, type);
  if (misfit)
    yield {
      test: misfit,
      problem: (rows) =>
        `${field} is declared as ${showType(type)}, but holds something else in ${rows}. Mend the values, or declare the type that they have.`,
    };
  if (type.type !== 'leaf' || type.nullable || found.nulls === 'refused') return;
  const remedy = `Declare it as ${showType({ ...type, nullable: true })}`;
  if (found.nulls === 'allowed' && table.takesConstraints)
    yield `${field} may be NULL. ${remedy}, or make the column NOT NULL.`;
  else
    yield {
      test: sql`${column} IS NULL`,
      problem: (rows) => `${field} is NULL in ${rows}. ${remedy}, or mend the values.`,
    };
}

/** All the doubts are settled in one pass over the table. */
async function settle(
  findings: readonly Finding[],
  schema: TableSchema,
  database: Informant,
): Promise<string[]> {
  const counts = findings.flatMap((finding, i) =>
    typeof finding === 'string'
      ? []
      : sql`count(*) FILTER (WHERE ${finding.test}) AS ${raw(`count${i}`)}`,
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

async function keyProblems(
  schema: TableSchema,
  table: FoundTable,
  database: Informant,
): Promise<string[]> {
  const sqlNames = schema.key.map((name) => schema.columns.get(name)!.sqlName);
  const key = sqlNames.flatMap(
    (name) => namedIn(table.columns, name, database.catalogue)?.name ?? [],
  );
  const isUnique = table.uniqueKeys.some((unique) => unique.every((name) => key.includes(name)));
  if (!key.length || key.length < sqlNames.length || isUnique) return [];
  const subject = `The key of ${showTable(schema)} (${listed(schema.key, showKey)})`;
  if (table.takesConstraints)
    return [`${subject} may repeat. Declare another key, or give it a unique index.`];
  const columns = joined(key.map(database.dialect.quote));
  const repeats = await database.ask(
    sql`SELECT 1 AS found FROM ${tableSql(schema, database)} GROUP BY ${columns} HAVING count(*) > 1 LIMIT 1`,
  );
  return repeats.length ? [`${subject} repeats. Declare a key that tells its rows apart.`] : [];
}

const lacksTable = (schema: TableSchema): string =>
  `There is no table ${showTable(schema)}. Check its name, or give it as [schema, name].`;

async function tableProblems(schema: TableSchema, database: Informant): Promise<string[]> {
  const table = await findTable(schema.path, database);
  if (!table) return [lacksTable(schema)];
  const findings = [...schema.columns].flatMap(([name, column]) => [
    ...columnFindings(name, column, table, database),
  ]);
  return [
    ...(await settle(findings, schema, database)),
    ...(await keyProblems(schema, table, database)),
  ];
}

/** A `one` whose key repeats would multiply this table's rows. */
async function relationProblems(schema: TableSchema, database: Informant): Promise<string[]> {
  const problems: string[] = [];
  for (const { name, isMany, target, on } of schema.relations.values()) {
    if (target === schema) continue;
    const table = await findTable(target.path, database);
    const found = table
      ? on
          .map(([, other]) => target.columns.get(other)!.sqlName)
          .filter((column) => !namedIn(table.columns, column, database.catalogue))
          .map((column) => lacksColumn(column, table))
      : [lacksTable(target)];
    if (table && !isMany) found.push(...(await keyProblems(target, table, database)));
    problems.push(...found.map((problem) => `The relation ${showKey(name)}: ${problem}`));
  }
  return problems;
}

async function engineProblems(database: Informant): Promise<string[]> {
  const { engine, versionQuery, lowestVersion, settings } = database.dialect.assumptions;
  const [row] = await database.ask(raw(versionQuery));
  const version = String(row?.version);
  if (isBefore(version, lowestVersion))
    return [`This is ${engine} ${version}, and anyfield needs ${lowestVersion} or later.`];
  const problems: string[] = [];
  for (const { test, remedy } of Object.values(settings))
    if ((await database.ask(raw(`SELECT 1 AS found WHERE NOT (${test})`))).length)
      problems.push(`${remedy}.`);
  return problems;
}

/** Rejects with every way in which a table's declaration, or its engine, would give wrong answers. */
export async function verify(schema: TableSchema, database: Informant): Promise<void> {
  const problems = await engineProblems(database);
  try {
    problems.push(
      ...(await tableProblems(schema, database)),
      ...(await relationProblems(schema, database)),
    );
  } catch (error) {
    // An engine that is too old may not know how we ask for its catalogue.
    if (!problems.length) throw error;
  }
  if (problems.length)
    throw new TypeError(
      [`${showKey(nameOfTable(schema))} is not as it is declared:`, ...problems].join('\n- '),
    );
}
