import { readKey } from '../../../core/values/keys';
import { type Dictionary, isArray, isRecord } from '../../../core/values/kinds';
import type { ModelLayout } from '../descriptors/Field';
import { fail } from '../outcome/outcome';
import { arrayReader, readerOf } from '../read/read';
import type { Candidate } from './Candidate';
import { expectedColumnsOf } from './expectedColumnsOf';
import { HeaderSearch } from './HeaderSearch';
import { KeyMatcher } from './KeyMatcher';
import { tidy } from './matchHeaders';
import { cellNamer } from './nameCells';

/** The outcome for a row that is not a record: a header, a title or a blank line. */
export const SKIP = Symbol('skip');

const isBlankCell = (cell: unknown): boolean =>
  cell == null || (typeof cell === 'string' && cell.trim() === '');

const repeats = (headers: readonly string[], cells: readonly unknown[]): boolean =>
  headers.length > 1 && headers.every((header, position) => tidy(cells[position]) === tidy(header));

/** Reads the rows of one scan with `header: true`. */
export class HeadedRows {
  readonly #search: HeaderSearch;
  readonly #keys: KeyMatcher;
  #table: { header: Candidate; read: (row: readonly unknown[]) => unknown } | undefined;

  constructor(readonly layout: ModelLayout) {
    const columns = expectedColumnsOf(layout);
    this.#search = new HeaderSearch(columns);
    this.#keys = new KeyMatcher(columns);
  }

  /** True if the first rows cannot be read yet, since they may lack a column that a later row has. */
  needsMoreRows(row: unknown): boolean {
    return isRecord(row) && this.#keys.needsMoreRows(row);
  }

  /** A row's outcome, or `SKIP`. */
  read(row: unknown, rowNumber: number): unknown {
    if (isArray(row)) return this.#readCells(row, rowNumber);
    return isRecord(row) ? this.#readObject(row, rowNumber) : readerOf(this.layout)(row);
  }

  /** What a row that has been read holds in a declared column. */
  cellOf(row: unknown, column: string | number, rowNumber: number): unknown {
    if (isRecord(row)) return readKey(this.#keys.withDeclaredNames(row, rowNumber), column);
    const position =
      typeof column === 'number' ? column : this.#table?.header.positions.get(column);
    return position === undefined ? undefined : readKey(row, position);
  }

  finish(): void {
    if (!this.#table) this.#search.giveUp();
  }

  #readObject(row: Dictionary, rowNumber: number): unknown {
    const cells = Object.values(row);
    if (cells.length && cells.every(isBlankCell)) return SKIP;
    const named = this.#keys.withDeclaredNames(row, rowNumber);
    return repeats(Object.keys(row), cells)
      ? fail('repeats the header')
      : readerOf(this.layout)(named);
  }

  #readCells(row: readonly unknown[], rowNumber: number): unknown {
    if (row.every(isBlankCell)) return SKIP;
    if (!this.#table) {
      const header = this.#search.consider(row, rowNumber);
      if (header) {
        const [read, withNames] = [
          arrayReader(this.layout, header.positions),
          cellNamer(this.layout, header),
        ];
        this.#table = { header, read: (cells) => read(withNames(cells)) };
      }
      return SKIP;
    }
    const { headers } = this.#table.header;
    if (row.length > headers.length && !row.slice(headers.length).every(isBlankCell)) {
      return fail(
        `has ${row.length} cells under ${headers.length} headers: is there a separator in an unquoted cell?`,
      );
    }
    return repeats(headers, row) ? fail('repeats the header') : this.#table.read(row);
  }
}
