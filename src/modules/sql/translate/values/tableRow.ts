import { showKey } from '../../../../core/values/show';
import type { Joins } from '../../fragment/joins';
import { joined, sql, type Sql } from '../../fragment/Sql';
import { nameOfTable, type TableSchema } from '../../schema/TableSchema';
import type { Context } from './Context';
import { columnValue } from './stored';
import type { Fields, Scalar, Value } from './Value';

export const tableSql = ({ path }: TableSchema, { dialect }: Pick<Context, 'dialect'>): Sql =>
  joined(path.map(dialect.quote), '.');

/** A table's columns, as they are read under an alias. */
export function columnsAt(table: TableSchema, alias: Sql, context: Context): Map<string, Value> {
  const columns = new Map<string, Value>();
  for (const [field, { type, sqlName, stored }] of table.columns) {
    // Without its table's name, SQLite would take a column that it lacks for a string.
    const qualified = sql`${alias}.${context.dialect.quote(sqlName)}`;
    const name = `${showKey(nameOfTable(table))}.${showKey(field)}`;
    columns.set(field, columnValue(type, { sql: qualified, name, stored }, context));
  }
  return columns;
}

export const keyIn = ({ key }: TableSchema, columns: ReadonlyMap<string, Value>): Scalar[] =>
  key.map((name) => columns.get(name) as Scalar);

/** The related rows that it reads are added to `joins`. */
export function tableRow(
  table: TableSchema,
  entries: ReadonlyMap<string, Value>,
  joins: Joins,
): Fields {
  const row: Fields = { type: 'fields', entries, isTableRow: true };
  if (!table.relations.size) return row;
  const matched = [...table.relations.values()].flatMap(({ on }) => on.map(([own]) => own));
  const columns = new Map(matched.map((name) => [name, entries.get(name)!]));
  return { ...row, links: { table, columns, joins, followed: new Map() } };
}
