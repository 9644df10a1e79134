// `filter`, `map`, `length` and `at`, on a list of any kind.
import { bound, caseOf, raw, sql } from '../../fragment/Sql';
import { not } from '../values/conditions';
import type { Context } from '../values/Context';
import { orderBy } from '../values/ordering';
import { isMissing } from '../values/scalars';
import {
  computed,
  type Condition,
  type ItemRows,
  type QueriedList,
  type Scalar,
  type Value,
} from '../values/Value';
import { checkKeyed, itemRows, onlyItem, orderOfItems, type List } from './itemRows';
import { totalOf } from './relatedTotals';

/** The body of a callback, which is translated again wherever its list is used. */
export interface Callback<Result> {
  /** The roots around it, if it reads any through `outer`. */
  readonly outer: readonly Value[];
  translate(item: Value, outer: readonly Value[]): Result;
}

function derived<Result>(
  source: List,
  callback: Callback<Result>,
  change: (rows: ItemRows, result: Result) => ItemRows,
  context: Context,
): QueriedList {
  return {
    type: 'list',
    name: source.name,
    presence: source.type === 'json' ? source : source.presence,
    inputs: [source, ...callback.outer],
    open([list, ...outer]) {
      const rows = itemRows(list as List, context);
      const match = outer.length ? undefined : rows.match;
      return change({ ...rows, match }, callback.translate(rows.item, outer));
    },
  };
}

export const filtered = (list: List, test: Callback<Condition>, context: Context): QueriedList =>
  derived(list, test, (rows, passes) => ({ ...rows, where: [...rows.where, passes] }), context);

export function mapped(list: List, callback: Callback<Value>, context: Context): QueriedList {
  const withItem = (rows: ItemRows, item: Value): ItemRows => ({
    ...rows,
    item,
    itemIs: callback.outer.length || rows.itemIs === 'outer' ? 'outer' : 'computed',
  });
  return derived(list, callback, withItem, context);
}

/** 0 for a missing list. */
export const countOfItems = (list: QueriedList, context: Context): Scalar =>
  computed('int', totalOf(raw('count(*)'), itemRows(list, context), context), false);

export function lengthOfList(list: QueriedList, context: Context): Scalar {
  const count = countOfItems(list, context);
  if (!list.presence) return count;
  return computed('int', caseOf([[not(isMissing(list, context)).sql, count.sql]]), true);
}

/** A negative index counts from the end. */
export function itemAt(list: QueriedList, index: number, context: Context): Value {
  const rows = itemRows(list, context);
  checkKeyed(list, rows);
  const direction = index < 0 ? 'desc' : 'asc';
  const order = orderBy(
    orderOfItems(rows).map((term) => ({ ...term, direction })),
    context,
  );
  const skipped = index < 0 ? -index - 1 : index;
  const offset = skipped ? sql` OFFSET ${bound(skipped)}` : raw('');
  return onlyItem(rows, context, sql` ${order} LIMIT 1${offset}`);
}
