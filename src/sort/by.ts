import { orderingOf } from '../ast/brand';
import { rootNode } from '../ast/create';
import type { SortKey } from '../ast/nodes';
import { fieldNode } from '../builder/operands';
import { createComparator, sortKey } from '../builder/ordering';
import type { Comparator, OrderBy, Untyped } from '../types/helpers';

export function toSortKeys(keys: readonly unknown[], who = 'by()'): SortKey[] {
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
