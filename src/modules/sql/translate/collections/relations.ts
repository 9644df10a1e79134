// A relation as a path: one row by a join, and many as a list for subqueries to read.
import type { Joins } from '../../fragment/joins';
import { op, sql, type Sql } from '../../fragment/Sql';
import { nameOfTable, type Relation } from '../../schema/TableSchema';
import { all, conditionOn } from '../values/conditions';
import type { Context } from '../values/Context';
import { optional } from '../values/optional';
import { columnsAt, keyIn, tableRow, tableSql } from '../values/tableRow';
import {
  bareSql,
  columnOf,
  isTextual,
  type Condition,
  type Fields,
  type ItemRows,
  type Match,
  type Scalar,
  type Value,
} from '../values/Value';
import { onlyItem } from './itemRows';

const isMatchedAsText = (other: Scalar, own: Scalar): boolean =>
  isTextual(other) && (other.kind === 'text' || own.kind !== other.kind || !columnOf(own));

/**
 * Unlike in `eq`, a missing value matches nothing. Columns are compared as they are stored, so that
 * their indexes are used.
 */
function matches(other: Scalar, own: Scalar, { dialect }: Context): Condition {
  const [otherColumn, ownColumn] = [columnOf(other)!, columnOf(own)];
  const test = isMatchedAsText(other, own)
    ? dialect.text.match(other.sql, own.sql, ownColumn && [otherColumn, ownColumn])
    : op`${ownColumn ? otherColumn.sql : other.sql} = ${ownColumn?.sql ?? own.sql}`;
  return conditionOn(test, other, own);
}

/** The part of the relation's name that needs no quotes. */
const aliasPrefix = ({ name, target }: Relation): string =>
  /[a-z][a-z_]{0,30}/.exec(`${name} ${nameOfTable(target)} related`.toLowerCase())![0];

/** Text is left out, since a collation may group what a relation tells apart. */
function matchOf(
  own: readonly Scalar[],
  others: readonly Scalar[],
  alias: Sql,
  joins: Joins,
): Match | undefined {
  if (own.some((value, i) => isMatchedAsText(others[i]!, value) || !columnOf(value)))
    return undefined;
  const columns = own.map((value, i) => [bareSql(value), bareSql(others[i]!)] as const);
  return { alias, columns, joins };
}

/** `parentJoins` is given if an aggregate over the rows could be joined to their parent's `SELECT`. */
export function matchingRows(
  relation: Relation,
  own: readonly Value[],
  joins: Joins,
  context: Context,
  parentJoins?: Joins,
): ItemRows {
  const { target, on } = relation;
  const alias = context.alias(aliasPrefix(relation));
  const columns = columnsAt(target, alias, context);
  const lacksKey = target.key.length === 0;
  const others = on.map(([, other]) => columns.get(other) as Scalar);
  return {
    table: sql`${tableSql(target, context)} AS ${alias}`,
    joins,
    where: others.map((other, i) => matches(other, own[i] as Scalar, context)),
    item: tableRow(target, columns, joins),
    presence: others[0]!,
    order: lacksKey
      ? [...columns.values()].filter((column) => column.type === 'scalar')
      : keyIn(target, columns),
    lacksKey,
    itemIs: 'stored',
    match: parentJoins && matchOf(own as Scalar[], others, alias, parentJoins),
  };
}

function related({ links, presence }: Fields, relation: Relation, context: Context): Value {
  const { columns, joins } = links!;
  const inputs = relation.on.map(([own]) => columns.get(own)!);
  if (relation.isMany) {
    // Other inputs mean that the list has left this `SELECT`, as a column of a subquery.
    const open = (own: readonly Value[]): ItemRows =>
      matchingRows(relation, own, [], context, own === inputs ? joins : undefined);
    return { type: 'list', name: relation.name, presence, inputs, open };
  }
  const rows = matchingRows(relation, inputs, joins ?? [], context);
  if (!joins) return onlyItem(rows, context);
  // An inner join lets the database start from the other table, and use its indexes for a sort.
  const isAlwaysThere = relation.isRequired && !presence;
  joins.push({
    kind: isAlwaysThere ? 'JOIN' : 'LEFT JOIN',
    table: rows.table,
    on: all(rows.where).sql,
  });
  return isAlwaysThere ? rows.item : optional(rows.item, rows.presence, context);
}

/** The relation that a row has under this name, unless a step has put a value in its place. */
export const relationIn = ({ entries, links }: Fields, name: string): Relation | undefined =>
  entries.has(name) ? undefined : links?.table.relations.get(name);

/** A row's column or relation, if it has one of this name. */
export function fieldOf(row: Fields, name: string, context: Context): Value | undefined {
  const relation = relationIn(row, name);
  if (!relation) return row.entries.get(name);
  const { followed } = row.links!;
  if (!followed.has(name)) followed.set(name, related(row, relation, context));
  return followed.get(name);
}
