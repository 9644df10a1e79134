import {
  abandon,
  closeBoth,
  type Cursor,
  EMPTY,
  END,
  type End,
  isItem,
  nothingToClose,
  type Opener,
  WAIT,
  type Wait,
} from './Cursor';
import { drop } from './streaming';

/** Where a sequence's items come from, and whether they can be read more than once. */
export interface SequenceSource<Item = unknown> {
  /** A cursor over all that is left. */
  readonly open: Opener<Item>;
  /** The next item. It stays where it is unless `advance` is set. */
  head(advance: boolean): Item | End | Wait;
  /** Closes a one-pass source that nobody has opened, and now nobody will. */
  readonly discard: () => void;
  /** Only on a repeatable source: returns an opener for what is left right now, whatever `head` consumes later. */
  readonly pin?: () => Opener<Item>;
}

export const alreadyReadError = (): TypeError =>
  new TypeError(
    'This sequence has been consumed, and a sequence makes one pass. Call cache() on it first to run it again.',
  );

/** A source for one pass. `first` and `peek` may read its start, and another consumer the rest. */
export function onePass<Item>(
  openSource: Opener<Item>,
  discardSource = (): void => openSource().close(),
): SequenceSource<Item> {
  let started: Cursor<Item> | undefined;
  const peeked: (Item | End)[] = [];
  let state: 'ready' | 'ended' | 'spent' = 'ready';

  function peek(cursor: Cursor<Item>): void {
    try {
      const item = cursor.next();
      if (item !== WAIT) peeked.push(item);
    } catch (error) {
      abandon(cursor, error);
    }
  }
  return {
    open() {
      if (state !== 'ready') throw alreadyReadError();
      state = 'spent';
      if (!started) return openSource();
      const { next, close } = started;
      return { close, next: () => (peeked.length ? peeked.pop()! : next()) };
    },
    discard() {
      if (state !== 'ready') return;
      state = 'spent';
      if (started) started.close();
      else discardSource();
    },
    head(advance) {
      if (state === 'ended') return END;
      if (state === 'spent') throw alreadyReadError();
      // Marked as spent while reading, so that it stays spent if the source throws.
      state = 'spent';
      started ??= openSource();
      if (!peeked.length) peek(started);
      const item = peeked.length ? peeked[0]! : WAIT;
      if (item === END) started.close();
      state = item === END && advance ? 'ended' : 'ready';
      if (advance) peeked.pop();
      return item;
    },
  };
}

/** Any number of passes, each from where `first` left it. */
export function repeatable<Item>(
  openSource: Opener<Item>,
  pinSource = () => openSource,
): SequenceSource<Item> {
  /** The pass that `first` and `peek` are reading. The next consumer continues it, so that no callback runs twice. */
  let current: SequenceSource<Item> | undefined;
  let taken = 0;
  /** What `taken` counts from. */
  let origin = openSource;

  function pin(): Opener<Item> {
    const [open, count] = [origin, taken];
    return count ? () => drop(open(), count) : pinSource();
  }
  const openRest: Opener<Item> = () => (taken ? pin()() : openSource());

  return {
    pin,
    discard: nothingToClose,
    open() {
      const open = current?.open ?? openRest;
      current = undefined;
      return open();
    },
    head(advance) {
      if (!current && !taken) origin = pinSource();
      const pass = current ?? onePass(openRest);
      // The pass is forgotten while it is read, so that a new one starts if the source throws.
      current = undefined;
      const item = pass.head(false);
      if (advance && isItem(item)) {
        pass.head(true);
        taken++;
      }
      current = pass;
      return item;
    },
  };
}

/** Discards each, even if an earlier one throws. */
function discardAll(sources: readonly SequenceSource[]): void {
  const errors: unknown[] = [];
  for (const { discard } of sources) {
    try {
      discard();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length) throw errors[0];
}

/** A step may end before it has opened all its inputs, as `concat` does after a `take`. */
function closingInputs(inputs: readonly SequenceSource[], open: Opener): Cursor {
  const unopened: Cursor = { ...EMPTY, close: () => discardAll(inputs) };
  try {
    const cursor = open();
    return { ...cursor, close: () => closeBoth(cursor.close, unopened.close) };
  } catch (error) {
    return abandon(unopened, error);
  }
}

/** The source that a step gives. It is repeatable if all its inputs are. */
export function derivedFrom(
  inputs: readonly SequenceSource[],
  build: (...inputs: Opener[]) => Cursor,
): SequenceSource {
  const open: Opener = () => build(...inputs.map((input) => input.open));
  if (!inputs.every((input) => input.pin)) {
    const openOwning = inputs.length > 1 ? () => closingInputs(inputs, open) : open;
    return onePass(openOwning, () => discardAll(inputs));
  }
  return repeatable(open, () => {
    const pinned = inputs.map((input) => input.pin!());
    return () => build(...pinned);
  });
}

/** Any number of passes, each from the start. The source is read once, as far as some pass needs. */
export function cached<Item>(openSource: Opener<Item>): SequenceSource<Item> {
  const source = onePass(openSource);
  const items: Item[] = [];
  let failure: { error: unknown } | undefined;

  function itemAt(index: number): Item | End | Wait {
    if (index < items.length) return items[index]!;
    // A later pass throws the same error, instead of ending early as if it were complete.
    if (failure) throw failure.error;
    try {
      const item = source.head(true);
      if (isItem(item)) items.push(item);
      return item;
    } catch (error) {
      failure = { error };
      throw error;
    }
  }

  function open(): Cursor<Item> {
    let index = 0;
    return {
      close: nothingToClose,
      next() {
        const item = itemAt(index);
        if (item !== WAIT) index++;
        return item;
      },
    };
  }
  return { open, head: () => itemAt(0), discard: nothingToClose, pin: () => open };
}
