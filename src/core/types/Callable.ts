import type { Branded, Untyped } from './helpers';

/**
 * Any `this` other than an expression. Calling an expression on its parent records a method call
 * instead of evaluating it.
 */
type NotOnItsParent = void | null | (object & { readonly '~anyfield'?: never });

/** The types of row that can be compared. A number as the second argument is treated as an index. */
type Sortable<Row> = Row & (object | string | null);

export interface Callable<Row, Value> extends Branded {
  // This signature is repeated first, because the compiler reports a mismatch against the first
  // one.
  /** The value for one row. */
  (this: NotOnItsParent, row: Row): Value;
  /** The ascending order of two rows, as `Array.sort` asks for it. */
  (
    this: NotOnItsParent,
    a: Sortable<Row>,
    b: Sortable<Row>,
  ): unknown extends Row ? Untyped : number;
  // Last, because `map` infers from the last signature.
  /** The value for one row. */
  (this: NotOnItsParent, row: Row, indexOrKey?: number | string, collection?: unknown): Value;
}
