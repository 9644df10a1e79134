// What both readers share: pulling chunks through a parser, and closing the source however that ends.
import type { OptionRule } from '../../../core/values/errors';
import { formatNotice } from '../../../internal/messages/Notice';
import { READER_HOOKS, type ReaderHooks } from '../../../internal/parsing/readerHooks';
import { PLAIN_FUNCTION } from '../../../internal/steps/optionRules';
import { BUFFERED_ITEMS, type BufferedItems } from '../../../internal/streams/bufferedItems';
import { checkedChunk, claimSource, type Chunks, type OpenedSource } from './Chunks';
import { ENCODING } from './encodings';
import { ReadError } from './ReadError';
import type { Listeners, RowParser } from './RowParser';
import { TextFeed } from './TextFeed';

export interface ReadOptions {
  /** Such as `'windows-1252'`. A byte-order mark overrides it. Default UTF-8, or UTF-16 where it plainly is that. */
  readonly encoding?: string | undefined;
  /** Called with a message for each assumption that was made, such as a title that was skipped. */
  readonly onNote?: ((text: string) => void) | undefined;
  /** Called with the error of each row of CSV or JSON Lines that cannot be read. Reading goes on at the next row. */
  readonly onBadRow?: ((error: ReadError) => void) | undefined;
}

export const READ_OPTIONS: Record<keyof ReadOptions, OptionRule> = {
  encoding: ENCODING,
  onNote: PLAIN_FUNCTION,
  onBadRow: PLAIN_FUNCTION,
};

export const hooksIn = (options: object): ReaderHooks =>
  (options as { [READER_HOOKS]?: ReaderHooks })[READER_HOOKS] ?? {};

/** A larger chunk is parsed in pieces, so that a whole file in one string does not become all its rows at once. */
const PIECE_LENGTH = 65_536;

const DONE = { done: true, value: undefined } as const;

/** One pass over the rows. An async generator would take several times as long for each row. */
class RowIterator<Row> implements AsyncIterableIterator<Row> {
  readonly #feed: TextFeed;
  #unparsed: string | Uint8Array = '';
  #rows: Row[] = [];
  #taken = 0;
  #filling: Promise<void> | undefined;
  /** It is thrown only after the rows before it have been consumed. */
  #failure: { error: unknown } | undefined;
  #isOpen = true;
  /** The note about the source as a whole, until it has been given. */
  #giveNote: (() => void) | undefined;
  readonly #maxDelay: number | undefined;
  /** A read that was not waited for to its end. */
  #nextChunk: ReturnType<Chunks['next']> | undefined;
  /** Resolves when the rows that are held back have waited long enough. */
  #timeUp: Promise<undefined> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  readonly [BUFFERED_ITEMS]: BufferedItems<Row> = {
    has: () => this.#taken < this.#rows.length,
    take: () => this.#rows[this.#taken++]!,
  };

  constructor(
    private readonly who: string,
    private readonly chunks: OpenedSource,
    options: ReadOptions,
    createParser: (listeners: Listeners) => RowParser,
  ) {
    const { encoding = chunks.encoding, onNote: onText, onBadRow } = options;
    const { onNotice: onNote = (notice) => onText?.(formatNotice(notice)), maxDelay } =
      hooksIn(options);
    const parser = createParser({ onRow: (row) => this.#rows.push(row as Row), onNote, onBadRow });
    this.#feed = new TextFeed(parser, encoding);
    this.#maxDelay = maxDelay;
    this.#giveNote = () => chunks.note && onNote({ problem: chunks.note });
  }

  next(): Promise<IteratorResult<Row>> {
    // Overlapping calls resolve in the order in which they were made.
    if (this.#filling) return this.#filling.then(() => this.next());
    const buffered = this[BUFFERED_ITEMS];
    if (buffered.has()) return Promise.resolve({ done: false, value: buffered.take() });
    if (this.#isOpen) {
      this.#filling = this.#fill().finally(() => (this.#filling = undefined));
      return this.next();
    }
    const failure = this.#failure;
    this.#failure = undefined;
    return failure ? Promise.reject(failure.error) : Promise.resolve(DONE);
  }

  async return(): Promise<IteratorResult<Row>> {
    this.#rows = [];
    this.#failure = undefined;
    await this.#close();
    return DONE;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async #close(): Promise<void> {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    clearTimeout(this.#timer);
    await this.chunks.close();
  }

  async #fill(): Promise<void> {
    this.#rows = [];
    this.#taken = 0;
    try {
      while (this.#isOpen && !this.#rows.length) {
        if (this.#unparsed.length) this.#parsePiece();
        else await this.#pull();
      }
    } catch (error) {
      // Closing a stream rejects its pending read, and that error can be ignored.
      if (this.#isOpen) await this.#fail(error);
    }
  }

  async #pull(): Promise<void> {
    if (this.chunks.problem) throw new ReadError(this.chunks.problem);
    this.#giveNote?.();
    this.#giveNote = undefined;

    const result = await this.#nextChunkInTime();
    if (!this.#isOpen) return;
    if (!result) this.#feed.flush();
    else if (result.done) {
      clearTimeout(this.#timer);
      this.#feed.end();
      this.#isOpen = false;
    } else this.#unparsed = checkedChunk(this.who, result.value);
  }

  /** Gives `undefined` if `maxDelay` passes first. */
  async #nextChunkInTime(): Promise<IteratorResult<unknown> | undefined> {
    this.#nextChunk ??= this.chunks.next();
    const result = await (this.#timeUp
      ? Promise.race([this.#timeUp, this.#nextChunk])
      : this.#nextChunk);
    if (result) this.#nextChunk = undefined;
    if (!result || !this.#feed.isSampling) this.#timeUp = undefined;
    if (result && this.#isOpen && this.#maxDelay !== undefined && this.#feed.isSampling)
      this.#timeUp ??= new Promise(
        (resolve) => (this.#timer = setTimeout(resolve, this.#maxDelay, undefined)),
      );
    return result;
  }

  #parsePiece(): void {
    const chunk = this.#unparsed;
    const part = (start: number, end?: number): string | Uint8Array =>
      typeof chunk === 'string' ? chunk.slice(start, end) : chunk.subarray(start, end);
    this.#unparsed = part(PIECE_LENGTH);
    this.#feed.write(part(0, PIECE_LENGTH));
  }

  async #fail(error: unknown): Promise<void> {
    this.#failure = { error };
    try {
      this.#feed.flush();
    } catch (earlier) {
      // If no row came out, this error may only mean that the layout was guessed from too little
      // text.
      if (this.#rows.length) this.#failure = { error: earlier };
    }
    // The first error matters more than any that closing may raise.
    await this.#close().catch(() => {});
  }
}

export function readRows<Row>(
  who: string,
  source: unknown,
  options: ReadOptions,
  createParser: (listeners: Listeners) => RowParser,
): AsyncIterable<Row> {
  const open = claimSource(who, source);
  return { [Symbol.asyncIterator]: () => new RowIterator(who, open(), options, createParser) };
}
