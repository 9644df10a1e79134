// The row that `unnest` gives.
import type { Flat, IsAny, Missing, Untyped } from './helpers';
import type { Decimal, Time } from './values';

export type List<Item = unknown> = readonly Item[] | ReadonlySet<Item>;

/** The types at which a path ends. */
type Leaf = string | number | bigint | boolean | List | Time | Decimal | Missing;

/** Paths are followed this far, which also keeps them finite on recursive types. */
type MaxDepth = 3;

/** The dotted path of each list in a row. With `Sought`, only the lists of exactly that type. */
export type ListPath<Row, Sought = never, Above extends unknown[] = []> = unknown extends Row
  ? string
  : Above['length'] extends MaxDepth
    ? never
    : Row extends Leaf
      ? never
      : {
          [Key in keyof Row & string]-?: unknown extends Row[Key]
            ? [Sought] extends [never]
              ? Key | `${Key}.${string}`
              : never
            : NonNullable<Row[Key]> extends List
              ? IfSought<NonNullable<Row[Key]>, Sought, Key>
              : `${Key}.${ListPath<Row[Key], Sought, [...Above, 0]>}`;
        }[keyof Row & string];

type IfSought<Found, Sought, Key> = [Sought] extends [never]
  ? Key
  : [Found, Sought] extends [Sought, Found]
    ? Key
    : never;

type ItemIn<Value> =
  IsAny<Value> extends true ? Untyped : Value extends List<infer Item> ? Item : never;

type Head<Path> = Path extends `${infer Key}.${string}` ? Key : Path;
type Below<Path, Key> = Path extends `${Key & string}.${infer Rest}` ? Rest : never;

/**
 * `Absent` is `undefined` if rows with no items are kept. `IsUnsure` is true if several lists
 * match, so that any one of them may be unchanged.
 */
type Replaced<Row, Path, Absent, IsUnsure> =
  IsAny<Row> extends true
    ? Untyped
    : Row extends Missing
      ? [Absent | Extract<IsUnsure, true>] extends [never]
        ? never
        : Row
      : Flat<
          Omit<Row, Head<Path> & string> & {
            [Key in Head<Path> & keyof Row]: Key extends Path
              ? ItemIn<Row[Key]> | Absent | (IsUnsure extends true ? Row[Key] : never)
              : Replaced<Row[Key], Below<Path, Key>, Absent, IsUnsure>;
          }
        >;

type IsUnion<Each, All = Each> = Each extends unknown
  ? [All] extends [Each]
    ? false
    : true
  : never;

type AtPath<Row, Path, Keeps> = [Path] extends [never]
  ? Untyped
  : string extends Path
    ? Untyped
    : Replaced<Row, Path, true extends Keeps ? undefined : never, IsUnion<Path>>;

/**
 * `unnest` takes either a `Path`, or an expression for a list of the type `Read`. The type of an
 * expression does not include its path, so the path is found by the type of the list.
 */
export type Unnested<Row, Path, Read, Keeps> =
  IsAny<Path | Read> extends true
    ? Untyped
    : AtPath<Row, [Read] extends [never] ? Path : ListPath<Row, NonNullable<Read>>, Keeps>;
