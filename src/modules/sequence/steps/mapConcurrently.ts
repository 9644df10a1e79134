import type { Evaluator } from '../../../core/operators/Operator';
import { atRow } from '../../../core/values/rowErrors';
import { toAsyncIterator } from '../cursors/asyncTiming';
import { type Cursor, END, WAIT } from '../cursors/Cursor';
import { awaitClosing, WatchedPromise } from '../cursors/waiting';

/**
 * `map`, with up to `concurrency` items in flight. It reads in the background, so that a slow
 * source does not hold back a result that is ready.
 */
export function mapConcurrently(cursor: Cursor, fn: Evaluator, concurrency: number): Cursor {
  const source = toAsyncIterator(cursor);
  /** Keyed by position, since `shift` on a long array would move all the other results. */
  const results = new Map<number, WatchedPromise<unknown>>();
  let handedOn = 0;
  let wanted = Infinity;
  /** How far to read ahead. It moves on only when an item is asked for. */
  let horizon = 0;
  let isReading = false;
  let isOver = false;

  async function readAndCall(position: number): Promise<unknown> {
    isReading = true;
    const { done, value } = await source.next();
    isReading = false;
    if (done || isOver) {
      isOver = true;
      return END;
    }
    try {
      const result = fn(value);
      readAhead();
      return await result;
    } catch (error) {
      throw atRow(error, position);
    }
  }

  function readAhead(): void {
    const position = handedOn + results.size;
    if (isReading || isOver || position >= horizon) return;
    const result = readAndCall(position);
    // A failure is thrown in its turn, but no new call starts after it.
    result.catch(() => (isOver = true));
    results.set(position, new WatchedPromise(result));
  }

  return {
    next() {
      horizon = Math.min(handedOn + concurrency, wanted);
      readAhead();
      const result = results.has(handedOn) ? results.get(handedOn)!.poll() : END;
      if (result !== WAIT) results.delete(handedOn++);
      return result;
    },
    close() {
      isOver = true;
      awaitClosing(source.return!());
    },
    limit(count) {
      wanted = count;
      cursor.limit?.(count);
    },
  };
}
