import type { AggregateCall } from '../../../../internal/definitions/AggregateDefinition';
import { joined, raw, sql, type Sql } from '../../fragment/Sql';
import {
  checkedList,
  itemRows,
  orderOfItems,
  selectFromItems,
  type List,
} from '../collections/itemRows';
import { countOfItems, mapped, type Callback } from '../collections/listSteps';
import { totalOf } from '../collections/relatedTotals';
import type { Context } from '../values/Context';
import { present } from '../values/scalars';
import { exactTotal } from '../values/stored';
import { subqueryExporter } from '../values/subqueryColumns';
import { computed, type ItemRows, type Json, type Scalar, type Value } from '../values/Value';
import { IN_SUMMARY } from './aggregates';
import { aggregateSql } from './tables';

function countOf(list: List, context: Context): Scalar {
  if (list.type === 'list') return countOfItems(list, context);
  const length = context.dialect.json.length(present(list, context));
  return computed('int', sql`coalesce(${length}, 0)`, false);
}

/**
 * An aggregate that read only `outer` columns would belong to the outer query. Selecting them in a
 * subquery first makes them local.
 */
function throughSubquery(rows: ItemRows, context: Context): ItemRows {
  const alias = context.alias('items');
  const columns: Sql[] = [];
  function exportColumn(inner: Sql): Sql {
    const name = raw(`value${columns.length + 1}`);
    columns.push(sql`${inner} AS ${name}`);
    return sql`${alias}.${name}`;
  }
  const exportValue = subqueryExporter(exportColumn, undefined, context);
  const [item, order] = [exportValue(rows.item), rows.order.map((key) => exportValue(key))];
  const table = sql`(${selectFromItems(columns.length ? joined(columns) : raw('1'), rows)}) AS ${alias}`;
  return { ...rows, table, joins: [], where: [], item, order };
}

function fromOutside(result: Scalar | Json, rows: ItemRows, context: Context): Value {
  const selected = (aggregate: Sql): Sql => totalOf(aggregate, rows, context);
  if (result.type === 'json') return { ...result, sql: selected(result.sql) };
  const { kind, nullable, origin, mayBeNaN, name, isDouble = false } = result;
  if (origin?.form === 'total') return exactTotal(kind, selected(origin.sql));
  // Outside, a test for `NaN` would run the subquery a second time.
  const { notANumber } = context.dialect.number;
  const clean = mayBeNaN && notANumber ? sql`nullif(${result.sql}, ${notANumber})` : result.sql;
  return { ...computed(kind, selected(clean), nullable), name, isDouble };
}

/** `argument` is the aggregate's, for an item. Only `count()` has none. */
export function rollup(
  given: Value,
  aggregate: AggregateCall,
  argument: Callback<Value> | undefined,
  context: Context,
): Value {
  const list = checkedList(given);
  if (!argument) return countOf(list, context);
  const values = itemRows(mapped(list, argument, context), context);
  const rows = values.itemIs === 'outer' ? throughSubquery(values, context) : values;
  const order = aggregate.definition.dependsOnOrder ? orderOfItems(rows) : [];
  const result = aggregateSql(aggregate, rows.item, {
    context,
    order,
    name: list.name,
    over: IN_SUMMARY,
  });
  return fromOutside(result as Scalar | Json, rows, context);
}
