// An async iterator's `return()` waits for the read before it, which an idle source never finishes.
// And a generator that has not started skips its `finally`. These wrappers close a source in both cases.

import { hasMethod } from '../../core/values/kinds';
import { claimNodeSource, destroyIfNodeStream } from './nodeSources';

const DONE = { done: true, value: undefined } as const;

/** A web stream's reader can be cancelled during a read, unlike its iterator. Safari has only the reader. */
export function openWebStream<Item>(stream: ReadableStream<Item>): AsyncIterator<Item> {
  const reader = stream.getReader();
  let isReleased = false;
  function release(): typeof DONE {
    isReleased = true;
    reader.releaseLock();
    return DONE;
  }
  return {
    next: () => reader.read().then((result) => (result.done ? release() : result)),
    return: async () => (isReleased ? DONE : reader.cancel().then(release)),
  };
}

/** The iterator of a source, and a way to close it that does not wait for a stream's next item. */
export interface OpenSource<Item> {
  readonly iterator: AsyncIterator<Item>;
  /** `isBetweenReads` is true if the source has been read from, and no read is pending. */
  close(isBetweenReads: boolean): unknown;
}

export function openSource<Item>(source: AsyncIterable<Item>): OpenSource<Item> {
  const iterator = hasMethod(source, 'getReader')
    ? openWebStream(source as object as ReadableStream<Item>)
    : source[Symbol.asyncIterator]();
  return {
    iterator,
    close(isBetweenReads) {
      if (!isBetweenReads) destroyIfNodeStream(source);
      return iterator.return?.();
    },
  };
}

/** Runs a generator over a source, and closes the source whenever the generator is stopped. */
export function closingWithGenerator<Item, Result>(
  given: AsyncIterable<Item>,
  generate: (items: AsyncIterable<Item>) => AsyncGenerator<Result>,
): AsyncGenerator<Result> {
  const source = claimNodeSource(given) as AsyncIterable<Item>;
  let opened: OpenSource<Item> | undefined;
  let state: 'unread' | 'reading' | 'paused' | 'closed' = 'unread';

  async function close(): Promise<typeof DONE> {
    const before = state;
    state = 'closed';
    if (before !== 'closed') await (opened ??= openSource(source)).close(before === 'paused');
    return DONE;
  }

  async function next(): Promise<IteratorResult<Item>> {
    const isClosed = (): boolean => state === 'closed';
    if (isClosed()) return DONE;
    state = 'reading';
    try {
      const result = await (opened ??= openSource(source)).iterator.next();
      if (isClosed()) return DONE;
      state = result.done ? 'closed' : 'paused';
      return result;
    } catch (error) {
      // Closing a stream fails the read that was waiting on it.
      if (isClosed()) return DONE;
      state = 'closed';
      throw error;
    }
  }

  const generator = generate({ [Symbol.asyncIterator]: () => ({ next, return: close }) });
  for (const name of ['return', 'throw'] as const) {
    const stop = generator[name].bind(generator);
    generator[name] = (value: unknown) => {
      const [closing, stopping] = [close(), stop(value)];
      return Promise.allSettled([closing, stopping])
        .then(() => stopping)
        .then((result) => closing.then(() => result));
    };
  }
  return generator;
}
