// We split CSV ourselves. Papa Parse merges rows where line ends are mixed, and reads an unfinished
// row again with each chunk. csv-parse is right, but several times slower. Tests compare our cells
// with those of csv-parse, and our separators with those of Papa Parse.
//
// The layout is detected from a fixed amount of text, never from the first chunk, so that the rows
// do not depend on where the chunks are cut.
import { quote } from '../../../core/values/show';
import { ReadError } from '../input/ReadError';
import type { Listeners, RowParser } from '../input/RowParser';
import { Adviser } from './Adviser';
import { CellSplitter, type BrokenRow, type TextRow } from './CellSplitter';
import { detached } from './ColumnType';
import { hasHeaderRow, type CSVSetting } from './CSVSetting';
import { isBlank } from './findHeader';
import { findLayout } from './findLayout';
import { checkIsCSV, layoutNotes, noteOnLastRow } from './layoutNotes';
import { Prologue } from './Prologue';
import { RecordMaker } from './RecordMaker';

/** The types of the columns are found from this many rows, or from fewer if they are very long. */
const SAMPLE_SIZE = 1_000;
const SAMPLE_LENGTH = 8_000_000;

const isTextRow = (entry: TextRow | ReadError): entry is TextRow => 'cells' in entry;

/**
 * Works in three stages: it detects the layout from the first lines, infers the types from the
 * first rows, and streams the rest.
 */
export class CSVParser implements RowParser {
  isSampling = true;
  readonly #prologue: Prologue;
  #delimiter = ',';
  #splitter: CellSplitter | undefined;
  #adviser: Adviser | undefined;
  /** The rows above this line are titles. */
  #headerLine = 0;
  #header: TextRow | undefined;
  /** A broken row waits here too, so that `onBadRow` gets its errors in order. */
  #sample: (TextRow | ReadError)[] = [];
  #sampleLength = 0;
  /** How much of the sample has been emitted early, because the source paused. */
  #emittedCount = 0;
  #maker: RecordMaker | undefined;
  #lastRow: TextRow | undefined;

  constructor(
    private readonly setting: CSVSetting,
    private readonly listeners: Listeners,
    private readonly onHeaders: (headers: readonly string[]) => void,
  ) {
    this.#prologue = new Prologue(setting.skip ?? 0);
  }

  get line(): number {
    return (this.#splitter ?? this.#prologue).line;
  }

  write(text: string): void {
    if (this.#splitter) return this.#splitter.write(text);
    this.#prologue.write(text);
    if (this.#prologue.isFull) this.#startSplitting(false);
  }

  end(): void {
    if (!this.#splitter) this.#startSplitting(true);
    this.#splitter!.end();
    this.#endSample(false);
    const note = this.#lastRow && noteOnLastRow(this.#lastRow);
    if (note) this.listeners.onNote(note);
  }

  flush(): void {
    try {
      const { line, firstLine } = this.#prologue;
      // One line does not show the layout, and has no row to emit unless there is no header.
      if (!this.#splitter && line - firstLine >= (hasHeaderRow(this.setting) ? 2 : 1))
        this.#startSplitting(false);
    } finally {
      if (this.#sample.length > this.#emittedCount) this.#emitSample();
    }
  }

  #startSplitting(isComplete: boolean): void {
    const prologue = this.#prologue;
    const stated = prologue.takeDeclaredDelimiter();
    const setting = { ...this.setting, delimiter: this.setting.delimiter ?? stated };
    const head = { text: prologue.head, isComplete, firstLine: prologue.firstLine };
    const layout = findLayout(head, setting);
    this.#delimiter = layout.dialect.delimiter;
    this.#adviser = new Adviser(head, setting, layout);
    this.#splitter = new CellSplitter(layout.dialect, head.firstLine, {
      onRow: (row) => this.#takeRow(row),
      onBrokenRow: (row) => this.#takeBrokenRow(row),
    });
    if (setting.header !== false) checkIsCSV(head);
    for (const note of layoutNotes(head, setting, layout)) this.listeners.onNote(note);
    if (layout.titles && hasHeaderRow(setting) && setting.skip === undefined)
      this.#headerLine = layout.rows[layout.titles]!.line;
    this.#splitter.write(prologue.text);
    prologue.text = '';
  }

  #takeRow(row: TextRow): void {
    if (this.setting.header === false) return this.listeners.onRow(row.cells.map(detached));
    if (this.#isSkipped(row)) return;
    if (!this.isSampling) return this.#emit(row);
    if (!this.#header) {
      this.#header = hasHeaderRow(this.setting) ? row : this.#givenHeader(row);
      if (this.#header === row) return;
    }
    for (const cell of row.cells) this.#sampleLength += cell.length + 1;
    this.#addToSample(row);
  }

  #takeBrokenRow(row: BrokenRow): void {
    const { onBadRow } = this.listeners;
    const isHeader = !this.#header && hasHeaderRow(this.setting);
    if (!onBadRow || isHeader)
      throw new ReadError(row.problem, row.line, this.#adviser!.forBrokenRow(row));
    const error = new ReadError(row.problem, row.line);
    if (this.isSampling && this.#header) this.#addToSample(error);
    else onBadRow(error);
  }

  #addToSample(entry: TextRow | ReadError): void {
    if (this.#sample.push(entry) === SAMPLE_SIZE || this.#sampleLength >= SAMPLE_LENGTH)
      this.#endSample(true);
  }

  #givenHeader(firstRow: TextRow): TextRow {
    const { header } = this.setting;
    const numbered = firstRow.cells.map((_, i) => `column${i + 1}`);
    return {
      ...firstRow,
      cells: header === 'none' ? numbered : [...(header as readonly string[])],
    };
  }

  #isSkipped(row: TextRow): boolean {
    if (row.line < this.#headerLine) return true;
    if (!isBlank(row)) return false;
    if (row.cells.length !== this.#header?.cells.length) return true;
    // `toCSV` quotes one cell of a row that has only missing values, which a spreadsheet's empty row never does.
    if (row.quotedCells === 1) return false;
    // Where nothing is converted, spaces are values too.
    return !(this.setting.declared === 'text' && row.cells.some(Boolean));
  }

  /** Generating the fast path is worth its time only if more rows are to come. */
  #endSample(canTakeShortcut: boolean): void {
    const { header } = this.setting;
    if (!this.#header && Array.isArray(header)) this.onHeaders(header);
    if (!this.#header || !this.isSampling) return;
    this.#emitSample();
    this.isSampling = false;
    this.#sample = [];
    if (canTakeShortcut)
      this.#splitter!.shortcut = this.#maker!.shortcutFor(
        this.#splitter!.dialect,
        this.listeners.onRow,
      );
  }

  /** Finds the types from the sample so far, and emits its rows that have not been emitted yet. */
  #emitSample(): void {
    const { onNote, onBadRow } = this.listeners;
    const waiting = this.#sample.slice(this.#emittedCount);
    // If this fails, nothing more may be emitted.
    this.#emittedCount = Infinity;
    const earlier = this.#maker;
    this.#maker = new RecordMaker(this.#header!, this.#sample.filter(isTextRow), {
      ...this.setting,
      delimiter: this.#delimiter,
      onNote,
      adviser: onBadRow ? undefined : this.#adviser,
    });
    for (const column of earlier ? this.#maker.columnsRetypedSince(earlier) : [])
      onNote({
        problem: `${quote(column)} is read as text from here on, since a new cell does not fit the type of the first rows.`,
        line: waiting[0]?.line,
        column,
      });
    this.onHeaders(this.#maker.keys);
    for (const entry of waiting) {
      if (isTextRow(entry)) this.#emit(entry);
      else onBadRow!(entry);
    }
    this.#emittedCount = this.#sample.length;
  }

  #emit(row: TextRow): void {
    const { onRow, onBadRow } = this.listeners;
    let record: object;
    try {
      record = this.#maker!.recordOf(row, this.isSampling);
    } catch (error) {
      if (!onBadRow || !(error instanceof ReadError)) throw error;
      return onBadRow(error);
    }
    this.#lastRow = row;
    onRow(record);
  }
}
