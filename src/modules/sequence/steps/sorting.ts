import type { Criterion } from '../../../core/sort/Criterion';
import { sortRows } from '../../../core/sort/sortBy';
import { atRow } from '../../../core/values/rowErrors';
import { type Cursor, CursorReader, isItem, type Poll, WAIT } from '../cursors/Cursor';
import { deferred } from '../cursors/streaming';
import { readColumns } from './readColumns';
import { Shortlist } from './Shortlist';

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

/** Its own loop, since most items cost so little here that the call in `drain` would add half. */
function sortFirst<Item>(
  cursor: Cursor<Item>,
  criteria: readonly Criterion[],
  count: number,
): Poll<Item[]> {
  const reader = new CursorReader(cursor);
  const shortlist = new Shortlist<Item>(count, criteria);
  let offered = 0;
  return () => {
    let item = reader.read();
    let index = offered;
    for (; isItem(item); item = reader.read(), index++) {
      try {
        shortlist.offer(item);
      } catch (error) {
        throw atRow(error, index);
      }
    }
    offered = index;
    return item === WAIT ? WAIT : shortlist.sorted();
  };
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
