// The types from which the operators' parameters and results are made.

import type { AnyOperand, Gap, IsAny, Missing, Operand, Untyped, ValueOf, Widen } from './helpers';
import type { AnyFunction, KeyOfAny, ValueAt } from './Members';

/** Stands where an operand is due, so that the compiler's error reads as a sentence. */
interface Impossible<Reason extends string> {
  readonly '~error': Reason;
}

type Among<Value, Allowed, Reason extends string> = unknown extends Value
  ? Allowed
  : [Extract<Value, Allowed>] extends [never]
    ? Impossible<Reason>
    : Widen<Extract<Value, Allowed>>;

export type NumberLike<Value> =
  Among<Value, number | bigint | Date, 'arithmetic needs a number or a bigint'> | Missing;

export type Addend<Value> = [NonNullable<Value>] extends [string]
  ? string | number | bigint | Missing
  : Among<Value, number | bigint | string, 'add needs a number, a bigint or a string'> | Missing;

export type Bound<Value> =
  | Among<Value, number | bigint | string | boolean | Date, 'this value has no order'>
  | (Value extends number | bigint ? number | bigint : never)
  | Missing;

/** No arguments for a number, and one that cannot be given for anything else. */
export type OnlyForNumbers<Value> = unknown extends Value
  ? []
  : [NonNullable<Value>] extends [number | bigint]
    ? []
    : [Impossible<'arithmetic needs a number or a bigint'>];

/** The result of arithmetic: `undefined` too if either side can be missing. */
export type Calculated<Value, Other = never> =
  IsAny<Value> extends true
    ? Untyped
    : (Value extends Date ? number : Widen<NonNullable<Value>>) | Gap<Value> | Gap<ValueOf<Other>>;

/** A constant must be one that the value can take; another expression need only be of its kind. */
export type Equatable<Row, Value> =
  Operand<Row, Value | Missing> | ((row: Row) => Widen<Value> | Missing);

export type CaseList<Row, Value> = readonly (readonly [Equatable<Row, Value>, AnyOperand<Row>])[];

export type Collection<Row, Value> =
  | readonly Equatable<Row, Value>[]
  | CollectionValue<Value>
  | ((row: Row) => CollectionValue<Value>);

type CollectionValue<Value> =
  | (Iterable<Widen<Value> | Missing> & object)
  | ReadonlyMap<Widen<Value> | Missing, unknown>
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
