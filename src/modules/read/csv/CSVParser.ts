import { clip, quote } from '../../../core/values/show';
import type { DataType } from '../../../internal/shapes/DataType';
import type { Listeners, RowParser } from '../input/RowParser';
import { CellSplitter, type TextRow } from './CellSplitter';
import { detached } from './ColumnType';
import { findDelimiter, rowsOf } from './findDelimiter';
import { findHeader, isBlank } from './findHeader';
import type { DecimalMark } from './numbers';
import { Prologue } from './Prologue';
import { RecordMaker } from './RecordMaker';

/** The types of the columns are found from this many rows. */
const SAMPLE_SIZE = 1_000;

export interface CSVSetting {
  readonly declared: ReadonlyMap<string, DataType> | 'text';
  readonly hasHeader: boolean;
  readonly delimiter: string | undefined;
  readonly decimal: DecimalMark | undefined;
  readonly skip: number | undefined;
  onHeaders(headers: readonly string[]): void;
}

/**
 * Works in three stages: it detects the layout from the first lines, infers the types from the
 * first rows, and streams the rest.
 */
export class CSVParser implements RowParser {
  readonly #prologue: Prologue;
  #delimiter = ',';
  #splitter: CellSplitter | undefined;
  /** The rows above this line are titles. */
  #headerLine = 0;
  #header: TextRow | undefined;
  #sample: TextRow[] = [];
  #maker: RecordMaker | undefined;
  #isSampleEnded = false;

  constructor(
    private readonly setting: CSVSetting,
    private readonly listeners: Listeners,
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
    this.#endSample();
  }

  breakOff(): void {
    try {
      if (!this.#splitter) this.#startSplitting(false);
    } finally {
      this.#endSample();
    }
  }

  #startSplitting(isComplete: boolean): void {
    const prologue = this.#prologue;
    const stated = prologue.takeDeclaredDelimiter();
    const given = this.setting.delimiter ?? stated;
    const { delimiter, rival } = given
      ? { delimiter: given }
      : findDelimiter(prologue.head, isComplete);
    this.#delimiter = delimiter;
    this.#splitter = new CellSplitter(delimiter, prologue.firstLine, (row) => this.#takeRow(row));
    if (rival)
      this.listeners.onNote({
        problem: `Both ${quote(delimiter)} and ${quote(rival)} would make a table of this, and the first is used.`,
        option: { hint: 'To choose', name: 'delimiter', value: delimiter },
      });
    if (this.setting.hasHeader && this.setting.skip === undefined) this.#skipTitles(isComplete);
    this.#splitter.write(prologue.text);
    prologue.text = '';
  }

  #skipTitles(isComplete: boolean): void {
    const { head, firstLine } = this.#prologue;
    const { rows } = rowsOf(head, isComplete, this.#delimiter);
    const index = findHeader(rows);
    if (index === 0) return;
    const skip = firstLine + rows[index]!.line - 2;
    this.#headerLine = skip + 1;
    const title = quote(clip(rows[0]!.cells.filter(Boolean).join(this.#delimiter), 60));
    this.listeners.onNote({
      problem: `This is taken as the header, and the title above it is skipped: ${title}.`,
      line: this.#headerLine,
      option: { hint: 'To choose the header', name: 'skip', value: skip },
    });
  }

  #takeRow(row: TextRow): void {
    if (!this.setting.hasHeader) return this.listeners.onRow(row.cells.map(detached));
    if (this.#isSkipped(row)) return;
    if (this.#maker) this.listeners.onRow(this.#maker.recordOf(row));
    else if (!this.#header) this.#header = row;
    else if (this.#sample.push(row) === SAMPLE_SIZE) this.#endSample();
  }

  #isSkipped(row: TextRow): boolean {
    if (row.line < this.#headerLine) return true;
    if (!isBlank(row)) return false;
    // Where nothing is converted, spaces are values too.
    const isComplete = row.cells.length === this.#header?.cells.length;
    return !(this.setting.declared === 'text' && isComplete && row.cells.some(Boolean));
  }

  #endSample(): void {
    const header = this.#header;
    if (!header || this.#isSampleEnded) return;
    this.#isSampleEnded = true;
    const { onNote, onRow } = this.listeners;
    const sample = this.#sample.splice(0);
    const again = sample.find(
      ({ cells }) => cells.length > 1 && cells.every((cell, i) => cell === header.cells[i]),
    );
    if (again)
      onNote({
        problem:
          'This row repeats the header, and is read as data. If files were joined here, read them one by one.',
        line: again.line,
      });
    this.#maker = new RecordMaker(header, sample, {
      ...this.setting,
      delimiter: this.#delimiter,
      onNote,
    });
    this.setting.onHeaders(this.#maker.keys);
    for (const row of sample) onRow(this.#maker.recordOf(row));
  }
}
