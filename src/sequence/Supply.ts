import { abandon, type Cursor, END, type End, nothingToClose } from './Cursor';

/** Where a sequence's items come from, and how often they can. */
export interface Supply<Item> {
  /** A cursor over all that is left. */
  open(): Cursor<Item>;
  /** The next item. It stays where it is unless `advance` is set. */
  head(advance: boolean): Item | End;
}

function spent(): never {
  throw new TypeError(
    'This sequence has been consumed, and a sequence makes one pass. Call cache() on it first to run it again.',
  );
}

/** One pass, of which `first` and `peek` may take the start and something else the rest. */
export function onePass<Item>(openSource: () => Cursor<Item>): Supply<Item> {
  let started: Cursor<Item> | undefined;
  let peeked: [Item | End] | undefined;
  let state: 'ready' | 'ended' | 'spent' = 'ready';

  return {
    open() {
      if (state !== 'ready') spent();
      state = 'spent';
      const cursor = started ?? openSource();
      if (!peeked) return cursor;
      return { close: cursor.close, next: () => (peeked!.length ? peeked!.pop()! : cursor.next()) };
    },
    head(advance) {
      if (state === 'ended') return END;
      if (state === 'spent') spent();
      // Spent for now, so that it stays so if the source throws.
      state = 'spent';
      const cursor = (started ??= openSource());
      try {
        peeked ??= [cursor.next()];
      } catch (error) {
        abandon(cursor, error);
      }
      const [item] = peeked;
      if (item === END) cursor.close();
      state = item === END && advance ? 'ended' : 'ready';
      if (advance) peeked = undefined;
      return item;
    },
  };
}

/** Any number of passes, each from the start. The source is read once, as far as some pass needs. */
export function cached<Item>(openSource: () => Cursor<Item>): Supply<Item> {
  const source = onePass(openSource);
  const items: Item[] = [];
  let failure: { error: unknown } | undefined;

  function itemAt(index: number): Item | End {
    if (index < items.length) return items[index]!;
    // A later pass meets the same error, and not an end that would look complete.
    if (failure) throw failure.error;
    try {
      const item = source.head(true);
      if (item !== END) items.push(item);
      return item;
    } catch (error) {
      failure = { error };
      throw error;
    }
  }

  return {
    open() {
      let index = 0;
      return { next: () => itemAt(index++), close: nothingToClose };
    },
    head: () => itemAt(0),
  };
}
