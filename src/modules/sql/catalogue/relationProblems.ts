import { showKey } from '../../../core/values/show';
import { kindOf } from '../../../internal/shapes/families';
import type { FoundColumn, FoundTable } from '../dialects/Catalogue';
import { junction, op, raw, sql, type Sql } from '../fragment/Sql';
import { nameOfTable, type Relation, type TableSchema } from '../schema/TableSchema';
import { tableSql } from '../translate/values/tableRow';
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

export async function relationProblems(
  { isMany, target, on }: Relation,
  schema: TableSchema,
  table: FoundTable,
  database: CatalogueSource,
): Promise<string[]> {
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
    isMany || target === schema ? [] : await keyProblems(target, otherTable, database);
  if (pairs.length < on.length) return problems;
  const from = sql`${tableSql(schema, database)} AS own, ${tableSql(target, database)} AS other`;
  return [...problems, ...(await caseProblems(pairs, from, database))];
}
