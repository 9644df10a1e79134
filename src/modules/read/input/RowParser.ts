import type { Notice } from '../../../internal/messages/Notice';

/** A row is held whole, so this bounds the memory that a file with no line ends can take. */
export const MAX_ROW_LENGTH = 32_000_000;

/** Takes text in pieces that may be cut anywhere, and hands on each row as soon as it is sure of it. */
export interface RowParser {
  /** The line that the text so far ends on. */
  readonly line: number;
  write(text: string): void;
  end(): void;
  /** No more text can be had, though this is not its end. Hands on the whole rows that were held back. */
  breakOff(): void;
}

export interface Listeners {
  onRow(row: unknown): void;
  onNote(notice: Notice): void;
}
