import { orderingOf } from '../builder/brand';
import { rowFunction } from '../builder/convert';
import { compile } from '../compile/compile';
import type { OrderingNode } from '../ast/nodes';
import type { OrderBy } from '../types/helpers';
import { createCompare } from '../values/compare';
import { reject } from '../values/errors';
import { isArray, isIterable } from '../values/kinds';
import { type Criterion, orderByComparing } from './orderByComparing';
import { orderByRadix } from './orderByRadix';

/** Below this many rows, setting up the radix sort costs more than it saves. */
const RADIX_THRESHOLD = 200;

const ascending = /* @__PURE__ */ createCompare('asc', {});
const criteriaByOrdering = new WeakMap<OrderingNode, Criterion[]>();

function criteriaOf(who: string, key: unknown): Criterion[] {
  const ordering = orderingOf(key);
  if (!ordering) {
    return [{ keyOf: rowFunction(who, key), compare: ascending, direction: 'asc', options: {} }];
  }
  let criteria = criteriaByOrdering.get(ordering);
  if (!criteria) {
    criteria = ordering.keys.map(({ by, direction, options }) => {
      return { keyOf: compile(by), compare: createCompare(direction, options), direction, options };
    });
    criteriaByOrdering.set(ordering, criteria);
  }
  return criteria;
}

/** Checks the keys at once, and gives a function that sorts by them into a new array. */
export function createSorter(
  who: string,
  keys: readonly unknown[],
): <Row>(rows: readonly Row[]) => Row[] {
  const criteria: Criterion[] = [];
  for (const key of keys.length ? keys : [(row: unknown) => row]) {
    criteria.push(...criteriaOf(who, key));
  }
  return <Row>(rows: readonly Row[]) => {
    const order = (rows.length < RADIX_THRESHOLD ? orderByComparing : orderByRadix)(rows, criteria);
    const sorted = new Array<Row>(order.length);
    for (let i = 0; i < order.length; i++) sorted[i] = rows[order[i]!]!;
    return sorted;
  };
}

/**
 * Sorts any iterable into a new array. Stable, and computes each key once a row.
 *
 * @example
 * sortBy([5, null, 9], F.desc()); // => [9, 5, null]
 */
export function sortBy<Row>(rows: Iterable<Row>, ...keys: OrderBy<NoInfer<Row>>[]): Row[] {
  if (!isIterable(rows)) reject('sortBy()', 'an array or another iterable of rows', rows);
  return createSorter('sortBy()', keys)((isArray(rows) ? rows : [...rows]) as readonly Row[]);
}
