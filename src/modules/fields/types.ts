import type { FieldLike, Untyped } from '../../core/types/helpers';

export type Flatten<T> = { [Key in keyof T]: T[Key] } & {};

export type ResultOf<Fn> = unknown extends Fn
  ? Untyped
  : Fn extends FieldLike<never, infer Value>
    ? Value
    : never;

/** The type of a field, or `Absent` where the row may not have it. */
export type FieldOf<Row, Key, Absent = never> = unknown extends Row
  ? Untyped
  : Row extends unknown
    ? Key extends keyof Row
      ? Exclude<Row[Key], undefined> | (MayLack<Row, Key> extends true ? Absent : never)
      : Absent
    : never;

type MayLack<Row, Key extends keyof Row> = undefined extends Row[Key]
  ? true
  : string extends keyof Row
    ? true
    : Row extends readonly unknown[]
      ? number extends Row['length']
        ? true
        : false
      : false;

/** What `Changes` has for a key. The indices of a tuple are strings. */
type ChangeAt<Changes, Key, Otherwise> = Key extends keyof Changes
  ? Changes[Key]
  : Key extends `${infer Index extends number & keyof Changes}`
    ? Changes[Index]
    : Otherwise;

/** A row whose fields have new types, as far as it has them. */
export type Replaced<Row, Changes> = unknown extends Row
  ? Untyped
  : Row extends readonly unknown[]
    ? number extends Row['length']
      ? (Row[number] | Changes[keyof Changes])[]
      : { -readonly [Key in keyof Row]: ChangeAt<Changes, Key, Row[Key]> }
    : Flatten<{ -readonly [Key in keyof Row]: ChangeAt<Changes, Key, Row[Key]> }>;

/** A row with more fields, which win over those it had. */
export type Extended<Row, Added> = unknown extends Row
  ? Untyped
  : Row extends readonly unknown[]
    ? (Row[number] | Added[keyof Added])[]
    : Flatten<Omit<Row, keyof Added> & Added>;

export type Results<Fns> = { -readonly [Key in keyof Fns]: ResultOf<Fns[Key]> };
