import { showKey } from '../../../core/values/show';
import { kindOf } from '../../../internal/shapes/families';
import type { FoundColumn, FoundTable } from '../dialects/Catalogue';
import { junction, op, raw, sql, type Sql } from '../fragment/Sql';
import { keyReachedBy, nameOfTable, type Relation, type TableSchema } from '../schema/TableSchema';
import { selectFromItems } from '../translate/collections/itemRows';
import { matchingRows } from '../translate/collections/relations';
import { Context } from '../translate/values/Context';
import { columnsAt, tableSql } from '../translate/values/tableRow';
import { keyProblems, lacksTable } from './keyProblems';
import { findTable, namedIn, type CatalogueSource } from './lookUp';

interface MatchedColumn {
  readonly found: FoundColumn;
  readonly isText: boolean;
  readonly sql: Sql;
}

type Pair = readonly [own: MatchedColumn, other: MatchedColumn];

/**
 * A foreign key may hold 'ADA' where the key is 'ada'. Our joins are case-sensitive, so that row
 * would have no match.
 */
async function caseProblems(
  pairs: readonly Pair[],
  from: Sql,
  database: CatalogueSource,
): Promise<string[]> {
  const { text, toText } = database.dialect;
  const loose = pairs.filter(
    ([own, other]) => own.isText && (own.found.mayIgnoreCase || other.found.mayIgnoreCase),
  );
  if (!loose.length) return [];
  const matches = pairs.map(([own, other]) => op`${other.sql} = ${own.sql}`);
  const differs = loose.map(
    ([own, other]) => op`${text.caseSensitive(toText(other.sql))} <> ${toText(own.sql)}`,
  );
  const where = junction('AND', [...matches, junction('OR', differs)]);
  const rows = await database.ask(sql`SELECT 1 AS found FROM ${from} WHERE ${where} LIMIT 1`);
  return rows.length
    ? [
        'Some rows match only where case is ignored, and a relation matches exactly. Give them the same case as the key.',
      ]
    : [];
}

/** An inner join would silently leave out a row that matches nothing. */
async function unmatchedProblems(
  relation: Relation,
  schema: TableSchema,
  database: CatalogueSource,
): Promise<string[]> {
  const { dialect } = database;
  const tableNames = new Set<string>();
  const { textOrder } = schema;
  const context = new Context({
    dialect,
    decimal: undefined,
    textOrder,
    tableNames,
    hasKey: false,
  });
  const columns = columnsAt(schema, raw('own'), context);
  const own = relation.on.map(([name]) => columns.get(name)!);
  const matching = selectFromItems(raw('1'), matchingRows(relation, own, [], context));
  const [row] = await database.ask(
    sql`SELECT count(*) AS found FROM ${tableSql(schema, context)} AS own WHERE NOT EXISTS (${matching})`,
  );
  const count = Number(row!.found);
  if (!count) return [];
  return [
    `It is required, but ${count === 1 ? '1 row has' : `${count} rows have`} no match in ${showKey(nameOfTable(relation.target))}. Leave required out, or correct the rows.`,
  ];
}

export async function relationProblems(
  relation: Relation,
  schema: TableSchema,
  table: FoundTable,
  database: CatalogueSource,
): Promise<string[]> {
  const { isMany, isRequired, target, on } = relation;
  const otherTable = await findTable(target.path, database);
  if (!otherTable) return [lacksTable(target)];

  function matched(
    alias: string,
    name: string,
    { columns }: TableSchema,
    within: FoundTable,
  ): MatchedColumn | undefined {
    const { sqlName, type } = columns.get(name)!;
    const found = namedIn(within.columns, sqlName, database.catalogue);
    if (!found?.accepts(type)) return undefined;
    return {
      found,
      isText: kindOf(type) === 'text',
      sql: sql`${raw(alias)}.${database.dialect.quote(sqlName)}`,
    };
  }
  const pairs: Pair[] = [];
  for (const [ownName, otherName] of on) {
    const [own, other] = [
      matched('own', ownName, schema, table),
      matched('other', otherName, target, otherTable),
    ];
    if (!other)
      return [
        `Its column ${showKey(otherName)} is not as it is declared. Verify ${showKey(nameOfTable(target))} too.`,
      ];
    // A column of this table that does not fit has been reported already.
    if (own) pairs.push([own, other]);
  }
  // A `one` whose key repeats would multiply this table's rows.
  const problems =
    isMany || target === schema
      ? []
      : await keyProblems(keyReachedBy(on, target)!, target, otherTable, database);
  if (pairs.length < on.length) return problems;
  if (isRequired) problems.push(...(await unmatchedProblems(relation, schema, database)));
  const from = sql`${tableSql(schema, database)} AS own, ${tableSql(target, database)} AS other`;
  return [...problems, ...(await caseProblems(pairs, from, database))];
}
