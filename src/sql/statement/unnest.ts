import type { Unnesting } from '../../builder/unnesting';
import type { DataType, ListType, ObjectType } from '../../typing/DataType';
import { caseOf, sql, TRUE, type Sql } from '../source/Sql';
import { refuse } from '../source/TranslationError';
import { property } from '../translate/access';
import type { Context } from '../translate/Context';
import { checkedList, itemRows } from '../translate/lists';
import { isMissing, opened } from '../translate/scalars';
import type { Json, Value } from '../translate/Value';
import { settled } from './nested';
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

export function unnested(
  given: Select,
  { keys, keepEmpty }: Unnesting,
  isOrderUsedLater: boolean,
  context: Context,
): Select {
  const isSorted = given.order.length > 0;
  // The items of two rows that tie would otherwise be mixed.
  const select = (isSorted || isOrderUsedLater ? withoutTies : settled)(given, context);
  const { table, item, json, order } = itemRows(
    checkedList(partAt(select.row, keys, context)),
    context,
  );

  function withItem(holder: Value, [key, ...rest]: readonly string[]): Value {
    if (key === undefined) return item;
    if (holder.type === 'json') return jsonWithItem(holder, [key, ...rest], json, context);
    if (holder.type !== 'fields') refusePath();
    return {
      type: 'fields',
      entries: new Map(holder.entries).set(key, withItem(holder.entries.get(key)!, rest)),
    };
  }

  return {
    ...select,
    from: keepEmpty
      ? sql`${select.from} LEFT JOIN ${table} ON ${TRUE}`
      : sql`${select.from} CROSS JOIN ${table}`,
    table: undefined,
    row: withItem(select.row, keys),
    ...(isSorted
      ? { order: [...select.order, ...select.ties, order], ties: [] }
      : { ties: [...select.ties, order] }),
  };
}
