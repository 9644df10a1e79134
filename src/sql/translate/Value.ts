// What a node stands for, once its type is known.
import type { Node } from '../../ast/nodes';
import type { AnyType, ListType, ObjectType, ScalarType } from '../../typing/DataType';
import { isTextKind } from '../../typing/families';
import type { Storage } from '../schema/Storage';
import type { CaseChange, ExactAddend, StoredColumn } from '../dialects/Dialect';
import type { Sql } from '../source/Sql';

/** Known before any row is. */
export interface Constant {
  readonly type: 'constant';
  readonly value: unknown;
}

/** The result of a test, which is never missing. */
export interface Condition {
  readonly type: 'condition';
  /** `TRUE` exactly when it holds, and else `FALSE` or `NULL`. That is all that `WHERE` and `WHEN` need. */
  readonly sql: Sql;
  /** Never `NULL`. */
  strict(): Sql;
  /** Its negation, where SQL has a word for that. */
  readonly opposite?: () => Condition;
}

/** A value as it is stored. It is handed on and out in this form, and an index may serve it. */
export interface Origin {
  /** `total` is a sum of bigints, whose `NULL` is the number 0. */
  readonly form: 'column' | 'json' | 'total';
  readonly sql: Sql;
  readonly stored?: Storage | undefined;
  /** The values of an enum. */
  readonly labels?: readonly string[] | undefined;
}

export interface Scalar {
  readonly type: 'scalar';
  readonly kind: ScalarType;
  readonly sql: Sql;
  /** `NaN` counts as `NULL`. */
  readonly nullable: boolean;
  /** Whether memory has `null` or `undefined` where this is `NULL`. */
  readonly missing?: null | undefined;
  readonly origin?: Origin | undefined;
  /** The column whose values it has, for an error. */
  readonly name?: string | undefined;
  /** A shorter test that it is truthy, if there is one. */
  readonly truth?: Condition | undefined;
  /** It may be a `NaN` that the database has not made `NULL`. */
  readonly mayBeNaN?: boolean;
  /** A `number` that needs no cast for arithmetic. */
  readonly isDouble?: boolean;
  /** A `number` that has no fraction, though it may be infinite. */
  readonly isWhole?: boolean;
  /** As a double, where `sql` would lose the sign of a zero. */
  readonly signed?: Sql | undefined;
  /** A `number` in exact decimals, for a sum. It is worked out only then. */
  readonly exact?: (() => ExactAddend) | undefined;
}

/** Text in another case. SQLite can work that out only once it knows what is sought in it. */
export interface Recased {
  readonly type: 'recased';
  readonly text: Scalar;
  readonly change: CaseChange;
  /** The step to name in a refusal, which may come only when the result is used. */
  readonly part: Node;
}

/** An object or an array within JSON, or JSON of no declared type. */
export interface Json {
  readonly type: 'json';
  readonly shape: ObjectType | ListType | AnyType;
  readonly sql: Sql;
  readonly name: string;
  /** A whole column, of whichever JSON type. Its `NULL` is `null`, where that of a part is `undefined`. */
  readonly isColumn: boolean;
  readonly stored?: Storage | undefined;
}

/** A row, or an object that an expression builds. */
export interface Fields {
  readonly type: 'fields';
  readonly entries: ReadonlyMap<string, Value>;
}

export interface Tuple {
  readonly type: 'tuple';
  readonly items: readonly Value[];
}

export type Value = Constant | Condition | Scalar | Recased | Json | Fields | Tuple;

export const constant = (value: unknown): Constant => ({ type: 'constant', value });

export const computed = (kind: ScalarType, sql: Sql, nullable: boolean): Scalar => ({
  type: 'scalar',
  kind,
  sql,
  nullable,
});

export const isMissingConstant = (value: Value): boolean =>
  value.type === 'constant' && value.value == null;

/** The column, if the value is nothing but that. */
export const columnOf = ({ origin, name = '' }: Scalar): StoredColumn | undefined =>
  origin?.form === 'column'
    ? { sql: origin.sql, name, stored: origin.stored, labels: origin.labels }
    : undefined;

/** Its SQL, in a form that tells -0 from 0. */
export const withSignedZero = (value: Scalar): Sql => value.signed ?? value.sql;

export const isTextual = ({ kind }: Scalar): boolean => isTextKind(kind);

export const isUntyped = (value: Value): boolean =>
  value.type === 'json' && value.shape.type === 'any';

/** A row, an object or a tuple, with `change` made to each of its single values. */
export function mapLeaves(
  value: Value,
  change: (leaf: Value, name: string) => Value,
  name = 'value',
): Value {
  if (value.type === 'tuple') {
    return { type: 'tuple', items: value.items.map((item) => mapLeaves(item, change, name)) };
  }
  if (value.type !== 'fields') return value.type === 'constant' ? value : change(value, name);
  const entries = [...value.entries].map(([key, entry]): [string, Value] => [
    key,
    mapLeaves(entry, change, key),
  ]);
  return { type: 'fields', entries: new Map(entries) };
}

/** Those that are not constants. */
export function leavesOf(value: Value): Value[] {
  if (value.type === 'tuple') return value.items.flatMap(leavesOf);
  if (value.type === 'fields') return [...value.entries.values()].flatMap(leavesOf);
  return value.type === 'constant' ? [] : [value];
}
