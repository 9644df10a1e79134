import { readCSV, ReadError, readJSON } from 'anyfield/read';
import { formatNotice, type Notice, type SuggestedOption } from '../../internal/messages/Notice';
import { READER_HOOKS, type ReaderHooks } from '../../internal/parsing/readerHooks';
import { UNCHANGED_CELLS } from '../../modules/table/csvWriter';
import type { Reading, Types } from '../call/Call';
import { BAD_DATA, Failure, wrongCall } from '../call/Failure';
import { flagFor } from '../call/flags';
import { checkHeap } from '../call/heap';
import { isFieldUsed } from '../call/needs';
import type { Reporter, Tally } from '../call/Reporter';
import { counted, type Row } from '../call/Row';
import { ByteSource, STANDARD_INPUT } from './ByteSource';
import { formatOf } from './formatOf';
import { turningToOldCodePage } from './oldCodePage';

/** How long the first rows of a slow CSV pipe wait for more, before their types are inferred. */
const MAX_DELAY_MS = 300;
/** How many of the skipped rows a warning names. */
const SHOWN_LINES = 5;
/** So little input cannot fill the heap, and the first check takes a while. */
const UNCHECKED_BYTES = 500_000;

export interface InputSetting extends Reading {
  /** The only paths that can affect the answer, or `undefined` if all of them can. */
  readonly usedPaths?: ReaderHooks['usedPaths'];
  /** If rows go to CSV whole: the paths that are read on the way. */
  readonly pathsBesideCopy?: ReaderHooks['usedPaths'];
  /** True if the call has expressions, which report a marker such as `NA` themselves where it matters. */
  readonly hasExpressions?: boolean;
  /** True if rows are printed as they come, so that a slow pipe should not keep them waiting. */
  readonly isEager?: boolean;
  /** True for the file of a `--join`, which most flags for reading do not apply to. */
  readonly isJoined?: boolean;
}

type CSVRows = AsyncIterable<Row> & { readonly headers: readonly string[] | undefined };

/** One file, or standard input. */
export class Input {
  readonly source: ByteSource;
  /** The types to declare for the columns of a CSV file. */
  types: Types = {};
  #csv: CSVRows | undefined;
  #peekedHeaders: readonly string[] | undefined;
  #head: Buffer = Buffer.alloc(0);
  #bytesRead = 0;

  constructor(
    readonly file: string,
    private readonly setting: InputSetting,
    private readonly reporter: Reporter,
  ) {
    this.source = new ByteSource(file);
  }

  /** The headers of a CSV input. They are known once reading has started. */
  get headers(): readonly string[] | undefined {
    return this.#csv?.headers ?? this.#peekedHeaders;
  }

  get isEmpty(): boolean {
    return this.#head.length === 0;
  }

  /** True for JSON whose first document is an object. */
  get startsWithObject(): boolean {
    return !this.#csv && /^[^[{]*\{/.test(this.#head.toString('latin1'));
  }

  async open(): Promise<AsyncIterable<Row>> {
    const { encoding, skipsBadRows, csv, json, usedPaths, pathsBesideCopy, isEager } = this.setting;
    const format = await this.#format();
    const hooks: ReaderHooks = {
      onNotice: (notice) => this.#takeNotice(notice),
      ...(format === 'csv' && pathsBesideCopy
        ? { usedPaths: pathsBesideCopy, unchangedCells: UNCHANGED_CELLS }
        : { usedPaths }),
      maxDelay: isEager && this.source.mayPause ? MAX_DELAY_MS : undefined,
    };
    const options = {
      encoding,
      onBadRow: skipsBadRows ? this.#countingBadRows() : undefined,
      [READER_HOOKS]: hooks,
    };
    const chunks = this.#decoded(this.#counted(), () =>
      this.warn(
        `This is not UTF-8, so it is read as Windows-1252. To say so, or to name another encoding, ${this.#advice({ hint: '', name: 'encoding', value: 'windows-1252' })}`,
      ),
    );
    if (format === 'csv')
      return (this.#csv = readCSV(chunks, { ...options, ...csv, shape: this.types }));
    try {
      // jq's users write a dot first.
      return readJSON(chunks, {
        ...options,
        ...json,
        path: json.path?.replace(/^\./, '') || undefined,
      });
    } catch {
      return wrongCall(
        `--path takes keys between dots, as in data.items or pages[].items, but got "${json.path}".`,
      );
    }
  }

  /** Passes the first rows of a CSV input to `onRow`, without using them up. It says nothing about what is wrong with them. */
  async peek(
    count: number,
    onRow: (row: Record<string, unknown>, index: number) => void,
  ): Promise<void> {
    if ((await this.#format()) === 'csv') {
      const { encoding, csv } = this.setting;
      const chunks = this.#decoded(this.source.chunks(true), () => {});
      const rows = readCSV(chunks, { encoding, ...csv, onBadRow() {} });
      let index = 0;
      try {
        for await (const row of rows) {
          onRow(row, index);
          if (++index === count) break;
        }
      } catch (error) {
        // The same error comes again when the rows are read, after those before it.
        if (!(error instanceof ReadError)) throw error;
      }
      this.#peekedHeaders = rows.headers;
    }
    this.source.rewind();
  }

  /** Turns an error from this input into a message for the user. Other errors are returned unchanged. */
  explain(error: unknown): unknown {
    if (error instanceof ReadError) return new Failure(this.#named(this.#worded(error)), BAD_DATA);
    const isFileError = error instanceof Error && 'syscall' in error;
    return isFileError ? new Failure(this.#named(error.message), BAD_DATA) : error;
  }

  warn(message: string): void {
    this.reporter.warn(this.#named(message));
  }

  async *#counted(): AsyncGenerator<Buffer> {
    for await (const chunk of this.source.chunks(false)) {
      this.reporter.countRead(chunk.length);
      if ((this.#bytesRead += chunk.length) > UNCHECKED_BYTES) checkHeap();
      yield chunk;
    }
  }

  #decoded(
    chunks: AsyncIterable<Buffer>,
    onOldCodePage: () => void,
  ): AsyncIterable<Buffer | string> {
    return this.setting.encoding ? chunks : turningToOldCodePage(this.#head, chunks, onOldCodePage);
  }

  async #format(): Promise<'json' | 'csv'> {
    this.#head = await this.source.head();
    const { from, csv, json, isJoined } = this.setting;
    const format = from ?? formatOf(this.file, this.#head);
    if (format === 'markup')
      throw new Failure(
        this.#named('This is HTML or XML, and not JSON or CSV. Check where it came from.'),
        BAD_DATA,
      );

    const [misplaced] =
      Object.entries(format === 'json' ? csv : json).find(([, value]) => value !== undefined) ?? [];
    if (misplaced && !this.isEmpty && !isJoined) {
      const flag = misplaced === 'header' && csv.header === 'none' ? 'no-header' : misplaced;
      const other = format === 'json' ? 'csv' : 'json';
      wrongCall(
        this.#named(
          `This is read as ${format.toUpperCase()}, which takes no --${flag}. Leave that out, or add --from ${other}`,
        ),
      );
    }
    return format;
  }

  #takeNotice(notice: Notice): void {
    const { column, isAboutDates, option } = notice;
    if (option?.name === 'missing' && this.setting.hasExpressions) return;
    const isUnused = column !== undefined && !isFieldUsed(this.setting.usedPaths, column);
    if (notice.isRemark) this.reporter.note(this.#named(this.#worded(notice)));
    else if (!isAboutDates && !isUnused) this.warn(this.#worded(notice));
  }

  #countingBadRows(): (error: ReadError) => void {
    const errors: ReadError[] = [];
    const tally: Tally = {
      count: 0,
      describe: (count) => {
        const lines =
          errors.map(({ line }) => line).join(', ') + (count > errors.length ? ', …' : '');
        const [problem] = errors[0]!.problem.split(/(?<=\.) (?=[A-Z])/);
        return this.#named(
          `--skip-bad skipped ${counted(count, 'row')}, on line${count > 1 ? 's' : ''} ${lines}. Line ${errors[0]!.line}: ${problem}`,
        );
      },
    };
    return (error) => {
      if (errors.length < SHOWN_LINES) errors.push(error);
      this.reporter.add(tally);
    };
  }

  /** A message ends with one flag, so that it can be copied. */
  #worded({ problem, line, option }: Notice): string {
    return formatNotice({ problem, line, option }, (each) => this.#advice(each));
  }

  #advice(option: SuggestedOption): string {
    const { isJoined, csv, json, encoding } = this.setting;
    if (isJoined && option.name !== 'shape' && option.name !== 'missing')
      return `join a copy that you have converted with ${flagFor(option)}`;
    const given: Record<string, unknown> = { ...csv, ...json, encoding };
    const isGiven = option.name !== 'missing' && given[option.name] !== undefined;
    return `${isGiven ? 'change the flag to' : 'add'} ${flagFor(option)}`;
  }

  #named(message: string): string {
    return this.file === STANDARD_INPUT ? message : `${this.file}: ${message}`;
  }
}
