// Steps that work in constant memory. Each wraps a cursor in another, so a chain is one pass.
import { isIterable } from '../values/kinds';
import { type Cursor, END, type End, openArray, openIterable, Reader } from './Cursor';

export const map = <Item, Result>(
  { next, close }: Cursor<Item>,
  fn: (item: Item) => Result,
): Cursor<Result> => ({
  close,
  next() {
    const item = next();
    return item === END ? END : fn(item);
  },
});

export function filter<Item>(cursor: Cursor<Item>, test: (item: Item) => unknown): Cursor<Item> {
  const reader = new Reader(cursor);
  return {
    close: cursor.close,
    next() {
      let item = reader.read();
      while (item !== END && !test(item)) item = reader.read();
      return item;
    },
  };
}

/** The items of `inner`, and then those of each cursor that `open` gives. */
export function flatten<Outer, Item>(
  outer: Cursor<Outer>,
  open: (item: Outer) => Cursor<Item>,
  inner: Cursor<Item> = openArray([]),
): Cursor<Item> {
  return {
    next() {
      for (;;) {
        const item = inner.next();
        if (item !== END) return item;
        inner.close();
        const source = outer.next();
        if (source === END) return END;
        inner = open(source);
      }
    },
    close() {
      try {
        inner.close();
      } finally {
        outer.close();
      }
    },
  };
}

/** What `flatMap` makes of a result: a missing one is no item, and a string is one. */
export function openResult(result: unknown): Cursor<unknown> {
  if (result == null) return openArray([]);
  return isIterable(result) && typeof result !== 'string'
    ? openIterable(result)
    : openArray([result]);
}

export const take = <Item>({ next, close }: Cursor<Item>, count: number): Cursor<Item> => ({
  close,
  next() {
    const item = count-- > 0 ? next() : END;
    // At once, since nobody may ever ask for another.
    if (count <= 0) close();
    return item;
  },
});

export const drop = <Item>(cursor: Cursor<Item>, count: number): Cursor<Item> =>
  filter(cursor, () => count-- <= 0);

export function enumerate<Item>(cursor: Cursor<Item>): Cursor<[number, Item]> {
  let index = 0;
  return map(cursor, (item) => [index++, item]);
}

export function batch<Item>({ next, close }: Cursor<Item>, size: number): Cursor<Item[]> {
  let item: Item | End | undefined;
  return {
    close,
    next() {
      const items: Item[] = [];
      while (item !== END && items.length < size && (item = next()) !== END) items.push(item);
      return items.length ? items : END;
    },
  };
}

export function window<Item>(
  { next, close }: Cursor<Item>,
  size: number,
  stride: number,
): Cursor<Item[]> {
  let overlap: Item[] = [];
  let gap = 0;
  return {
    close,
    next() {
      const items = overlap;
      while (items.length < size) {
        const item = next();
        if (item === END) return END;
        if (gap > 0) gap--;
        else items.push(item);
      }
      overlap = items.slice(stride);
      gap = stride - size;
      return items;
    },
  };
}

/** A step that has to see everything first, but waits to be asked for its first item. */
export function deferred<Item>(close: () => void, compute: () => readonly Item[]): Cursor<Item> {
  let results: Cursor<Item> | undefined;
  return { close, next: () => (results ??= openArray(compute())).next() };
}
