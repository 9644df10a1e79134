// Steps that work in constant memory. Each wraps a cursor in another, so a chain is one pass.
import { atRow } from '../../../core/values/rowErrors';
import { checkVerdict } from '../../../internal/steps/checks';
import {
  closeBoth,
  type Cursor,
  CursorReader,
  EMPTY,
  END,
  isItem,
  openArray,
  type Poll,
  WAIT,
} from './Cursor';

// `map` and `filter` count their items themselves, since the extra call of `numbered` slows them by a fifth.

export function map<Item, Result>(
  { next, close, limit }: Cursor<Item>,
  fn: (item: Item) => Result,
): Cursor<Result> {
  let index = -1;
  return {
    close,
    limit,
    next() {
      const item = next();
      if (!isItem(item)) return item;
      index++;
      try {
        return fn(item);
      } catch (error) {
        throw atRow(error, index);
      }
    },
  };
}

export function filter<Item>(cursor: Cursor<Item>, test: (item: Item) => unknown): Cursor<Item> {
  const reader = new CursorReader(cursor);
  let index = -1;
  return {
    close: cursor.close,
    next() {
      for (;;) {
        const item = reader.read();
        if (!isItem(item)) return item;
        index++;
        let verdict: unknown;
        try {
          verdict = test(item);
        } catch (error) {
          throw atRow(error, index);
        }
        if (typeof verdict === 'function') checkVerdict('filter()', verdict);
        if (verdict) return item;
      }
    },
  };
}

/** The items of `inner`, and then those of each cursor that `open` gives. */
export function flatten<Outer, Item>(
  outer: Cursor<Outer>,
  open: (item: Outer) => Cursor<Item>,
  inner: Cursor<Item> = EMPTY,
): Cursor<Item> {
  return {
    next() {
      for (;;) {
        const item = inner.next();
        if (item !== END) return item;
        inner.close();
        inner = EMPTY;
        const source = outer.next();
        if (!isItem(source)) return source;
        inner = open(source);
      }
    },
    close: () => closeBoth(inner.close, outer.close),
  };
}

export function take<Item>({ next, close, limit }: Cursor<Item>, count: number): Cursor<Item> {
  limit?.(count);
  return {
    close,
    limit: (fewer) => limit?.(Math.min(count, fewer)),
    next() {
      const item = count > 0 ? next() : END;
      // The source is closed with the last item, since nobody may ever ask for the end.
      if (item !== WAIT && --count <= 0) close();
      return item;
    },
  };
}

export const drop = <Item>(cursor: Cursor<Item>, count: number): Cursor<Item> => ({
  ...filter(cursor, () => count-- <= 0),
  limit: (wanted) => cursor.limit?.(count + wanted),
});

export function enumerate<Item>(cursor: Cursor<Item>): Cursor<[number, Item]> {
  let index = 0;
  return map(cursor, (item) => [index++, item]);
}

export function batch<Item>({ next, close }: Cursor<Item>, size: number): Cursor<Item[]> {
  let items: Item[] = [];
  let hasEnded = false;
  return {
    close,
    next() {
      while (!hasEnded && items.length < size) {
        const item = next();
        if (item === WAIT) return WAIT;
        if (item === END) hasEnded = true;
        else items.push(item);
      }
      const full = items;
      items = [];
      return full.length ? full : END;
    },
  };
}

export function window<Item>(
  { next, close }: Cursor<Item>,
  size: number,
  stride: number,
): Cursor<Item[]> {
  let items: Item[] = [];
  let gap = 0;
  return {
    close,
    next() {
      while (items.length < size) {
        const item = next();
        if (!isItem(item)) return item;
        if (gap > 0) gap--;
        else items.push(item);
      }
      const full = items;
      items = full.slice(stride);
      gap = stride - size;
      return full;
    },
  };
}

/** A step that has to see everything first, but waits to be asked for its first item. */
export function deferred<Item>(
  { close }: Cursor,
  start: () => Poll<readonly Item[]>,
): Cursor<Item> {
  let compute: Poll<readonly Item[]> | undefined;
  let results: Cursor<Item> | undefined;
  return {
    close,
    next() {
      if (!results) {
        const array = (compute ??= start())();
        if (array === WAIT) return WAIT;
        results = openArray(array);
      }
      return results.next();
    },
  };
}
