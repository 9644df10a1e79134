import type { Joins } from '../fragment/joins';
import type { Sql } from '../fragment/Sql';
import type { OrderTerm } from '../translate/values/ordering';
import type { Condition, Value } from '../translate/values/Value';

export interface BaseTable {
  readonly from: Sql;
  /** The name by which its columns are read. */
  readonly alias: Sql;
  /** All the declared columns, as a select list. */
  readonly columns: Sql;
  readonly columnCount: number;
  /** The same, by their names in the row. */
  readonly entries: ReadonlyMap<string, Value>;
}

/** One `SELECT`. Steps are added to it for as long as SQL's order of clauses allows. */
export interface Select {
  readonly from: Sql;
  readonly joins: Joins;
  /** Set while it reads directly from the table. */
  readonly table?: BaseTable | undefined;
  readonly where: readonly Condition[];
  /** With no keys there is one group. With `isKeyed`, there is no group if there are no rows. */
  readonly grouping?: { readonly keys: readonly Sql[]; readonly isKeyed: boolean } | undefined;
  readonly row: Value;
  /** Empty while the order is left to the database. */
  readonly order: readonly OrderTerm[];
  /** The order that the rows would have in memory. It breaks the ties of `order`. */
  readonly ties: readonly OrderTerm[];
  readonly limit: number;
  readonly offset: number;
}

export const selectFrom = (
  { from, joins }: Pick<Select, 'from' | 'joins'>,
  row: Value,
  order: readonly OrderTerm[],
  ties: readonly OrderTerm[],
): Select => ({
  from,
  joins,
  // These two are there from the start, since V8 is slow to copy an object and add a key.
  table: undefined,
  grouping: undefined,
  where: [],
  row,
  order,
  ties,
  limit: Infinity,
  offset: 0,
});

export const isPaged = ({ limit, offset }: Select): boolean => limit < Infinity || offset > 0;

/** True for a column of the table that it reads directly from, as opposed to a joined one. */
export const isOwnColumn = ({ table }: Select, sought: Sql | undefined): boolean =>
  [...(table?.entries.values() ?? [])].some(
    (column) => column.type === 'scalar' && column.origin!.sql === sought,
  );
