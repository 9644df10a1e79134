// eslint-disable-next-line @typescript-eslint/no-explicit-any -- data that nobody has described
export type Untyped = any;

export type Missing = null | undefined;

export type IsAny<T> = 0 extends 1 & T ? true : false;

/** `undefined` if a `T` can be missing, and otherwise `never`. Reading a field of `T` adds this to the result. */
export type Gap<T> = IsAny<T> extends true ? never : T extends Missing ? undefined : never;

/** A literal type as its primitive: `'open'` as `string`. */
export type Widen<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends bigint
      ? bigint
      : T extends boolean
        ? boolean
        : T;

/**
 * An expression or a plain function: what to accept wherever you take a function of a row. Pass it
 * through `toFn` before you call it.
 */
export type FieldLike<Row = Untyped, Value = Untyped> = (row: Row) => Value;

/** The argument of `filter`. With two overloads in its place, every error would start "No overload matches". */
export type Test<Row, Kept extends Row> = ((row: Row) => row is Kept) | FieldLike<Row, unknown>;

/** A constant, or something that computes it from the row. */
export type Operand<Row, Value> = FieldLike<Row, Value> | Literal<Row, Value>;

/** A constant in which arrays and plain objects may hold expressions. */
type Literal<Row, Value> = Value extends Date | RegExp | ((...args: never[]) => unknown)
  ? Value
  : Value extends object
    ? Value | { readonly [Key in keyof Value]: Operand<Row, Value[Key]> }
    : Value;

/** Any operand at all. The types are listed so that literals stay narrow and an arrow's parameter is inferred. */
export type AnyOperand<Row> =
  | FieldLike<Row, unknown>
  | (object & { readonly call?: never })
  | { readonly [key: string]: unknown }
  | (string | number | bigint | boolean | symbol | Missing);

/** What an operand evaluates to. */
export type ValueOf<T> =
  IsAny<T> extends true
    ? Untyped
    : T extends (row: never) => infer Value
      ? Value
      : T extends { readonly '~of': (row: never) => infer Total }
        ? Total
        : true extends HoldsExpression<T>
          ? { -readonly [Key in keyof T]: ValueOf<T[Key]> }
          : T;

/** Looks three levels down, which also keeps it finite on recursive types. */
type HoldsExpression<T, Levels extends unknown[] = []> = T extends Branded
  ? true
  : Levels['length'] extends 3
    ? false
    : T extends readonly unknown[]
      ? HoldsExpression<T[number], [...Levels, 0]>
      : T extends Record<string, unknown>
        ? HoldsExpression<T[keyof T], [...Levels, 0]>
        : false;

export type ValuesOf<Parts> = { -readonly [Key in keyof Parts]: ValueOf<Parts[Key]> };

/** `ValuesOf` for an object. The `& {}` makes editors and declarations show the expanded type. */
export type ValuesByKey<Parts> = { -readonly [Key in keyof Parts]: ValueOf<Parts[Key]> } & {};

/** The row type that satisfies all the parts. Untyped parts accept every row, so they are ignored. */
export type RowOfAll<Parts> = {
  [Key in keyof Parts]: RowDemand<Parts[Key]>;
}[Parts extends readonly unknown[] ? number & keyof Parts : keyof Parts] extends infer Demands
  ? [Demands] extends [never]
    ? Untyped
    : [Demands] extends [(row: infer Row) => void]
      ? Row
      : never
  : never;

type RowDemand<Part> = Part extends (row: infer Row) => unknown
  ? unknown extends Row
    ? never
    : (row: Row) => void
  : never;

/** Marks expressions for the compiler only. A string key, so that both builds' types agree. */
export interface Branded {
  readonly '~anyfield': 'expression';
}

/** The result of `asc`, `desc` or `by`. */
export interface Comparator<Row> extends Ordering<Row> {
  (a: Row, b: Row): number;
}

/** A comparator without its call signature, which would keep an arrow's parameter from being inferred. */
interface Ordering<Row> {
  readonly '~anyfield': { readonly orders: (row: Row) => void };
}

export type OrderBy<Row> = FieldLike<Row, unknown> | Ordering<Row>;

/** Flattens an intersection of objects, so that editors show its fields. */
export type Flat<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};

/** No value has this type. In a union with an object of columns, it lets `typed` infer the type of the rows. */
export interface ForRows<Row> {
  readonly '~rows': (row: Row) => void;
}

/**
 * Like `NoInfer`, but it resolves to plain `T` once that is known. An expression of a `NoInfer`
 * type would have no fields.
 */
export type Settled<T> = [T][T extends unknown ? 0 : never];

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- only `typeof` can see the setting
declare const indexed: Record<string, string>;

/**
 * Under `noUncheckedIndexedAccess`, every step through an index signature "may be undefined" unless
 * it is `any`. So that setting gets `any`, and the others get operators that complete.
 */
export type IfIndexChecked<Checked, Otherwise> = undefined extends typeof indexed.key
  ? Checked
  : Otherwise;
