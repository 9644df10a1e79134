// What the command asks of the readers beyond their public options.
import type { Notice } from '../messages/Notice';

/** The key of the hooks among a reader's options. It is registered, since the command is bundled separately. */
export const READER_HOOKS: unique symbol = Symbol.for('anyfield.readerHooks');

/** Under this key, a record of `unchangedCells` has its line of CSV, without the line end. */
export const CSV_LINE: unique symbol = Symbol.for('anyfield.csvLine');

/** Patterns for the cells that would be written exactly as they were read, by the type of their column. */
export interface CellPatterns {
  readonly text: string;
  readonly number: string;
}

export interface ReaderHooks {
  /** Works like `onNote`, but receives the note as data. */
  readonly onNotice?: (notice: Notice) => void;
  /** The only paths of a row that will be read. After the first 1,000 rows, a reader may leave out the rest. */
  readonly usedPaths?: readonly (readonly string[])[] | undefined;
  /**
   * For rows that go from CSV to CSV whole. A row whose cells all match gets its `CSV_LINE` and only the
   * used columns. Any other row gets all its columns.
   */
  readonly unchangedCells?: CellPatterns | undefined;
  /** How many milliseconds a slow source may keep complete rows waiting for the sample to fill. */
  readonly maxDelay?: number | undefined;
}
