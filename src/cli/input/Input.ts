import { readCSV, ReadError, readJSON } from 'anyfield/read';
import { createReadStream, fstatSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { formatNotice, type Notice } from '../../internal/messages/Notice';
import { READER_HOOKS } from '../../internal/parsing/readerHooks';
import type { Reading } from '../call/Call';
import { BAD_DATA, Failure, wrongCall } from '../call/Failure';
import { asFlag } from '../call/flags';
import type { Reporter } from '../call/Reporter';
import type { Row } from '../call/Row';
import { shellWord } from '../call/terminalText';
import { formatOf, showsFormat } from './formatOf';
import { listWithin, startsWithObject } from './listWithin';
import { turningToOldCodePage } from './oldCodePage';

const STANDARD_INPUT = '-';
const CSV_FLAGS = ['delimiter', 'decimal', 'skip'] as const;

function checkIsFile(file: string): void {
  let isFolder: boolean;
  try {
    isFolder = statSync(file).isDirectory();
  } catch {
    const hint = /^https?:/.test(file)
      ? 'To read a URL, pipe it in from curl.'
      : 'Check its name, and that each text after a flag is in quotes.';
    wrongCall(`There is no file ${file}. ${hint}`);
  }
  if (isFolder) wrongCall(`${file} is a folder. Name the files in it.`);
}

/** One file, or standard input. */
export class Input {
  #stream: Readable | undefined;
  #csv: { readonly headers: readonly string[] | undefined } | undefined;
  #head: Buffer = Buffer.alloc(0);

  constructor(
    private readonly file: string,
    private readonly reading: Reading,
    private readonly reporter: Reporter,
  ) {
    if (file !== STANDARD_INPUT) checkIsFile(file);
  }

  /** True for a pipe or a terminal, where the next row may take a long time to arrive. */
  get mayPause(): boolean {
    return !(this.file === STANDARD_INPUT ? fstatSync(0) : statSync(this.file)).isFile();
  }

  /** The headers of a CSV input. They are known once reading has started. */
  get headers(): readonly string[] | undefined {
    return this.#csv?.headers;
  }

  get isEmpty(): boolean {
    return this.#head.length === 0;
  }

  async open(): Promise<AsyncIterable<Row>> {
    const chunks = await this.#chunks();
    const { path, types, encoding, delimiter, decimal, skip } = this.reading;
    const listeners = {
      [READER_HOOKS]: { onNotice: (notice: Notice) => this.#warn(formatNotice(notice, asFlag)) },
    };
    const source = encoding
      ? chunks
      : turningToOldCodePage(this.#head, chunks, () =>
          this.#warn(
            'This is not UTF-8, so it is read as Windows-1252. To say so, or to name another encoding, add --encoding windows-1252',
          ),
        );
    if (this.#format() === 'csv')
      return (this.#csv = readCSV(source, {
        shape: types,
        encoding,
        delimiter,
        decimal,
        skip,
        ...listeners,
      }));
    try {
      // jq's users write a dot first, and may write `[]` last.
      return readJSON(source, {
        path: path?.replace(/^\.|\[\]$/g, '') || undefined,
        encoding,
        ...listeners,
      });
    } catch {
      return wrongCall(`--path takes keys between dots, as in data.items, but got "${path}".`);
    }
  }

  close(): void {
    this.#stream?.destroy();
  }

  /** Turns an error from this input into a message for the user. Other errors are returned unchanged. */
  explain(error: unknown): unknown {
    if (error instanceof ReadError)
      return new Failure(this.#named(formatNotice(error, asFlag)), BAD_DATA);
    const isFileError = error instanceof Error && 'syscall' in error;
    return isFileError ? new Failure(this.#named(error.message), BAD_DATA) : error;
  }

  /** Warns if the input was probably not read as intended. `rows` must be all of its rows. */
  noteWhatIsOdd(rows: readonly Row[], isListWanted: boolean): void {
    const { from, path } = this.reading;
    if (this.headers?.length === 1 && !rows.length && !from)
      this.#warn(
        `This is one line, which is read as a header with no rows: ${this.headers[0]!.slice(0, 100)}. To say so, add --from csv`,
      );
    if (this.#csv || rows.length !== 1 || path !== undefined || !isListWanted) return;
    const list = startsWithObject(this.#head) ? listWithin(rows[0]) : undefined;
    if (list)
      this.#warn(
        `This is one object, so it is one row. To read the list in it, add --path ${shellWord(list)}`,
      );
  }

  /** Returns all the chunks, but reads the first ones right away to detect the format. */
  async #chunks(): Promise<AsyncIterable<Buffer>> {
    const stream = (this.#stream =
      this.file === STANDARD_INPUT ? process.stdin : createReadStream(this.file));
    const iterator: AsyncIterator<Buffer> = stream[Symbol.asyncIterator]();
    while (!showsFormat(this.#head)) {
      const { done, value } = await iterator.next();
      if (done) break;
      this.#head = Buffer.concat([this.#head, value]);
    }
    const { reporter } = this;
    async function* all(head: Buffer): AsyncGenerator<Buffer> {
      yield head;
      for await (const chunk of { [Symbol.asyncIterator]: () => iterator }) {
        reporter.countRead(chunk.length);
        yield chunk;
      }
    }
    return all(this.#head);
  }

  #format(): 'json' | 'csv' {
    const { from, path } = this.reading;
    const format = from ?? formatOf(this.file, this.#head);
    if (format === 'markup')
      throw new Failure(
        this.#named('This is HTML or XML, and not JSON or CSV. Check where it came from.'),
        BAD_DATA,
      );
    const misplaced =
      format === 'json'
        ? CSV_FLAGS.find((flag) => this.reading[flag] !== undefined)
        : path && 'path';
    if (misplaced && !this.isEmpty) {
      const other = format === 'json' ? 'csv' : 'json';
      wrongCall(
        this.#named(
          `This is read as ${format.toUpperCase()}, which takes no --${misplaced}. Leave that out, or add --from ${other}`,
        ),
      );
    }
    return format;
  }

  #named(message: string): string {
    return this.file === STANDARD_INPUT ? message : `${this.file}: ${message}`;
  }

  #warn(message: string): void {
    this.reporter.warn(this.#named(message));
  }
}
