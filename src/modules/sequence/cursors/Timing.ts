import type { Evaluator } from '../../../core/operators/Operator';
import type { Cursor, Poll } from './Cursor';

/** All that differs between `Sequence` and `AsyncSequence`. */
export interface Timing {
  /** Is this something that it can iterate? */
  accepts(source: unknown): boolean;
  /** Throws for what it does not accept. */
  refuse(who: string, source: unknown): never;
  /** Looks after what it accepts from the moment it is handed over, and gives what to open in its place. */
  claim(source: unknown): unknown;
  /** A cursor over what it has claimed. */
  open(source: unknown): Cursor;
  /** The cursor of another sequence, which may be a sync one, as a source. */
  adopt(cursor: Cursor): Cursor;
  /** Wraps `fn`, which was made from `field`, where a promise would be taken for a test's result or for a key. */
  rejectPromises(who: string, field: unknown, fn: Evaluator): Evaluator;
  /**
   * Readies a callback for a step that calls it once for each item, straight after reading it. The
   * step then uses these two in place of its own.
   */
  attach(items: Cursor, fn: Evaluator): readonly [Cursor, Evaluator];
  /** The result of some work, or a promise of it. */
  run(poll: Poll<unknown>): unknown;
}
