import type { Notice } from '../../../internal/messages/Notice';

/** A row is held whole, so this bounds the memory that a file with no line ends can take. */
export const MAX_ROW_LENGTH = 32_000_000;

/** Takes text in pieces that may be cut anywhere, and emits each row as soon as it is complete. */
export interface RowParser {
  /** The line that the text so far ends on. */
  readonly line: number;
  write(text: string): void;
  end(): void;
  /** Call this if the source fails before its end. It emits the complete rows that were held back. */
  breakOff(): void;
}

export interface Listeners {
  onRow(row: unknown): void;
  onNote(notice: Notice): void;
}
