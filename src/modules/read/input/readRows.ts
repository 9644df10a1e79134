// What both readers share: pulling chunks through a parser, and closing the source however that ends.
import type { OptionRule } from '../../../core/values/errors';
import { formatNotice, ON_NOTICE } from '../../../internal/messages/Notice';
import { PLAIN_FUNCTION } from '../../../internal/steps/optionRules';
import { BUFFERED_ITEMS, type BufferedItems } from '../../../internal/streams/bufferedItems';
import { checkedChunk, type Chunks, claimSource } from './Chunks';
import { ENCODING } from './encodings';
import type { Listeners, RowParser } from './RowParser';
import { TextFeed } from './TextFeed';

export interface ReadOptions {
  /** Such as `'windows-1252'`. A byte-order mark overrides it. Default UTF-8, or UTF-16 where it plainly is that. */
  readonly encoding?: string | undefined;
  /** Called with a message for each assumption that was made, such as a title that was skipped. */
  readonly onNote?: ((text: string) => void) | undefined;
}

export const READ_OPTIONS: Record<keyof ReadOptions, OptionRule> = {
  encoding: ENCODING,
  onNote: PLAIN_FUNCTION,
};

/** A larger chunk is parsed in pieces, so that a whole file in one string does not become all its rows at once. */
const PIECE_LENGTH = 65_536;

const DONE = { done: true, value: undefined } as const;

/** One pass over the rows. An async generator would take several times as long for each row. */
class RowIterator<Row> implements AsyncIterableIterator<Row> {
  readonly #parser: RowParser;
  readonly #feed: TextFeed;
  #unparsed: string | Uint8Array = '';
  #rows: Row[] = [];
  #taken = 0;
  #filling: Promise<void> | undefined;
  /** It is thrown only after the rows before it have been consumed. */
  #failure: { error: unknown } | undefined;
  #isOpen = true;

  readonly [BUFFERED_ITEMS]: BufferedItems<Row> = {
    has: () => this.#taken < this.#rows.length,
    take: () => this.#rows[this.#taken++]!,
  };

  constructor(
    private readonly who: string,
    private readonly chunks: Chunks,
    options: ReadOptions & { [ON_NOTICE]?: Listeners['onNote'] },
    createParser: (listeners: Listeners) => RowParser,
  ) {
    const { encoding, onNote: onText } = options;
    const onNote: Listeners['onNote'] =
      options[ON_NOTICE] ?? ((notice) => onText?.(formatNotice(notice)));
    this.#parser = createParser({ onRow: (row) => this.#rows.push(row as Row), onNote });
    this.#feed = new TextFeed(this.#parser, encoding);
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
    const { done, value } = await this.chunks.next();
    if (!this.#isOpen) return;
    if (done) {
      this.#feed.end();
      this.#isOpen = false;
    } else this.#unparsed = checkedChunk(this.who, value);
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
      this.#parser.breakOff();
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
