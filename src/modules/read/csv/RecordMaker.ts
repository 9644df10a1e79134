import { writeKey } from '../../../core/values/keys';
import { clip, quote } from '../../../core/values/show';
import { listed, nearest } from '../../../internal/messages/nearest';
import type { SuggestedOption } from '../../../internal/messages/Notice';
import { ReadError } from '../input/ReadError';
import type { Adviser } from './Adviser';
import { cellError } from './cellError';
import type { Dialect, Shortcut, TextRow } from './CellSplitter';
import { TEXT_COLUMN, type ColumnType } from './ColumnType';
import { hasHeaderRow, type CSVSetting } from './CSVSetting';
import { hasWidth, isFilled } from './findHeader';
import { findTypes, type TypeSetting } from './findTypes';
import { looksMerged } from './mergedRows';
import { nameColumns } from './nameColumns';
import { PlainRows } from './PlainRows';
import { recordBuilder, textRecordBuilder, type Build, type BuiltColumn } from './recordBuilder';

export type RecordSetting = TypeSetting &
  Omit<CSVSetting, 'delimiter'> & { readonly adviser: Adviser | undefined };

const cellCount = (count: number): string => `${count} cell${count === 1 ? '' : 's'}`;

/** `a, b, c`: someone has typed a space after each delimiter. */
const isSpacedOut = ({ cells }: TextRow): boolean =>
  cells.length > 1 && cells.slice(1).every((cell) => cell.startsWith(' '));

function checkDeclared(names: readonly string[], declared: Iterable<string>, line: number): void {
  const absent = [...declared].find((name) => !names.includes(name));
  if (absent === undefined) return;
  const meant = nearest(absent, names);
  const hint =
    meant === undefined
      ? `The columns are: ${listed(names, quote)}.`
      : `Did you mean ${quote(meant)}?`;
  throw new ReadError(
    `A type is given for ${quote(absent)}, but the header has no such column. ${hint}`,
    line,
  );
}

/** Makes objects of rows, once the header and the first rows are known. */
export class RecordMaker {
  /** How many cells the header has. With `ragged`, there may be more columns. */
  readonly #width: number;
  #names: readonly string[];
  /** `undefined` for a column with no header and no values, which a trailing delimiter on each line creates. */
  readonly #types: (ColumnType | undefined)[];
  /** The columns that have a value in the sample. */
  readonly #hasValues: readonly boolean[];
  readonly #missing: ReadonlySet<string>;
  readonly #trims: boolean;
  readonly #buildWhole: Build;
  readonly #buildUsed: Build;
  readonly #usedColumns: readonly BuiltColumn[];
  readonly keys: readonly string[];

  constructor(
    private readonly header: TextRow,
    private readonly sample: readonly TextRow[],
    private readonly setting: RecordSetting,
  ) {
    const { declared, ragged, onNote, usedColumns } = setting;
    const isVerbatim = declared === 'text';
    const width = (this.#width = header.cells.length);
    this.#missing = new Set(setting.missing.map((marker) => marker.trim()));
    this.#checkHeader();

    const usable = ragged ? sample : sample.filter((row) => this.#fitsHeader(row));
    const values: string[][] = header.cells.map(() => []);
    for (const { cells } of usable)
      cells.forEach((cell, i) => this.#isEmpty(cell) || (values[i] ??= []).push(cell));
    const headers = Array.from(
      values,
      (_, i) => (isVerbatim ? header.cells[i] : header.cells[i]?.trim()) ?? '',
    );
    this.#hasValues = headers.map((_, i) => Boolean(values[i]?.length));
    const isKept = headers.map((name, i) => name !== '' || i >= width || this.#hasValues[i]);
    this.#names = nameColumns(
      headers,
      (i, note) => isKept[i] && i < width && onNote({ problem: note, line: header.line }),
    );
    this.keys = this.#names.filter((_, i) => isKept[i]);
    this.#trims =
      !isVerbatim && isSpacedOut(hasHeaderRow(setting) ? header : (sample[0] ?? header));

    if (!isVerbatim) checkDeclared(this.keys, declared.keys(), header.line);
    const types = isVerbatim
      ? headers.map(() => TEXT_COLUMN)
      : findTypes(
          this.#names.map((name, i) => ({
            name,
            cells: values[i] ?? [],
            declared: declared.get(name),
          })),
          setting,
        );
    this.#types = types.map((type, i) => (isKept[i] ? type : undefined));

    const columns = header.cells.map((_, i) => this.#columnAt(i));
    const onBadCell = (i: number, cell: string, line: number): null =>
      this.#nullOrRefuse(i, cell, line);
    this.#buildWhole = recordBuilder(columns, onBadCell);
    this.#usedColumns = columns.filter(
      ({ key }) => !usedColumns || (key !== undefined && usedColumns.has(key)),
    );
    this.#buildUsed =
      usedColumns && !setting.unchangedCells
        ? recordBuilder(this.#usedColumns, onBadCell)
        : this.#buildWhole;
  }

  /** The fast path for the rows after the sample, if the file is simple enough for it. */
  shortcutFor(dialect: Dialect, onRow: (record: object) => void): Shortcut | undefined {
    const isSimple = !this.#trims && !dialect.escape;
    const isEmpty = (cell: string): boolean => this.#isEmpty(cell);
    const columns = this.setting.unchangedCells
      ? this.header.cells.map((_, i) => this.#columnAt(i))
      : this.#usedColumns;
    const build = isSimple && textRecordBuilder(columns, isEmpty);
    if (!build) return undefined;
    const pattern = this.#unchangedLines(dialect);
    const unchanged = pattern && {
      pattern,
      build: textRecordBuilder(this.#usedColumns, isEmpty, true)!,
    };
    return new PlainRows(dialect, this.#width, build, unchanged, onRow);
  }

  /** Matches as many lines as there are in a row whose cells would be written unchanged. */
  #unchangedLines({ delimiter, quote }: Dialect): RegExp | undefined {
    const { unchangedCells, declared, missing } = this.setting;
    if (
      !unchangedCells ||
      delimiter !== ',' ||
      quote !== '"' ||
      missing.length ||
      declared === 'text' ||
      declared.size ||
      this.#types.includes(undefined)
    )
      return undefined;
    // In a column of any other type, only an empty cell counts.
    const cells = this.#types.map((type) =>
      type === TEXT_COLUMN
        ? unchangedCells.text
        : type!.decimal === '.'
          ? unchangedCells.number
          : '',
    );
    return new RegExp(String.raw`(?:${cells.map((cell) => `(?:${cell}|)`).join()}\r?\n)*`, 'y');
  }

  /** The columns that had another type than text in a maker for fewer rows. */
  columnsRetypedSince(earlier: RecordMaker): string[] {
    return earlier.#names.filter(
      (_, i) => earlier.#hasValues[i] && earlier.#types[i]?.holds !== this.#types[i]?.holds,
    );
  }

  /** Unless `isWhole`, the record has only the columns that are used. */
  recordOf(row: TextRow, isWhole: boolean): object {
    const build = isWhole ? this.#buildWhole : this.#buildUsed;
    const cells = this.#trims ? row.cells.map((cell) => cell.trim()) : row.cells;
    if (row.breaks && this.setting.quote === undefined) this.#checkNotMerged(row);
    if (cells.length === this.#width) return build(cells, row.line);

    if (!this.setting.ragged && !this.#fitsHeader(row)) this.#refuseWidth(row);
    const record = build(
      this.header.cells.map((_, i) => cells[i] ?? ''),
      row.line,
    );
    const end = cells.findLastIndex(isFilled) + 1;
    if (end > this.#names.length) this.#addColumns(end);
    for (let i = this.#width; i < end; i++) {
      const { key, read } = this.#columnAt(i);
      const value =
        cells[i] === '' ? null : (read(cells[i]!) ?? this.#nullOrRefuse(i, cells[i]!, row.line));
      writeKey(record, key!, value);
    }
    return record;
  }

  #isEmpty(cell: string): boolean {
    const text = cell.trim();
    return text === '' || this.#missing.has(text);
  }

  /** A row may leave out the cells of a header's trailing delimiters. */
  #fitsHeader(row: TextRow): boolean {
    const { length } = row.cells;
    return (
      hasWidth(row, this.#width) ||
      (length < this.#width && length > 1 && hasWidth(this.header, length))
    );
  }

  #columnAt(index: number): BuiltColumn {
    const type = this.#types[index];
    const read = type?.read ?? (() => undefined);
    return {
      index,
      key: type && this.#names[index]!,
      // A marker may be a number itself, such as -999.
      decimal: [...this.#missing].some((marker) => /\d/.test(marker)) ? undefined : type?.decimal,
      read: this.#missing.size
        ? (cell) => (this.#missing.has(cell.trim()) ? undefined : read(cell))
        : read,
    };
  }

  /** For a row that is longer than any in the sample. */
  #addColumns(count: number): void {
    const known = this.#names.length;
    this.#names = nameColumns(
      Array.from({ length: count }, (_, i) => this.#names[i] ?? ''),
      () => {},
    );
    const added = this.#names
      .slice(known)
      .map((name) => ({ name, cells: [], declared: undefined }));
    for (const type of findTypes(added, this.setting))
      this.#types.push(this.setting.declared === 'text' ? TEXT_COLUMN : type);
  }

  #checkHeader(): void {
    const { header, sample, setting } = this;
    if (header.cells.some((cell) => cell.includes('\0')))
      throw new ReadError('The header holds zero bytes.', header.line, {
        hint: 'If the file is in UTF-16',
        name: 'encoding',
        value: 'utf-16le',
      });
    const again = sample.find(
      ({ cells }) => cells.length > 1 && cells.every((cell, i) => cell === header.cells[i]),
    );
    if (again)
      setting.onNote({
        problem:
          'This row repeats the header, and is read as data. If files were joined here, read them one by one.',
        line: again.line,
      });
  }

  #checkNotMerged(row: TextRow): void {
    const { delimiter, onNote } = this.setting;
    if (!looksMerged(row, delimiter, this.#width)) return;
    const problem = `A quoted cell spans ${row.breaks + 1} lines here, each of which looks like a row of its own.`;
    const option: SuggestedOption = {
      hint: 'If quotes are ordinary characters here',
      name: 'quote',
      value: false,
    };
    // Ordinary text has commas, but hardly ever tabs.
    if (delimiter === '\t') throw new ReadError(problem, row.line, option);
    if (this.#width > 2 && row.quotedCells === 1) onNote({ problem, line: row.line, option });
  }

  #refuseWidth(row: TextRow): never {
    const { delimiter, adviser } = this.setting;
    const count = row.cells.length;
    const fix =
      count > this.#width
        ? `Quote a cell that holds ${quote(delimiter)}, or add the headers that are missing.`
        : `${row.isTerminated ? 'Add' : 'Check that the file is not cut off, add'} the cells that are missing, or quote a cell that holds a line break.`;
    const fitsTypes = ({ cells }: TextRow): boolean =>
      cells.every(
        (cell, i) =>
          !this.#hasValues[i] || this.#isEmpty(cell) || this.#types[i]!.read(cell) !== undefined,
      );
    const model = this.setting.header === 'none' ? 'the first row' : 'the header';
    throw new ReadError(
      `This row has ${cellCount(count)}, but ${model} has ${this.#width}. ${fix}`,
      row.line,
      adviser?.forUnevenRow(row, this.#width, this.sample, fitsTypes),
    );
  }

  #nullOrRefuse(index: number, cell: string, line: number): null {
    if (this.#isEmpty(cell)) return null;
    const type = this.#types[index];
    if (type) throw cellError(this.#names[index]!, type, cell, line, this.setting);
    throw new ReadError(
      `Column ${index + 1} has no header, and is empty until it holds ${quote(clip(cell, 40))} here. Give it a header.`,
      line,
    );
  }
}
