import { bufferedItemsOf } from '../../../internal/streams/bufferedItems';
import { openSource } from '../../../internal/streams/closing';
import { type Cursor, END, WAIT } from './Cursor';
import { awaitClosing, WatchedPromise } from './waiting';

/** A generator cannot close before its next item comes, and an idle one may never have another. */
const CLOSE_TIMEOUT_MS = 1_000;

function withPatience(closing: unknown): Promise<unknown> {
  let timer: ReturnType<typeof setTimeout>;
  const timeUp = new Promise((resolve) => (timer = setTimeout(resolve, CLOSE_TIMEOUT_MS)));
  return Promise.race([closing, timeUp]).finally(() => clearTimeout(timer));
}

export function openAsyncIterable<Item>(source: AsyncIterable<Item>): Cursor<Item> {
  const { iterator, close } = openSource(source);
  const buffered = bufferedItemsOf(iterator);
  let read: WatchedPromise<IteratorResult<Item>> | undefined;
  let state: 'unread' | 'open' | 'closed' = 'unread';
  return {
    next() {
      if (!read && buffered?.has()) return buffered.take();
      // An iterator that throws or ends has closed itself.
      state = 'closed';
      const result = (read ??= new WatchedPromise(iterator.next())).poll();
      if (result !== WAIT) read = undefined;
      if (result !== WAIT && result.done) return END;
      state = 'open';
      return result === WAIT ? WAIT : result.value;
    },
    close() {
      if (state === 'closed') return;
      const isBetweenReads = state === 'open' && !read;
      state = 'closed';
      const closing = close(isBetweenReads);
      awaitClosing(read ? withPatience(closing) : closing);
    },
  };
}
