// How synchronous steps wait. A step registers a promise and returns `WAIT`. At the end of the
// chain, `drive` awaits that promise and polls again. So an item costs one `await`, however long
// the chain is.
import { isObject } from '../../../core/values/kinds';
import { type Poll, WAIT, type Wait } from './Cursor';

interface Notes {
  awaited: WatchedPromise<unknown> | undefined;
  readonly closings: PromiseLike<unknown>[];
}

/** The state of the `drive` whose poll is running. A poll is synchronous, so no other `drive` can interleave. */
let notes: Notes | undefined;

/** A promise that a step can ask for its value. */
export class WatchedPromise<Value> {
  readonly promise: Promise<Value>;
  state: 'pending' | 'fulfilled' | 'rejected' = 'pending';
  outcome: unknown;

  constructor(thenable: Value | PromiseLike<Value>) {
    // Two passes over a cache may both wait for it, and a lazy thenable would then run twice.
    this.promise = Promise.resolve(thenable);
  }

  poll(): Value | Wait {
    if (this.state === 'fulfilled') return this.outcome as Value;
    if (this.state === 'rejected') throw this.outcome;
    notes!.awaited = this;
    return WAIT;
  }
}

/** Makes `drive` wait for a source to finish closing before it returns its result. */
export function awaitClosing(closing: unknown): void {
  const promise = Promise.resolve(closing);
  markHandled(promise);
  // There is no `drive` yet if a sequence fails as its iterator is made.
  notes?.closings.push(promise);
}

function pollWith<Result>(own: Notes, poll: Poll<Result>): Result | Wait {
  // A callback may run a sequence of its own.
  const outer = notes;
  notes = own;
  try {
    return poll();
  } finally {
    notes = outer;
  }
}

/** Polls until there is a result, and until all that was closed on the way has finished closing. */
export async function drive<Result>(poll: Poll<Result>): Promise<Result> {
  const own: Notes = { awaited: undefined, closings: [] };
  try {
    let result = pollWith(own, poll);
    for (; result === WAIT; result = pollWith(own, poll)) {
      const pending = own.awaited!;
      try {
        pending.outcome = await pending.promise;
        pending.state = 'fulfilled';
      } catch (error) {
        pending.outcome = error;
        pending.state = 'rejected';
      }
    }
    if (own.closings.length) await Promise.all(own.closings);
    return result;
  } catch (error) {
    // The first error matters more than any that closing may raise.
    await Promise.allSettled(own.closings);
    throw error;
  }
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/** Keeps a rejection that nobody may wait for from being reported. A lazy thenable, such as a query, is not started. */
export function markHandled(value: unknown): void {
  if (isThenable(value) && value.constructor?.name === 'Promise') value.then(undefined, () => {});
}
