import type { Untyped } from '../../core/types/helpers';
import type { ScalarType } from './DataType';

/**
 * What a row, or a part of one, holds: a kind, with `?` if it may be missing; an enum; an object;
 * an array of one item, for a list; or `'any'`. It is plain JSON.
 */
export type Shape =
  | ScalarType
  | `${ScalarType}?`
  | 'any'
  | readonly ['enum' | 'enum?', string, ...string[]]
  | ObjectShape
  | readonly [Shape];

export interface ObjectShape {
  readonly [name: string]: Shape;
}

/**
 * What decimal.js, big.js and bignumber.js have in common. It is an alias, so that a user's
 * declarations can inline it.
 */
type Decimal = {
  toFixed(digits?: number): string;
  toNumber(): number;
};

interface ValueByKind {
  text: string;
  uuid: string;
  int: number;
  bigint: bigint;
  number: number;
  decimal: Decimal;
  boolean: boolean;
  date: string;
  timestamp: Date;
  any: Untyped;
}

/** Any part of JSON may be `null`, and any key absent. */
type JsonValue<Type> =
  | null
  | (Type extends keyof ValueByKind
      ? ValueByKind[Type]
      : Type extends `${infer Name extends ScalarType}?`
        ? ValueByKind[Name]
        : Type extends readonly ['enum' | 'enum?', ...infer Labels]
          ? Labels[number]
          : Type extends readonly [infer Item]
            ? JsonValue<Item>[]
            : { -readonly [Key in keyof Type]?: JsonValue<Type[Key]> } & {});

type ColumnValue<Type, Exact> = Type extends 'decimal'
  ? Exact
  : Type extends 'decimal?'
    ? Exact | null
    : Type extends ScalarType
      ? ValueByKind[Type]
      : Type extends readonly ['enum', ...infer Labels]
        ? Labels[number]
        : JsonValue<Type>;

/**
 * The row that a shape describes. `Exact` is the class of its decimal columns. The `& {}` makes
 * editors show its fields.
 */
export type RowOf<Described, Exact = Decimal> = Described extends string | readonly unknown[]
  ? ColumnValue<Described, Exact>
  : { -readonly [Name in keyof Described]: ColumnValue<Described[Name], Exact> } & {};
