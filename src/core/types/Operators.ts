import type { SField } from '../builder/roots';
import type { SortOptions } from '../values/compare';
import type { InferScope, OverRows, Result, Scope } from './Calculation';
import type {
  AnyOperand,
  Comparator,
  Gap,
  Missing,
  Operand,
  ValueOf,
  ValuesOf,
  Widen,
} from './helpers';
import type { Operands } from './Members';
import type {
  Addend,
  Bound,
  Calculated,
  CaseList,
  Collection,
  Conjunction,
  Content,
  Disjunction,
  Equatable,
  Found,
  KeyFor,
  MethodAt,
  MethodName,
  NotAFunction,
  NumberLike,
  OnlyForNumbers,
} from './signatures';

/** What can be called on every expression. */
export interface Operators<Row, Value> {
  /**
   * `+`, which also joins strings. A missing operand gives `undefined`, as in all arithmetic.
   * @example
   * [{ a: 1, b: 2 }, { a: 1 }].map(F.a.add(F.b)); // => [3, undefined]
   */
  add<
    Other extends Operand<Row, Addend<Value>> | OverRows<Row, Addend<Value>> | Missing,
    S extends Scope = 'row',
  >(
    other: Other | InferScope<S>,
  ): Result<Row, Calculated<Value, Other>, S>;

  /**
   * `-`.
   * @example
   * [5].map(F.sub(2)); // => [3]
   */
  sub<
    Other extends Operand<Row, NumberLike<Value>> | OverRows<Row, NumberLike<Value>> | Missing,
    S extends Scope = 'row',
  >(
    other: Other | InferScope<S>,
  ): Result<Row, Calculated<Value, Other>, S>;

  /**
   * `*`.
   * @example
   * [5].map(F.mul(2)); // => [10]
   */
  mul<
    Other extends Operand<Row, NumberLike<Value>> | OverRows<Row, NumberLike<Value>> | Missing,
    S extends Scope = 'row',
  >(
    other: Other | InferScope<S>,
  ): Result<Row, Calculated<Value, Other>, S>;

  /**
   * `/`.
   * @example
   * [5].map(F.div(2)); // => [2.5]
   */
  div<
    Other extends
      Operand<Row, NumberLike<Value, false>> | OverRows<Row, NumberLike<Value, false>> | Missing,
    S extends Scope = 'row',
  >(
    other: Other | InferScope<S>,
  ): Result<Row, Calculated<Value, Other>, S>;

  /**
   * Division, rounded down.
   * @example
   * [5, -5].map(F.floorDiv(2)); // => [2, -3]
   */
  floorDiv<
    Other extends Operand<Row, NumberLike<Value>> | OverRows<Row, NumberLike<Value>> | Missing,
    S extends Scope = 'row',
  >(
    other: Other | InferScope<S>,
  ): Result<Row, Calculated<Value, Other>, S>;

  /**
   * `%`: the remainder has the sign of the value.
   * @example
   * [5, -5].map(F.mod(2)); // => [1, -1]
   */
  mod<
    Other extends Operand<Row, NumberLike<Value>> | OverRows<Row, NumberLike<Value>> | Missing,
    S extends Scope = 'row',
  >(
    other: Other | InferScope<S>,
  ): Result<Row, Calculated<Value, Other>, S>;

  /**
   * `**`.
   * @example
   * [5].map(F.pow(2)); // => [25]
   */
  pow<
    Other extends
      Operand<Row, NumberLike<Value, false>> | OverRows<Row, NumberLike<Value, false>> | Missing,
    S extends Scope = 'row',
  >(
    other: Other | InferScope<S>,
  ): Result<Row, Calculated<Value, Other>, S>;

  /**
   * The value with its sign changed.
   * @example
   * [5].map(F.neg()); // => [-5]
   */
  neg(...none: OnlyForNumbers<Value>): SField<Row, Calculated<Value>>;

  /**
   * The value without its sign.
   * @example
   * [-5].map(F.abs()); // => [5]
   */
  abs(...none: OnlyForNumbers<Value>): SField<Row, Calculated<Value>>;

  /**
   * Equality within a kind: numbers by value, times by time, and ids, bytes and collections by
   * content. `eq(null)` matches `undefined` too.
   * @example
   * [[1], ['1']].map(F.eq([1])); // => [true, false]
   */
  eq<S extends Scope = 'row'>(
    other: Equatable<Row, Value> | OverRows<Row, Widen<Value> | Missing, S> | Missing,
  ): Result<Row, boolean, S>;

  /**
   * The opposite of `eq`.
   * @example
   * [0, null, undefined].filter(F.ne(null)); // => [0]
   */
  ne<S extends Scope = 'row'>(
    other: Equatable<Row, Value> | OverRows<Row, Widen<Value> | Missing, S> | Missing,
  ): Result<Row, boolean, S>;

  /**
   * `>`, in the order of sorting. False when a side is missing. Numeric text can be compared with a
   * number, and ISO 8601 text with a time.
   *
   * @example
   * [1, 2, 3].filter(F.gt(2)); // => [3]
   */
  gt<S extends Scope = 'row'>(
    other: Operand<Row, Bound<Value>> | OverRows<Row, Bound<Value>, S> | Missing,
  ): Result<Row, boolean, S>;

  /**
   * `>=`. False when a side is missing.
   * @example
   * [1, 2, 3].filter(F.gte(2)); // => [2, 3]
   */
  gte<S extends Scope = 'row'>(
    other: Operand<Row, Bound<Value>> | OverRows<Row, Bound<Value>, S> | Missing,
  ): Result<Row, boolean, S>;

  /**
   * `<`. False when a side is missing.
   * @example
   * [1, null, 3].filter(F.lt(2)); // => [1]
   */
  lt<S extends Scope = 'row'>(
    other: Operand<Row, Bound<Value>> | OverRows<Row, Bound<Value>, S> | Missing,
  ): Result<Row, boolean, S>;

  /**
   * `<=`. False when a side is missing.
   * @example
   * [1, 2, 3].filter(F.lte(2)); // => [1, 2]
   */
  lte<S extends Scope = 'row'>(
    other: Operand<Row, Bound<Value>> | OverRows<Row, Bound<Value>, S> | Missing,
  ): Result<Row, boolean, S>;

  /**
   * True if the value is in this range, both ends included.
   *
   * @example
   * [1, 2, 3, 4].filter(F.between(2, 3)); // => [2, 3]
   */
  between<S extends Scope = 'row'>(
    low: Operand<Row, Bound<Value>> | OverRows<Row, Bound<Value>, S> | Missing,
    high: Operand<Row, Bound<Value>> | OverRows<Row, Bound<Value>, S> | Missing,
  ): Result<Row, boolean, S>;

  /**
   * `&&`: the first falsy term, or else the last. Later terms do not run.
   * @example
   * [1, 2, 3].filter(F.gt(1).and(F.lt(3))); // => [2]
   */
  and<Terms extends AnyOperand<Row>[]>(
    ...terms: Terms
  ): SField<Row, Conjunction<[Value, ...ValuesOf<Terms>]>>;

  /**
   * `||`: the first truthy term, or else the last. Later terms do not run.
   * @example
   * [1, 2, 3].filter(F.eq(1).or(F.eq(3))); // => [1, 3]
   */
  or<Terms extends AnyOperand<Row>[]>(
    ...terms: Terms
  ): SField<Row, Disjunction<[Value, ...ValuesOf<Terms>]>>;

  /**
   * `!`.
   * @example
   * [1, 2].filter(F.eq(1).not()); // => [2]
   */
  not(): SField<Row, boolean>;

  /**
   * True if the value is `null` or `undefined`.
   *
   * @example
   * [0, null].map(F.isNil()); // => [false, true]
   */
  isNil(): SField<Row, boolean>;

  /**
   * `??`: the fallback, for a missing value only.
   * @example
   * [0, null].map(F.orElse(9)); // => [0, 9]
   */
  orElse<Fallback extends AnyOperand<Row>, S extends Scope = 'row'>(
    fallback: Fallback | InferScope<S>,
  ): Result<Row, NonNullable<Value> | ValueOf<Fallback>, S>;

  /**
   * `? :`. Only the chosen branch runs.
   * @example
   * [1, 5].map(F.gt(2).ifElse('big', 'small')); // => ['small', 'big']
   */
  ifElse<Yes extends AnyOperand<Row>, No extends AnyOperand<Row>>(
    yes: Yes,
    no: No,
  ): SField<Row, ValueOf<Yes> | ValueOf<No>>;

  /**
   * The result of the first case whose key is `eq` to the value. Only that result runs.
   * @example
   * [1, 2].map(F.switch([[1, 'one']], 'many')); // => ['one', 'many']
   */
  switch<Cases extends CaseList<Row, Value>>(
    cases: Cases,
  ): SField<Row, ValueOf<Cases[number][1]> | undefined>;
  switch<Cases extends CaseList<Row, Value>, Otherwise extends AnyOperand<Row>>(
    cases: Cases,
    otherwise: Otherwise,
  ): SField<Row, ValueOf<Cases[number][1]> | ValueOf<Otherwise>>;

  /**
   * True if the value is an element of this array or Set, a key of this Map or object, or part of
   * this string.
   *
   * @example
   * ['a', 'z'].filter(F.in(['a', 'b'])); // => ['a']
   */
  in(collection: Collection<Row, Value>): SField<Row, boolean>;

  /**
   * `in`, the other way round. False on a missing collection.
   * @example
   * [['a'], [], null].map(F.contains('a')); // => [true, false, false]
   */
  contains(item: Equatable<Row, Content<Value>>): SField<Row, boolean>;

  /**
   * Reads a computed key, through the value's own `get` method if it has one. An absent key gives
   * the fallback.
   * @example
   * [{ key: 'a', a: 1 }, { key: 'b' }].map(F.get(F.key, 0)); // => [1, 0]
   */
  get<const Key extends Operand<Row, KeyFor<Value> | Missing>>(
    key: Key,
  ): SField<Row, Found<Value, ValueOf<Key>>>;
  get<const Key extends Operand<Row, KeyFor<Value> | Missing>, Fallback extends AnyOperand<Row>>(
    key: Key,
    fallback: Fallback,
  ): SField<Row, Exclude<Found<Value, ValueOf<Key>>, undefined> | ValueOf<Fallback>>;

  /**
   * `fn(value, ...args)`. It is called on missing values too, and never gets the array index.
   * @example
   * ['7', '8'].map(F.apply(parseInt)); // => [7, 8]
   */
  apply<Outcome>(fn: (value: Value) => Outcome): SField<Row, Outcome>;
  apply<Args extends unknown[], Outcome>(
    fn: (value: Value, ...args: Args) => Outcome,
    ...args: NoInfer<Operands<Row, Args>>
  ): SField<Row, Outcome>;
  /** As on any function. */
  apply(self: NotAFunction, args: readonly [row: Row, ...rest: unknown[]]): Value;

  /**
   * Calls the value's own method, for when an operator has the same name.
   *
   * @example
   * [new Map([['a', 1]])].map(F.invoke('get', 'a')); // => [1]
   */
  invoke<Name extends MethodName<Value>>(
    name: Name,
    ...args: Extract<Operands<Row, Parameters<MethodAt<Value, Name>>>, unknown[]>
  ): SField<Row, ReturnType<MethodAt<Value, Name>> | Gap<Value>>;

  /**
   * Names the column in a view.
   * @example
   * SView(F.user.login.as('author')).headers; // => ['author']
   */
  as(name: string): SField<Row, Value>;

  /**
   * A comparator, smallest first. Missing values come last.
   * @example
   * [10, null, 9].sort(F.asc()); // => [9, 10, null]
   */
  asc(options?: SortOptions): Comparator<Row>;

  /**
   * A comparator, largest first. Missing values come last.
   * @example
   * [9, null, 10].sort(F.desc()); // => [10, 9, null]
   */
  desc(options?: SortOptions): Comparator<Row>;

  /**
   * The expression as an ordinary function of one row, as `toFn` gives it.
   * @example
   * F.a._F({ a: 1 }); // => 1
   */
  readonly _F: (row: Row) => Value;

  // These names stay for good. The tag only makes editors list them last, after the row's fields.

  /** @deprecated The name of `apply` in Python's AnyField. */
  _A<Outcome>(fn: (value: Value) => Outcome): SField<Row, Outcome>;
  /** @deprecated The name of `apply` in Python's AnyField. */
  _A<Args extends unknown[], Outcome>(
    fn: (value: Value, ...args: Args) => Outcome,
    ...args: NoInfer<Operands<Row, Args>>
  ): SField<Row, Outcome>;

  /** @deprecated The name of `in` in Python's AnyField. */
  q_in(collection: Collection<Row, Value>): SField<Row, boolean>;

  /** @deprecated The name of `contains` in Python's AnyField. */
  q_contains(item: Equatable<Row, Content<Value>>): SField<Row, boolean>;

  /** As on any function. */
  call(self: unknown, row: Row, indexOrKey?: number | string, collection?: unknown): Value;

  /** As on any function. */
  bind(self: unknown): (row: Row) => Value;
}
