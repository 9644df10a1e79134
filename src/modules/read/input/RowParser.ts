import type { Notice } from '../../../internal/messages/Notice';
import { ReadError } from './ReadError';

/** A row is held whole, so this bounds the memory that a file with no line ends can take. */
export const MAX_ROW_LENGTH = 32_000_000;

/** Takes text in pieces that may be cut anywhere, and emits each row as soon as it is complete. */
export interface RowParser {
  /** The line that the text so far ends on. */
  readonly line: number;
  /** True while it may hold complete rows back, to learn the layout or the types from them. */
  readonly isSampling: boolean;
  write(text: string): void;
  end(): void;
  /** Emits the complete rows that were held back. Call this if the source fails or pauses before its end. */
  flush(): void;
}

export interface Listeners {
  onRow(row: unknown): void;
  onNote(notice: Notice): void;
  /** If it is given, a row that cannot be read is passed to it and skipped. */
  readonly onBadRow: ((error: ReadError) => void) | undefined;
}
