// A sequence is a chain of cursors, not of generators, so that its steps fuse into one pass. Sync
// and async sequences share those steps, and `Timing` holds everything that differs between the
// two.
//
// A sequence owns a source as soon as it is passed in, and a step closes the inputs that it never
// opened. So a stream that waits for its turn already has an error listener, and is closed if that
// turn never comes.
import { isArray } from '../../../core/values/kinds';

/** Marks the end, so that an item needs no `{ done, value }` wrapper. */
export const END: unique symbol = Symbol('end');
export type End = typeof END;

/**
 * Means "not ready yet: ask again". A step passes it on and keeps its state, so that the same code
 * works for sync and async sequences. It originates only in `waiting.ts`.
 */
export const WAIT: unique symbol = Symbol('wait');
export type Wait = typeof WAIT;

/** Continues some work as far as it can without waiting. */
export type Poll<Result> = () => Result | Wait;

export const isItem = <Item>(answer: Item | End | Wait): answer is Item =>
  typeof answer !== 'symbol' || (answer !== END && answer !== WAIT);

/** One pass over some items. Whoever opens a cursor closes it; closing twice does no harm. */
export interface Cursor<Item = unknown> {
  /** It is not called again once it has returned `END`. */
  readonly next: Poll<Item | End>;
  readonly close: () => void;
  /**
   * All the items, if they are already in memory. It can be used instead of `next`, and such a
   * cursor has nothing to close.
   */
  readonly array?: readonly Item[];
  /** Called before the first `next`, if no more than `count` items will be read. */
  readonly limit?: ((count: number) => void) | undefined;
  /** If possible, returns a faster cursor to use instead, whose items have only these keys. */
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
    // The first error wins, as it does in `for…of`.
  }
  throw error;
}

/** Reads a cursor. Since it is a single class, the engine can inline it where a call of `next` would be megamorphic. */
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
