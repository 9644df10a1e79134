import type { Evaluator } from '../../../core/operators/Operator';
import { reject } from '../../../core/values/errors';
import { isArray, isAsyncIterable, isIterable, tagOf } from '../../../core/values/kinds';
import { atRow } from '../../../core/values/rowErrors';
import { checkVerdict } from '../../../internal/steps/checks';
import { claimNodeSource } from '../../../internal/streams/nodeSources';
import { iterate } from './consuming';
import { isItem, openIterable, WAIT, type Cursor } from './Cursor';
import { openAsyncIterable } from './openAsyncIterable';
import type { Timing } from './Timing';
import { drive, isThenable, markHandled, WatchedPromise } from './waiting';

/** Holds each item back until `fn`'s result for it has resolved. The step's own call then just returns that result. */
function attach({ next, close, limit }: Cursor, fn: Evaluator): [Cursor, Evaluator] {
  let item: unknown;
  let result: unknown;
  let pending: WatchedPromise<unknown> | undefined;
  let index = -1;
  function nextWithResult(): unknown {
    if (!pending) {
      item = next();
      if (!isItem(item)) return item;
      index++;
    }
    try {
      if (!pending) {
        result = fn(item);
        if (!isThenable(result)) return item;
        pending = new WatchedPromise(result);
      }
      result = pending.poll();
    } catch (error) {
      throw atRow(error, index);
    }
    if (result === WAIT) return WAIT;
    pending = undefined;
    return item;
  }
  return [{ next: nextWithResult, close, limit }, () => result];
}

/**
 * `map` or `filter` in one layer, where `attach` would add a second. Every item passes each layer twice,
 * once with `WAIT` and once with its value, so this is the largest part of a short chain's time.
 */
function mapOrFilter({ next, close, limit }: Cursor, fn: Evaluator, isFilter: boolean): Cursor {
  let item: unknown;
  let pending: WatchedPromise<unknown> | undefined;
  let index = -1;
  function nextResult(): unknown {
    for (;;) {
      let result: unknown;
      if (!pending) {
        const answer = next();
        if (!isItem(answer)) return answer;
        item = answer;
        index++;
      }
      try {
        if (!pending) result = fn(item);
        if (pending || isThenable(result)) {
          result = (pending ??= new WatchedPromise(result)).poll();
          if (result === WAIT) return WAIT;
          pending = undefined;
        }
      } catch (error) {
        throw atRow(error, index);
      }
      if (!isFilter) return result;
      if (typeof result === 'function') checkVerdict('filter()', result);
      if (result) return item;
    }
  }
  return { next: nextResult, close, limit: isFilter ? undefined : limit };
}

/** As in `for await`, a sync source's promises stand for their values. */
function adopt(cursor: Cursor): Cursor {
  // These may not have been claimed: they were added since, or come from a sync sequence or a `flatMap`.
  cursor.array?.forEach(markHandled);
  return mapOrFilter(cursor, (item) => item, false);
}

function claim(source: unknown): unknown {
  if (isAsyncIterable(source)) return claimNodeSource(source);
  // A promise among the items may be rejected long before its turn.
  if (isArray(source) || tagOf(source) === 'Set') (source as Set<unknown>).forEach(markHandled);
  return source;
}

export const ASYNC: Timing = {
  accepts: (source) => isAsyncIterable(source) || isIterable(source),
  refuse: (who, source) => reject(who, 'an async iterable, an array or another iterable', source),
  claim,
  open: (source) =>
    isAsyncIterable(source)
      ? openAsyncIterable(source)
      : adopt(openIterable(source as Iterable<unknown>)),
  adopt,
  rejectPromises: (_who, _field, fn) => fn,
  attach,
  map: (cursor, fn) => mapOrFilter(cursor, fn, false),
  filter: (cursor, test) => mapOrFilter(cursor, test, true),
  run: drive,
};

export function toAsyncIterator<Item>(cursor: Cursor<Item>): AsyncIterableIterator<Item> {
  const polls = iterate(cursor);
  const step = (): Promise<IteratorResult<Item>> => drive(polls.next);
  let last: Promise<IteratorResult<Item>> | undefined;
  return {
    // Overlapping calls resolve in the order in which they were made.
    next: () => (last = last ? last.then(step, step) : step()),
    // It does not queue, since the read before it may never end.
    return: () => drive(polls.return),
    throw: (error: unknown) => drive(() => polls.throw(error)),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
