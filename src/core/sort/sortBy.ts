// A large input is not sorted by comparing. Each key is turned into numbers, by value or by rank,
// and the row indices are radix-sorted.
import type { OrderBy, Settled } from '../types/helpers';
import { reject } from '../values/errors';
import { isArray, isIterable } from '../values/kinds';
import { checkSyncKeys } from './by';
import { toCriteria, type Criterion } from './Criterion';
import { sortByComparing } from './sortByComparing';
import { sortByRadix } from './sortByRadix';

/** Below this many rows, setting up the radix sort costs more than it saves. */
const RADIX_THRESHOLD = 200;

export const sortRows = <Row>(rows: readonly Row[], criteria: readonly Criterion[]): Row[] =>
  rows.length < RADIX_THRESHOLD ? sortByComparing(rows, criteria) : sortByRadix(rows, criteria);

/**
 * Sorts any iterable into a new array. Stable, and computes each key once a row.
 *
 * @example
 * sortBy([5, null, 9], F.desc()); // => [9, 5, null]
 */
export function sortBy<Row>(rows: Iterable<Row>, ...keys: OrderBy<Settled<Row>>[]): Row[] {
  if (!isIterable(rows)) reject('sortBy()', 'an array or another iterable of rows', rows);
  checkSyncKeys('sortBy()', keys);
  const criteria = toCriteria('sortBy()', keys);
  return sortRows((isArray(rows) ? rows : [...rows]) as readonly Row[], criteria);
}
