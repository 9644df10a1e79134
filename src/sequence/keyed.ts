// Steps that compare keys, as `eq` does.
import { CachedKeyIndex } from './CachedKeyIndex';
import { consume, type Cursor, END, Reader } from './Cursor';

type KeyOf<Item> = (item: Item) => unknown;

/** Its own loop, because the extra call in `filter` makes it slower than the peers. */
export function distinct<Item>(cursor: Cursor<Item>, keyOf: KeyOf<Item>): Cursor<Item> {
  const reader = new Reader(cursor);
  const index = new CachedKeyIndex();
  return {
    close: cursor.close,
    next() {
      let item = reader.read();
      while (item !== END && !index.isNew(keyOf(item))) item = reader.read();
      return item;
    },
  };
}

/** With all items at hand, counting first lets each group be allocated once, at its final size. */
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

function group<Item>(
  cursor: Cursor<Item>,
  keyOf: KeyOf<Item>,
): { index: CachedKeyIndex; groups: Item[][] } {
  const index = new CachedKeyIndex();
  if (cursor.remaining) return { index, groups: groupArray(cursor.remaining(), keyOf, index) };
  const groups: Item[][] = [];
  consume(cursor, (reader) => {
    for (let item; (item = reader.read()) !== END;) {
      const id = index.idOf(keyOf(item), true)!;
      if (id < groups.length) groups[id]!.push(item);
      else groups.push([item]);
    }
  });
  return { index, groups };
}

export function groupBy<Item>(cursor: Cursor<Item>, keyOf: KeyOf<Item>): [unknown, Item[]][] {
  const { index, groups } = group(cursor, keyOf);
  return groups.map((items, id) => [index.keys[id], items]);
}

export function countBy<Item>(cursor: Cursor<Item>, keyOf: KeyOf<Item>): [unknown, number][] {
  const index = new CachedKeyIndex();
  const counts: number[] = [];
  consume(cursor, (reader) => {
    for (let item; (item = reader.read()) !== END;) {
      const id = index.idOf(keyOf(item), true)!;
      if (id < counts.length) counts[id]!++;
      else counts.push(1);
    }
  });
  return counts.map((count, id) => [index.keys[id], count]);
}

export interface JoinSide<Item> {
  readonly open: () => Cursor<Item>;
  readonly keyOf: KeyOf<Item>;
}

/** Reads the right side whole and streams the left. `unmatched` pairs with an item that has no match. */
export function join<Left, Right>(
  { next, close }: Cursor<Left>,
  keyOf: KeyOf<Left>,
  right: JoinSide<Right>,
  unmatched: readonly undefined[],
): Cursor<[Left, Right | undefined]> {
  let table: { index: CachedKeyIndex; groups: Right[][] } | undefined;
  let left: Left;
  let matches: readonly (Right | undefined)[] = [];
  let place = 0;
  return {
    close,
    next() {
      const { index, groups } = (table ??= group(right.open(), right.keyOf));
      while (place === matches.length) {
        const item = next();
        if (item === END) return END;
        const key = keyOf((left = item));
        const id = key == null ? undefined : index.idOf(key);
        matches = id === undefined ? unmatched : groups[id]!;
        place = 0;
      }
      return [left, matches[place++]];
    },
  };
}
