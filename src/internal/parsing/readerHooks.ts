// What the command asks of the readers beyond their public options.
import type { Notice } from '../messages/Notice';

/** The key of the hooks among a reader's options. It is registered, since the command is bundled separately. */
export const READER_HOOKS: unique symbol = Symbol.for('anyfield.readerHooks');

export interface ReaderHooks {
  /** Works like `onNote`, but receives the note as data. */
  readonly onNotice?: (notice: Notice) => void;
  /** The CSV columns that will be read. After the sample, the others are neither checked nor converted. */
  readonly isColumnUsed?: ((name: string) => boolean) | undefined;
  /** How many milliseconds a slow source may keep complete rows waiting for the sample to fill. */
  readonly maxDelay?: number | undefined;
}
