import { orderingOf } from '../ast/brand';
import { rootNode } from '../ast/create';
import type { SortKey } from '../ast/nodes';
import { fieldNode } from '../builder/operands';
import { createComparator, sortKey } from '../builder/ordering';
import type { Comparator, OrderBy, Untyped } from '../types/helpers';
import { reject } from '../values/errors';
import { isAsyncFunction } from '../values/kinds';

/** All promises tie in a sort, so an async key would leave the rows as they are. */
export function checkSyncKeys(who: string, keys: readonly unknown[]): void {
  const key = keys.find(isAsyncFunction);
  if (key) reject(who, 'keys that are not async (AsyncSequence can sort by those)', key);
}

export function toSortKeys(keys: readonly unknown[], who = 'by()'): SortKey[] {
  checkSyncKeys(who, keys);
  if (keys.length === 0) return [sortKey(rootNode('F'))];
  return keys.flatMap((key) => orderingOf(key)?.keys ?? sortKey(fieldNode(who, key)));
}

/**
 * A comparator for `Array.sort`, in which each key breaks the ties of the one before.
 *
 * @example
 * ['b', 'aa', 'a'].sort(by(F.length.desc(), F)); // => ['aa', 'a', 'b']
 */
export function by<Row = Untyped>(...keys: OrderBy<Row>[]): Comparator<Row> {
  return createComparator(toSortKeys(keys)) as Comparator<Row>;
}
