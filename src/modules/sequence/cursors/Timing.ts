import type { Evaluator } from '../../../core/operators/Operator';
import type { Cursor, Poll } from './Cursor';

/** All that differs between `Sequence` and `AsyncSequence`. */
export interface Timing {
  /** True if it can iterate this source. */
  accepts(source: unknown): boolean;
  /** Throws for what it does not accept. */
  refuse(who: string, source: unknown): never;
  /** Takes ownership of a source as soon as it is passed in, and returns what to open instead of it. */
  claim(source: unknown): unknown;
  /** A cursor over what it has claimed. */
  open(source: unknown): Cursor;
  /** The cursor of another sequence, which may be a sync one, as a source. */
  adopt(cursor: Cursor): Cursor;
  /** Wraps `fn`, which was made from `field`, so that a promise is not mistaken for a test's result or a key. */
  rejectPromises(who: string, field: unknown, fn: Evaluator): Evaluator;
  /**
   * Prepares a callback for a step that calls it once for each item, right after reading that. The
   * step uses the returned cursor and callback instead of its own.
   */
  attach(items: Cursor, fn: Evaluator): readonly [Cursor, Evaluator];
  /** The steps of these names. They take a callback that has not been attached. */
  map(items: Cursor, fn: Evaluator): Cursor;
  filter(items: Cursor, test: Evaluator): Cursor;
  /** The result of some work, or a promise of it. */
  run(poll: Poll<unknown>): unknown;
}
