// The types of expressions that contain an aggregate or a window function.
import type { SField } from '../builder/roots';
import type { FieldLike, Missing, Operand, Untyped, ValueOf } from './helpers';
import type { Addend, Bound, Calculated, Collection, Equatable, NumberLike } from './signatures';

/** What an operand depends on. It is inferred as `'rows'` if any operand has an aggregate. */
export type Scope = 'row' | 'rows';

/** Matches any aggregate, window function or calculation. The compiler infers `S` from it. */
export interface OverRows<Row, Value, S extends Scope = 'rows'> {
  readonly '~scope': S;
  readonly '~of': (row: Row) => Value;
}

/** No value has this type. In a union with a type parameter, it lets the compiler infer `S` too. */
export interface InferScope<S extends Scope> {
  readonly '~scope': S;
  readonly '~of': never;
}

/** An argument that may be a function of the row, or be calculated from many rows. */
export type Input<Row, Value, S extends Scope> = FieldLike<Row, Value> | OverRows<Row, Value, S>;

/** An ordinary expression, unless an operand had an aggregate. */
export type Result<Row, Value, S extends Scope> = 'rows' extends S
  ? Calculation<Row, Value>
  : SField<Row, Value>;

/** `count()` and `rank()` know nothing of the row, so their operands may read any. */
type AnyRowIfUnknown<Row> = unknown extends Row ? Untyped : Row;

type Term<Row, Value> =
  Operand<AnyRowIfUnknown<Row>, Value> | OverRows<AnyRowIfUnknown<Row>, Value> | Missing;

/**
 * An expression with an aggregate or a window function in it, such as `sum(F.a).div(count())`. It is a
 * column for `summarize`, `annotate` or `rollup`, and cannot be called on one row. Its operators mean
 * what those of any expression mean. The third parameter only shows in the compiler's errors.
 */
export interface Calculation<
  Row = Untyped,
  Value = Untyped,
  Why = 'an aggregate needs many rows: use it in summarize() or annotate()',
> extends OverRows<Row, Value> {
  readonly '~why'?: Why;
  add<Other extends Term<Row, Addend<Value>>>(
    other: Other,
  ): Calculation<Row, Calculated<Value, Other>>;
  sub<Other extends Term<Row, NumberLike<Value>>>(
    other: Other,
  ): Calculation<Row, Calculated<Value, Other>>;
  mul<Other extends Term<Row, NumberLike<Value>>>(
    other: Other,
  ): Calculation<Row, Calculated<Value, Other>>;
  div<Other extends Term<Row, NumberLike<Value, false>>>(
    other: Other,
  ): Calculation<Row, Calculated<Value, Other>>;
  floorDiv<Other extends Term<Row, NumberLike<Value>>>(
    other: Other,
  ): Calculation<Row, Calculated<Value, Other>>;
  mod<Other extends Term<Row, NumberLike<Value>>>(
    other: Other,
  ): Calculation<Row, Calculated<Value, Other>>;
  pow<Other extends Term<Row, NumberLike<Value, false>>>(
    other: Other,
  ): Calculation<Row, Calculated<Value, Other>>;
  neg(): Calculation<Row, Calculated<Value>>;
  abs(): Calculation<Row, Calculated<Value>>;
  eq(
    other: Equatable<AnyRowIfUnknown<Row>, Value> | Term<Row, Value | Missing>,
  ): Calculation<Row, boolean>;
  ne(
    other: Equatable<AnyRowIfUnknown<Row>, Value> | Term<Row, Value | Missing>,
  ): Calculation<Row, boolean>;
  gt(other: Term<Row, Bound<Value>>): Calculation<Row, boolean>;
  gte(other: Term<Row, Bound<Value>>): Calculation<Row, boolean>;
  lt(other: Term<Row, Bound<Value>>): Calculation<Row, boolean>;
  lte(other: Term<Row, Bound<Value>>): Calculation<Row, boolean>;
  between(low: Term<Row, Bound<Value>>, high: Term<Row, Bound<Value>>): Calculation<Row, boolean>;
  and<Terms extends unknown[]>(...terms: Terms): Calculation<Row, Value | ValueOf<Terms[number]>>;
  or<Terms extends unknown[]>(
    ...terms: Terms
  ): Calculation<Row, NonNullable<Value> | ValueOf<Terms[number]>>;
  not(): Calculation<Row, boolean>;
  isNil(): Calculation<Row, boolean>;
  orElse<Fallback>(fallback: Fallback): Calculation<Row, NonNullable<Value> | ValueOf<Fallback>>;
  ifElse<Yes, No>(yes: Yes, no: No): Calculation<Row, ValueOf<Yes> | ValueOf<No>>;
  switch<Outcome, Otherwise = undefined>(
    cases: readonly (readonly [Term<Row, Value>, Outcome])[],
    otherwise?: Otherwise,
  ): Calculation<Row, ValueOf<Outcome> | ValueOf<Otherwise>>;
  in(collection: Collection<AnyRowIfUnknown<Row>, Value>): Calculation<Row, boolean>;
  contains(item: unknown): Calculation<Row, boolean>;
  get<const Key extends keyof NonNullable<Value>>(
    key: Key,
  ): Calculation<Row, NonNullable<Value>[Key] | undefined>;
  apply<Outcome>(fn: (value: Value) => Outcome): Calculation<Row, Outcome>;
}
