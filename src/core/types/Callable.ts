import type { Branded, Untyped } from './helpers';

/** Any `this` but an expression: called on its parent, an expression records and does not run. */
type NotOnItsParent = void | null | (object & { readonly '~anyfield'?: never });

/** Two of these are compared. A number in second place is taken for an index. */
type Sortable<Row> = Row & (object | string | null);

export interface Callable<Row, Value> extends Branded {
  // First too, because the compiler explains a mismatch by the first signature.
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
