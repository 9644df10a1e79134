import type { Criterion } from '../sort/Criterion';
import { sortRows } from '../sort/sortBy';
import { drain } from './consuming';
import type { Cursor, Poll } from './Cursor';
import { readColumns } from './readColumns';
import { Shortlist } from './Shortlist';
import { deferred } from './streaming';

/** The positions of some items in sorted order, from the keys that were read for each criterion. */
export function sortPositions(
  count: number,
  criteria: readonly Criterion[],
  keys: readonly (readonly unknown[])[],
): number[] {
  const positions = new Array<number>(count);
  for (let position = 0; position < count; position++) positions[position] = position;
  const byPosition = criteria.map((criterion, k) => ({
    ...criterion,
    keyOf: (position: unknown) => keys[k]![position as number],
  }));
  return criteria.length ? sortRows(positions, byPosition) : positions;
}

function sortAll<Item>(cursor: Cursor<Item>, criteria: readonly Criterion[]): Poll<Item[]> {
  const { array } = cursor;
  if (array) return () => sortRows(array, criteria);
  return readColumns(
    cursor,
    criteria.map(({ keyOf }) => keyOf),
    (items, keys) =>
      sortPositions(items.length, criteria, keys).map((position) => items[position]!),
  );
}

function sortFirst<Item>(
  cursor: Cursor<Item>,
  criteria: readonly Criterion[],
  count: number,
): Poll<Item[]> {
  const shortlist = new Shortlist<Item>(count, criteria);
  return drain(
    cursor,
    (item) => shortlist.offer(item),
    () => shortlist.sorted(),
  );
}

/** For more than this share of an array, the radix sort of it all is quicker. */
const SHORTLISTED_SHARE = 1 / 100;

export function sort<Item>(cursor: Cursor<Item>, criteria: readonly Criterion[]): Cursor<Item> {
  let wanted = Infinity;
  const start = (): Poll<Item[]> =>
    wanted < (cursor.array?.length ?? Infinity) * SHORTLISTED_SHARE
      ? sortFirst(cursor, criteria, wanted)
      : sortAll(cursor, criteria);
  return { ...deferred(cursor, start), limit: (count) => (wanted = count) };
}
