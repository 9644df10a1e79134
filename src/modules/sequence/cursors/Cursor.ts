import { isArray } from '../../../core/values/kinds';

/** Stands for the end, so that an item needs no `{ done, value }` around it. */
export const END: unique symbol = Symbol('end');
export type End = typeof END;

/**
 * Stands for "not yet: ask again". A step passes it on and keeps its place, so that the same code
 * serves sync and async sequences. It starts only in `waiting.ts`.
 */
export const WAIT: unique symbol = Symbol('wait');
export type Wait = typeof WAIT;

/** Gets on with some work as far as it can without waiting. */
export type Poll<Result> = () => Result | Wait;

export const isItem = <Item>(answer: Item | End | Wait): answer is Item =>
  typeof answer !== 'symbol' || (answer !== END && answer !== WAIT);

/** One pass over some items. Whoever opens a cursor closes it; closing twice does no harm. */
export interface Cursor<Item = unknown> {
  /** Is not called again once it has given `END`. */
  readonly next: Poll<Item | End>;
  readonly close: () => void;
  /** All the items, if they are at hand. It stands in for `next`, and such a cursor has nothing to close. */
  readonly array?: readonly Item[];
  /** Hears, before the first `next`, that no more than `count` items will be asked for. */
  readonly limit?: ((count: number) => void) | undefined;
  /** If it can, gives a quicker cursor to use in its place, whose items have only these keys. */
  readonly project?: (keys: readonly string[]) => Cursor<Item> | undefined;
}

export type Opener<Item = unknown> = () => Cursor<Item>;

export const nothingToClose = (): void => {};

export const EMPTY: Cursor<never> = { next: () => END, close: nothingToClose };

export function openArray<Item>(array: readonly Item[]): Cursor<Item> {
  let index = 0;
  return {
    next: () => (index < array.length ? array[index++]! : END),
    close: nothingToClose,
    array,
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

export function closeBoth(first: () => void, second: () => void): void {
  try {
    first();
  } finally {
    second();
  }
}

/** Closes a cursor after an error, which matters more than any that closing may raise. */
export function abandon(cursor: Cursor, error: unknown): never {
  try {
    cursor.close();
  } catch {
    // As in `for…of`.
  }
  throw error;
}

/** Reads a cursor. Being one class, it is inlined where a call of `next` would not be. */
export class CursorReader<Item> {
  readonly #next: Poll<Item | End>;
  readonly #array: readonly Item[] | undefined;
  #index = 0;

  constructor(cursor: Cursor<Item>) {
    this.#next = cursor.next;
    this.#array = cursor.array;
  }

  read(): Item | End | Wait {
    const array = this.#array;
    if (array === undefined) return this.#next();
    return this.#index < array.length ? array[this.#index++]! : END;
  }
}
