import type { Branded, Untyped } from './helpers';
import type { Members } from './Members';
import type { Operators } from './Operators';

export type Field<Row, Value> = Operators<Row, Value> & Members<Row, Value> & Callable<Row, Value>;

/** Any `this` but an expression: called on its parent, an expression records and does not run. */
type NotOnItsParent = void | null | (object & { readonly '~anyfield'?: never });

/** Two of these are compared. A number in second place is taken for an index. */
type Sortable<Row> = Row & (object | string | null);

interface Callable<Row, Value> extends Branded {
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

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- only `typeof` can see the setting
declare const indexed: Record<string, string>;

/**
 * Under `noUncheckedIndexedAccess`, every step through an index signature "may be undefined" unless
 * it is `any`. So that setting gets `any`, and the others get operators that complete.
 */
export type IfIndexChecked<Checked, Otherwise> = undefined extends typeof indexed.key
  ? Checked
  : Otherwise;

export type UntypedRoot = IfIndexChecked<Untyped, Field<Untyped, Untyped>>;
