// Steps that compare keys, as `eq` does.
import { isArray, isObject, isPlainObject } from '../../../core/values/kinds';
import { isBlank } from '../../../core/values/speciesOf';
import { CachedKeyIndex } from '../../../internal/keys/CachedKeyIndex';
import { drain } from '../cursors/consuming';
import {
  closeBoth,
  type Cursor,
  CursorReader,
  EMPTY,
  isItem,
  type Poll,
  WAIT,
} from '../cursors/Cursor';

type KeyOf<Item> = (item: Item) => unknown;

/** Its own loop, because the extra call in `filter` makes it slower than the peers. */
export function distinct<Item>(cursor: Cursor<Item>, keyOf: KeyOf<Item>): Cursor<Item> {
  const reader = new CursorReader(cursor);
  const index = new CachedKeyIndex();
  return {
    close: cursor.close,
    next() {
      let item = reader.read();
      while (isItem(item) && !index.isNew(keyOf(item))) item = reader.read();
      return item;
    },
  };
}

/** If all the items are in memory, counting first lets each group be allocated once, at its final size. */
function groupArray<Item>(
  items: readonly Item[],
  keyOf: KeyOf<Item>,
  index: CachedKeyIndex,
): Item[][] {
  const ids = new Int32Array(items.length);
  const sizes: number[] = [];
  for (let i = 0; i < ids.length; i++) {
    const id = (ids[i] = index.idOf(keyOf(items[i]!), true)!);
    if (id < sizes.length) sizes[id]!++;
    else sizes.push(1);
  }
  const groups = sizes.map((size) => new Array<Item>(size));
  for (let i = ids.length - 1; i >= 0; i--) groups[ids[i]!]![--sizes[ids[i]!]!] = items[i]!;
  return groups;
}

/** The items of each key, by the key's number in `index`. */
function group<Item>(
  cursor: Cursor<Item>,
  keyOf: KeyOf<Item>,
  index: CachedKeyIndex,
): Poll<Item[][]> {
  const { array } = cursor;
  if (array) return () => groupArray(array, keyOf, index);
  const groups: Item[][] = [];
  function add(item: Item): void {
    const id = index.idOf(keyOf(item), true)!;
    if (id < groups.length) groups[id]!.push(item);
    else groups.push([item]);
  }
  return drain(cursor, add, () => groups);
}

export function groupBy<Item>(cursor: Cursor<Item>, keyOf: KeyOf<Item>): Poll<[unknown, Item[]][]> {
  const index = new CachedKeyIndex();
  const poll = group(cursor, keyOf, index);
  return () => {
    const groups = poll();
    return groups === WAIT ? WAIT : groups.map((items, id) => [index.keys[id], items]);
  };
}

/** Its own loop, as in `distinct`. */
export function countBy<Item>(cursor: Cursor<Item>, keyOf: KeyOf<Item>): Poll<[unknown, number][]> {
  const reader = new CursorReader(cursor);
  const index = new CachedKeyIndex();
  const counts: number[] = [];
  return () => {
    let item = reader.read();
    for (; isItem(item); item = reader.read()) {
      const id = index.idOf(keyOf(item), true)!;
      if (id < counts.length) counts[id]!++;
      else counts.push(1);
    }
    return item === WAIT ? WAIT : counts.map((count, id) => [index.keys[id], count]);
  };
}

/** As in SQL, such a key matches nothing. A composite key is a `tuple` or a `record`, to any depth. */
function hasBlankPart(key: unknown): boolean {
  if (!isObject(key)) return key == null || key !== key;
  // A Set visits what is added as it goes, and nothing twice, so a key may hold itself.
  const parts = new Set<unknown>([key]);
  for (const part of parts) {
    if (isArray(part)) for (const item of part) parts.add(item);
    else if (isPlainObject(part)) for (const value of Object.values(part)) parts.add(value);
    else if (isBlank(part)) return true;
  }
  return false;
}

/** Reads the right side whole and streams the left. `unmatched` pairs with an item that has no match. */
export function join<Left, Right>(
  { next, close }: Cursor<Left>,
  keyOf: KeyOf<Left>,
  openRight: () => readonly [Cursor<Right>, KeyOf<Right>],
  unmatched: readonly undefined[],
): Cursor<[Left, Right | undefined]> {
  const index = new CachedKeyIndex();
  let right: Cursor<Right> = EMPTY;
  let readRight: Poll<Right[][]> | undefined;
  let groups: ReturnType<Poll<Right[][]>> = WAIT;
  let left: Left;
  let matches: readonly (Right | undefined)[] = [];
  let place = 0;
  /** Cached by the key's id, so that each key is inspected only once. */
  let isBlankKey: (boolean | undefined)[] = [];

  function startRight(): Poll<Right[][]> {
    const [cursor, rightKeyOf] = openRight();
    right = cursor;
    return group(cursor, rightKeyOf, index);
  }
  return {
    close: () => closeBoth(right.close, close),
    next() {
      if (groups === WAIT) {
        groups = (readRight ??= startRight())();
        if (groups === WAIT) return WAIT;
        isBlankKey = new Array<boolean>(groups.length);
      }
      while (place === matches.length) {
        const item = next();
        if (!isItem(item)) return item;
        const key = keyOf((left = item));
        const id = index.idOf(key);
        matches =
          id === undefined || (isBlankKey[id] ??= hasBlankPart(key)) ? unmatched : groups[id]!;
        place = 0;
      }
      return [left, matches[place++]];
    },
  };
}
