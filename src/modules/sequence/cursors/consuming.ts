// Ways to read a cursor to its end.
import { numbered } from '../../../core/values/rowErrors';
import type { Accumulator } from '../../../internal/definitions/AggregateDefinition';
import {
  abandon,
  type Cursor,
  CursorReader,
  END,
  type End,
  isItem,
  type Poll,
  WAIT,
} from './Cursor';

/** Runs `poll`, and then closes the cursor, even after an error. */
export const thenClose =
  <Result>(cursor: Cursor, poll: Poll<Result>): Poll<Result> =>
  () => {
    let result: ReturnType<typeof poll>;
    try {
      result = poll();
    } catch (error) {
      abandon(cursor, error);
    }
    if (result !== WAIT) cursor.close();
    return result;
  };

/** Hands every item to `add`, and then asks for the result. */
export function drain<Item, Result>(
  cursor: Cursor<Item>,
  add: (item: Item) => void,
  result: () => Result,
): Poll<Result> {
  const reader = new CursorReader(cursor);
  const addNext = numbered(add);
  return () => {
    let item = reader.read();
    for (; isItem(item); item = reader.read()) addNext(item);
    return item === WAIT ? WAIT : result();
  };
}

export const accumulate = (values: Cursor, accumulator: Accumulator): Poll<unknown> =>
  drain(
    values,
    (value) => accumulator.add(value),
    () => accumulator.result(),
  );

/** Small enough for an engine's young heap. One array that grew to the end would be copied often. */
const CHUNK_LENGTH = 8_192;

export function toArray<Item>(cursor: Cursor<Item>): Poll<Item[]> {
  const reader = new CursorReader(cursor);
  const chunks: Item[][] = [];
  let chunk: Item[] = [];
  let length = 0;
  return () => {
    let item = reader.read();
    for (; isItem(item); item = reader.read()) {
      if (length === CHUNK_LENGTH) {
        chunks.push(chunk);
        chunk = new Array<Item>(CHUNK_LENGTH);
        length = 0;
      }
      chunk[length++] = item;
    }
    if (item === WAIT) return WAIT;
    chunk.length = length;
    return chunks.length ? ([] as Item[]).concat(...chunks, chunk) : chunk;
  };
}

interface PolledIterator<Item> {
  readonly next: Poll<IteratorResult<Item>>;
  readonly return: Poll<IteratorResult<Item>>;
  /** `yield*` calls it with an error that is thrown into the generator. */
  throw(error: unknown): never;
}

/** Not a generator, which would skip its cleaning up if it were closed before its first step. */
export function iterate<Item>(cursor: Cursor<Item>): PolledIterator<Item> {
  let isOpen = true;
  const finish = (): IteratorResult<Item> => {
    isOpen = false;
    cursor.close();
    return { done: true, value: undefined };
  };
  function fail(error: unknown): never {
    isOpen = false;
    abandon(cursor, error);
  }
  return {
    next() {
      let item: ReturnType<Poll<Item | End>>;
      try {
        item = isOpen ? cursor.next() : END;
      } catch (error) {
        fail(error);
      }
      if (item === WAIT) return WAIT;
      return item === END ? finish() : { done: false, value: item };
    },
    return: finish,
    throw: fail,
  };
}
