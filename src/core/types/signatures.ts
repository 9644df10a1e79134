// The types from which the operators' parameters and results are made.

import type { AnyOperand, Gap, IsAny, Missing, Operand, Untyped, ValueOf, Widen } from './helpers';
import type { AnyFunction, KeyOfAny, ValueAt } from './Members';
import type { Countable, Decimal, Numeric, Ordered, Time } from './values';

/** Replaces the type of an operand that cannot be valid, so that the compiler's error reads as a sentence. */
export interface Impossible<Reason extends string> {
  readonly '~error': Reason;
}

/** `Operands`, or a reason if there are none. The compiler's error shows that reason. */
type OrImpossible<Operands, Reason extends string> = [Operands] extends [never]
  ? Impossible<Reason> | Missing
  : Operands | Missing;

/** With `Mixes`, numbers and bigints may be mixed. That is allowed everywhere except in `div` and `pow`. */
type Factor<Value, Mixes> = Value extends number
  ? number | Decimal | (Mixes extends true ? bigint : never)
  : Value extends bigint
    ? bigint | Decimal | (Mixes extends true ? number : never)
    : Value extends Decimal
      ? Numeric | string
      : Value extends Countable
        ? Countable | number
        : never;

type WhyNoNumber<Value> = [NonNullable<Value>] extends [string]
  ? 'this is text: convert it with asNumber() or asDate() first'
  : 'arithmetic needs a number, a bigint or a decimal';

export type NumberLike<Value, Mixes = true> = unknown extends Value
  ? Numeric | Countable | Missing
  : OrImpossible<Factor<Value, Mixes>, WhyNoNumber<Value>>;

export type Addend<Value> = unknown extends Value
  ? Numeric | Countable | string | Missing
  : [NonNullable<Value>] extends [string]
    ? string | Numeric | Missing
    : OrImpossible<
        Factor<Value, true> | (Value extends string ? string : never),
        'add needs a number, a bigint, a decimal or a string'
      >;

/** What a value can be greater or less than. */
type Limit<Value> = Value extends number | bigint
  ? Numeric | Time
  : Value extends string
    ? string | Time
    : Value extends boolean
      ? boolean
      : Value extends Decimal
        ? Numeric | string
        : Value extends Time
          ? Time | string | number
          : Value extends readonly unknown[]
            ? { readonly [Index in keyof Value]: Widen<Value[Index]> | Kin<Value[Index]> }
            : Value extends Ordered
              ? Value
              : never;

export type Bound<Value> = unknown extends Value
  ? Numeric | Time | string | boolean | readonly unknown[] | Ordered | Missing
  : OrImpossible<Limit<Value>, 'this value has no order'>;

/** No arguments for a number, and one that cannot be given for anything else. */
export type OnlyForNumbers<Value> = unknown extends Value
  ? []
  : [NonNullable<Value>] extends [Numeric]
    ? []
    : [Impossible<WhyNoNumber<Value>>];

/**
 * The result is a decimal if either side is one, and otherwise a bigint if either side is one,
 * unless text is being joined.
 */
type ResultOf<Value, Other> = Value extends string
  ? string
  : Value extends Decimal
    ? Value
    : IsAny<Other> extends true
      ? Plain<Value>
      : [Other] extends [never]
        ? Plain<Value>
        : Other extends Decimal
          ? Other
          : Other extends bigint
            ? bigint
            : Plain<Value>;

type Plain<Value> = Value extends Countable ? number : Widen<Value>;

/** The result of arithmetic: `undefined` too if either side can be missing. */
export type Calculated<Value, Other = never> =
  IsAny<Value> extends true
    ? Untyped
    : ResultOf<NonNullable<Value>, NonNullable<ValueOf<Other>>> | Gap<Value> | Gap<ValueOf<Other>>;

/** The other types whose values can equal a value of this type. */
type Kin<Value> = Value extends number
  ? bigint | Decimal
  : Value extends bigint
    ? number | Decimal
    : Value extends Decimal
      ? Numeric
      : Value extends Time
        ? Time
        : never;

/** A constant must be one that the value can take; another expression need only be of its kind. */
export type Equatable<Row, Value> =
  Operand<Row, Value | Missing> | Kin<Value> | ((row: Row) => Widen<Value> | Kin<Value> | Missing);

export type CaseList<Row, Value> = readonly (readonly [Equatable<Row, Value>, AnyOperand<Row>])[];

export type Collection<Row, Value> =
  | readonly Equatable<Row, Value>[]
  | CollectionValue<Value>
  | ((row: Row) => CollectionValue<Value>);

type CollectionValue<Value> =
  | (Iterable<Widen<Value> | Kin<Value> | Missing> & object)
  | ReadonlyMap<Widen<Value> | Kin<Value> | Missing, unknown>
  | (Value extends string ? string : never)
  | (Value extends string | number ? KeyedObject | Readonly<Record<string, unknown>> : never)
  | Missing;

type KeyedObject = object & { readonly [Symbol.iterator]?: never; readonly call?: never };

/** What `contains` looks for. */
export type Content<Value> = unknown extends Value
  ? Untyped
  : Value extends string
    ? string
    : Value extends { has(key: infer Key): boolean }
      ? Key
      : Value extends Iterable<infer Item>
        ? Item
        : Value extends object
          ? PropertyKey
          : never;

/** What `get` takes. */
export type KeyFor<Value> = unknown extends Value
  ? unknown
  : Value extends { get(key: infer Key): unknown }
    ? Key
    : PropertyKey;

/** What `get` finds. A key that is not known until run time may find any field, or none. */
export type Found<Value, Key> =
  IsAny<Value> extends true
    ? Untyped
    : Value extends Missing
      ? undefined
      : Value extends { get(key: never): infer Result }
        ? Result
        : IsAny<Key> extends true
          ? Untyped
          : Key extends Missing
            ? undefined
            : Key extends KeyOfAny<Value>
              ? ValueAt<Value, Key>
              : string extends Key
                ? Value[keyof Value] | undefined
                : unknown;

type Falsy<Value> = Value extends Missing | false | 0 | 0n | ''
  ? Value
  : Value extends string | number | bigint
    ? Extract<'' | 0 | 0n, Value>
    : never;

type Truthy<Value> = Exclude<Value, Missing | false | 0 | 0n | ''>;

/** The type of `a && b && c`. */
export type Conjunction<Terms extends unknown[]> = Terms extends [infer First, ...infer Rest]
  ? Rest extends [unknown, ...unknown[]]
    ? Falsy<First> | Conjunction<Rest>
    : First | Rest[number]
  : never;

/** The type of `a || b || c`. */
export type Disjunction<Terms extends unknown[]> = Terms extends [infer First, ...infer Rest]
  ? Rest extends [unknown, ...unknown[]]
    ? Truthy<First> | Disjunction<Rest>
    : First | Rest[number]
  : never;

export type MethodName<Value> = unknown extends Value
  ? string
  : {
      [Key in keyof NonNullable<Value> & string]: NonNullable<Value>[Key] extends AnyFunction
        ? Key
        : never;
    }[keyof NonNullable<Value> & string];

export type MethodAt<Value, Name> = unknown extends Value
  ? (...args: Untyped[]) => Untyped
  : Extract<ValueAt<Value, Name>, AnyFunction>;

export type NotAFunction = (object & { readonly call?: never }) | Missing;
