import { isArray } from '../values/kinds';

/** Stands for the end, so that an item needs no `{ done, value }` around it. */
export const END: unique symbol = Symbol('end');
export type End = typeof END;

/** One pass over some items. Whoever opens a cursor closes it; closing twice does no harm. */
export interface Cursor<Item> {
  /** Is not called again once it has given `END`. */
  readonly next: () => Item | End;
  readonly close: () => void;
  /** The items still to come, if they are at hand in an array. It stands in for `next`, and such a cursor has nothing to close. */
  readonly remaining?: () => readonly Item[];
}

export const nothingToClose = (): void => {};

export function openArray<Item>(items: readonly Item[]): Cursor<Item> {
  let index = 0;
  return {
    next: () => (index < items.length ? items[index++]! : END),
    close: nothingToClose,
    remaining: () => (index ? items.slice(index) : items),
  };
}

export function openIterable<Item>(source: Iterable<Item>): Cursor<Item> {
  if (isArray(source) && source[Symbol.iterator] === [][Symbol.iterator]) {
    return openArray(source as readonly Item[]);
  }
  const iterator = source[Symbol.iterator]();
  let isOpen = true;
  return {
    next() {
      // An iterator that throws or ends has closed itself.
      isOpen = false;
      const { done, value } = iterator.next();
      isOpen = !done;
      return done ? END : value;
    },
    close() {
      if (!isOpen) return;
      isOpen = false;
      iterator.return?.();
    },
  };
}

/** Closes a cursor after an error, which matters more than any that closing may raise. */
export function abandon(cursor: Cursor<unknown>, error: unknown): never {
  try {
    cursor.close();
  } catch {
    // As in `for…of`.
  }
  throw error;
}

/** Reads a cursor. Being one class, it is inlined where a call of `next` would not be. */
export class Reader<Item> {
  readonly #next: () => Item | End;
  readonly #items: readonly Item[] | undefined;
  #index = 0;

  constructor(cursor: Cursor<Item>) {
    this.#next = cursor.next;
    this.#items = cursor.remaining?.();
  }

  read(): Item | End {
    const items = this.#items;
    if (items === undefined) return this.#next();
    return this.#index < items.length ? items[this.#index++]! : END;
  }
}

/** Lets `use` read the cursor, and closes it whatever happens. */
export function consume<Item, Result>(
  cursor: Cursor<Item>,
  use: (reader: Reader<Item>) => Result,
): Result {
  let result: Result;
  try {
    result = use(new Reader(cursor));
  } catch (error) {
    abandon(cursor, error);
  }
  cursor.close();
  return result;
}

/** Small enough for an engine's young heap. One array that grew to the end would be copied often. */
const CHUNK_LENGTH = 8_192;

export const toArray = <Item>(cursor: Cursor<Item>): Item[] =>
  consume(cursor, (reader) => {
    const chunks: Item[][] = [];
    let chunk: Item[] = [];
    let length = 0;
    for (let item; (item = reader.read()) !== END;) {
      if (length === CHUNK_LENGTH) {
        chunks.push(chunk);
        chunk = new Array<Item>(CHUNK_LENGTH);
        length = 0;
      }
      chunk[length++] = item;
    }
    chunk.length = length;
    return chunks.length ? ([] as Item[]).concat(...chunks, chunk) : chunk;
  });

/** Not a generator, which would skip its cleaning up if it were closed before its first step. */
export function toIterator<Item>(cursor: Cursor<Item>): IterableIterator<Item> {
  let isOpen = true;
  const finish = (): IteratorResult<Item> => {
    isOpen = false;
    cursor.close();
    return { done: true, value: undefined };
  };
  return {
    next() {
      let item: Item | End = END;
      try {
        if (isOpen) item = cursor.next();
      } catch (error) {
        isOpen = false;
        abandon(cursor, error);
      }
      return item === END ? finish() : { done: false, value: item };
    },
    return: finish,
    [Symbol.iterator]() {
      return this;
    },
  };
}
