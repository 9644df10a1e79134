import type { DataType, ListType, ObjectType } from '../../../internal/shapes/DataType';
import type { Unnesting } from '../../../internal/steps/unnesting';
import { withJoins } from '../fragment/joins';
import { bracketed, caseOf, type Sql } from '../fragment/Sql';
import { refuse } from '../fragment/TranslationError';
import { property } from '../translate/collections/access';
import { checkedList, checkKeyed, itemRows, orderOfItems } from '../translate/collections/itemRows';
import { all, ALWAYS, isNull, not } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { optional } from '../translate/values/optional';
import { isMissing, opened } from '../translate/values/scalars';
import { subqueryExporter } from '../translate/values/subqueryColumns';
import {
  bareSql,
  mapLeaves,
  type ItemRows,
  type Json,
  type Value,
} from '../translate/values/Value';
import { nestedIfGroupedOrPaged } from './nested';
import { withoutTies } from './places';
import type { Select } from './Select';

function refusePath(): never {
  return refuse(
    'Its path has to go through objects. Unnest a list on the way first, or map() a tuple to a record().',
  );
}

const partAt = (holder: Value, keys: readonly string[], context: Context): Value =>
  keys.reduce((value, key) => property(value, key, context), holder);

function typeWithItem(type: DataType, [key, ...rest]: readonly string[]): DataType {
  if (key === undefined) return (type as ListType).item;
  if (type.type !== 'object') refusePath();
  return { ...type, keys: new Map(type.keys).set(key, typeWithItem(type.keys.get(key)!, rest)) };
}

/** The object stays JSON, so that it keeps the keys that are not declared. */
function jsonWithItem(whole: Json, keys: readonly string[], item: Sql, context: Context): Json {
  const shape = typeWithItem(whole.shape, keys) as ObjectType;
  const json = opened(whole, context);
  const hasNoPlace = isMissing(partAt(whole, keys.slice(0, -1), context), context);
  return {
    ...whole,
    shape,
    sql: caseOf([[hasNoPlace.sql, json]], context.dialect.json.withPart(json, keys, item)),
  };
}

/** Adds the rows of a list to a `SELECT`, and gives their item as it is read there. */
function joinItems(select: Select, rows: ItemRows, keepEmpty: boolean, context: Context): Value {
  const { joins } = select;
  const on = all(rows.where);
  // The test may read the tables that the items are joined to, so these go in brackets with them.
  const table = rows.joins.length ? bracketed(withJoins(rows.table, rows.joins)) : rows.table;
  if (!keepEmpty && on === ALWAYS) joins.push({ kind: 'CROSS JOIN', table });
  else joins.push({ kind: keepEmpty ? 'LEFT JOIN' : 'JOIN', table, on: on.sql });

  // Where there is no item, what is computed from it need not be `NULL` by itself.
  const isPresent = not(isNull(bareSql(rows.presence))).sql;
  const item =
    keepEmpty && rows.itemIs !== 'stored'
      ? subqueryExporter((inner) => caseOf([[isPresent, inner]]), joins, context)(rows.item)
      : mapLeaves(rows.item, (leaf) => leaf, joins);
  return keepEmpty ? optional(item, rows.presence, context) : item;
}

export function unnested(
  given: Select,
  { keys, keepEmpty }: Unnesting,
  isOrderUsedLater: boolean,
  context: Context,
): Select {
  const isSorted = given.order.length > 0;
  const keepsOrder = isSorted || isOrderUsedLater || context.isPaging;
  // The items of two rows that tie would otherwise be mixed.
  const select = (keepsOrder ? withoutTies : nestedIfGroupedOrPaged)(given, context);
  const list = checkedList(partAt(select.row, keys, context));
  const rows: ItemRows & { readonly json?: Sql } = itemRows(list, context);
  if (context.isPaging) checkKeyed(list, rows);
  const item = joinItems(select, rows, keepEmpty, context);
  const order = (keepsOrder ? orderOfItems(rows) : []).map((term) =>
    keepEmpty ? { ...term, value: { ...term.value, nullable: true } } : term,
  );

  function withItem(holder: Value, [key, ...rest]: readonly string[]): Value {
    if (key === undefined) return item;
    if (holder.type === 'json') return jsonWithItem(holder, [key, ...rest], rows.json!, context);
    if (holder.type !== 'fields') refusePath();
    const part = withItem(property(holder, key, context), rest);
    return { ...holder, entries: new Map(holder.entries).set(key, part) };
  }

  return {
    ...select,
    table: undefined,
    row: withItem(select.row, keys),
    ...(isSorted
      ? { order: [...select.order, ...select.ties, ...order], ties: [] }
      : { ties: [...select.ties, ...order] }),
  };
}
