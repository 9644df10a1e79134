// Every kind of list as the rows of a subquery.
import { showKey } from '../../../../core/values/show';
import type { ListType } from '../../../../internal/shapes/DataType';
import { withJoins } from '../../fragment/joins';
import { raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { all, ALWAYS } from '../values/conditions';
import type { Context } from '../values/Context';
import { optional } from '../values/optional';
import { byKey, type OrderTerm } from '../values/ordering';
import { present, refuseUntyped } from '../values/scalars';
import { jsonValue } from '../values/stored';
import { subqueryExporter } from '../values/subqueryColumns';
import {
  computed,
  isUntyped,
  type ItemRows,
  type Json,
  type QueriedList,
  type Value,
} from '../values/Value';

export type JsonList = Json & { readonly shape: ListType };
export type List = JsonList | QueriedList;

export const isJsonList = (value: Value): value is JsonList =>
  value.type === 'json' && value.shape.type === 'list';

export const isList = (value: Value): value is List => value.type === 'list' || isJsonList(value);

export function checkedList(list: Value): List {
  if (isUntyped(list)) refuseUntyped();
  return isList(list)
    ? list
    : refuse(
        'It needs a list. Declare a relation with many, or a JSON column as in [{ name: "text" }].',
      );
}

/** With each item as JSON too. */
function jsonItemRows(list: JsonList, context: Context): ItemRows & { readonly json: Sql } {
  const { table, place, json, bare } = context.dialect.json.placedElements(
    present(list, context),
    context.alias('item'),
  );
  const index = computed('int', place, false);
  const item = jsonValue(list.shape.item, json, bare, list.name, context);
  return {
    table,
    joins: [],
    where: [],
    item,
    presence: index,
    order: [index],
    itemIs: 'stored',
    json,
  };
}

export const itemRows = (list: List, context: Context): ItemRows =>
  list.type === 'list' ? list.open(list.inputs) : jsonItemRows(list, context);

export const orderOfItems = ({ order }: ItemRows): OrderTerm[] => order.map(byKey);

/** For a step that needs the position of each item. */
export function checkKeyed({ name }: List, { lacksKey }: ItemRows): void {
  if (lacksKey)
    refuse(
      `It needs the order of ${showKey(name)}, which is that of its table's key. Declare one.`,
    );
}

export function selectFromItems(columns: Sql, { table, joins, where }: ItemRows): Sql {
  const select = sql`SELECT ${columns} FROM ${withJoins(table, joins)}`;
  const test = all(where);
  return test === ALWAYS ? select : sql`${select} WHERE ${test.sql}`;
}

/** The only item of some rows. There is at most one, or the clauses in `ending` limit them to one. */
export function onlyItem(rows: ItemRows, context: Context, ending = raw('')): Value {
  const exportValue = subqueryExporter(
    (inner) => sql`(${selectFromItems(inner, rows)}${ending})`,
    undefined,
    context,
  );
  return optional(exportValue(rows.item), exportValue(rows.presence), context);
}
