// The result of translating a node: its SQL, with what is known about its type.
import type { Node } from '../../../../core/ast/nodes';
import type { Unit } from '../../../../functions/scalar/startOf';
import type {
  AnyType,
  ListType,
  ObjectType,
  ScalarType,
} from '../../../../internal/shapes/DataType';
import { isTextKind } from '../../../../internal/shapes/families';
import type { IanaZone } from '../../../../internal/time/ianaZones';
import type { CaseChange, ExactAddend, StoredColumn } from '../../dialects/Dialect';
import type { Joins } from '../../fragment/joins';
import type { Sql } from '../../fragment/Sql';
import type { Storage } from '../../schema/Storage';
import type { TableSchema } from '../../schema/TableSchema';

/** A value that is known at translation time. */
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

/** A value as it is stored. It is passed on and returned in this form, which an index can be used for. */
export interface Origin {
  /** `total` is a sum of bigints or decimals, whose `NULL` is the number 0. */
  readonly form: 'column' | 'json' | 'total';
  readonly sql: Sql;
  readonly stored?: Storage | undefined;
  /** The values of an enum. */
  readonly labels?: readonly string[] | undefined;
  /**
   * For a nullable column of a row that may be absent: this is `NULL` if the row is absent, so that
   * the value is `undefined`.
   */
  readonly holder?: Sql | undefined;
}

/** What `startOf` was given, where that is a column. */
export interface Period {
  /** The SQL of the result. A value that was derived from it has other SQL, and is no period. */
  readonly start: Sql;
  readonly column: Scalar;
  readonly unit: Unit;
  readonly zone: IanaZone | undefined;
}

export interface Scalar {
  readonly type: 'scalar';
  readonly kind: ScalarType;
  readonly sql: Sql;
  /** `NaN` counts as `NULL`. */
  readonly nullable: boolean;
  /** Whether a `NULL` here stands for `null` or `undefined`. */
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
  readonly isInteger?: boolean;
  /** As a double, where `sql` would lose the sign of a zero. */
  readonly signed?: Sql | undefined;
  /** The same `number` in exact decimals, for a sum. It is built only if it is needed. */
  readonly exact?: (() => ExactAddend) | undefined;
  readonly period?: Period | undefined;
}

/** Text with its case changed. SQLite can do that only once we know what is searched for in it. */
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
  /** True for a whole column, of any JSON type. Its `NULL` means `null`, whereas that of a part means `undefined`. */
  readonly isColumn: boolean;
  /** It is read from a table as it stands, and was not made by the query. */
  readonly isStored?: boolean;
  readonly stored?: Storage | undefined;
  /** As in `Origin`. */
  readonly holder?: Sql | undefined;
}

/** What a table's row needs to follow its relations. */
export interface Links {
  readonly table: TableSchema;
  /** The columns that they match on. A later step may put other values under these names in the row. */
  readonly columns: ReadonlyMap<string, Value>;
  /** The joins of the `SELECT` that has the row. Without them, a related row is read by subqueries. */
  readonly joins: Joins | undefined;
  /** So that each is joined once, however often it is read. */
  readonly followed: Map<string, Value>;
}

/** A row, or an object that an expression builds. */
export interface Fields {
  readonly type: 'fields';
  readonly entries: ReadonlyMap<string, Value>;
  /** Its entries are a table's, so their number does not depend on the expression. */
  readonly isTableRow?: boolean;
  /** If it may be absent: a value that is missing exactly when it is. */
  readonly presence?: Scalar | undefined;
  readonly links?: Links | undefined;
}

/** How related rows belong to their parent, where nothing else in them depends on it. */
export interface Match {
  /** The name by which the related table is read. */
  readonly alias: Sql;
  /** Bare columns that are compared with `=`. */
  readonly columns: readonly (readonly [own: Sql, other: Sql])[];
  /** Those of the `SELECT` that has the parent row. */
  readonly joins: Joins;
}

/** A list as a table, with a row for each item. A missing list has none. */
export interface ItemRows {
  readonly table: Sql;
  readonly joins: Joins;
  readonly where: readonly Condition[];
  readonly item: Value;
  /** A value of each row that is never missing. */
  readonly presence: Scalar;
  /** The items ascend by these. */
  readonly order: readonly Scalar[];
  /** True if they come from a table with no key. We then choose their order, and two of them may tie. */
  readonly lacksKey?: boolean;
  /** What the item is made of: `outer` also reads the row around the list. */
  readonly itemIs: 'stored' | 'computed' | 'outer';
  readonly match?: Match | undefined;
}

/**
 * A list that is not stored as one: related rows, or the result of `filter` or `map`. It is kept as
 * a subquery template, and becomes JSON only when it is fetched.
 */
export interface QueriedList {
  readonly type: 'list';
  readonly name: string;
  /** If it may be missing: a value that is missing exactly when it is. */
  readonly presence: Scalar | Json | undefined;
  /**
   * The values that it reads from outside. They are listed, so that a subquery can export the list
   * by exporting them.
   */
  readonly inputs: readonly Value[];
  /** Each use needs aliases of its own, since one may stand inside another. */
  open(inputs: readonly Value[]): ItemRows;
}

export interface Tuple {
  readonly type: 'tuple';
  readonly items: readonly Value[];
}

export type Value = Constant | Condition | Scalar | Recased | Json | QueriedList | Fields | Tuple;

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

/** Its SQL in the shortest form that is `NULL` wherever it is missing. */
export const bareSql = (value: Scalar): Sql => columnOf(value)?.sql ?? value.sql;

export type LeafChange = (leaf: Value, name: string) => Value;

/**
 * Applies `change` to each scalar and list in a row, an object or a tuple. `joins` are those of the
 * `SELECT` that has the result.
 */
export function mapLeaves(
  value: Value,
  change: LeafChange,
  joins: Joins | undefined,
  name = 'value',
): Value {
  if (value.type === 'tuple')
    return {
      type: 'tuple',
      items: value.items.map((item) => mapLeaves(item, change, joins, name)),
    };
  if (value.type !== 'fields') return value.type === 'constant' ? value : change(value, name);
  const mapped = (parts: ReadonlyMap<string, Value>): Map<string, Value> =>
    new Map([...parts].map(([key, part]) => [key, mapLeaves(part, change, joins, key)]));
  const { entries, presence, links } = value;
  return {
    ...value,
    entries: mapped(entries),
    presence: presence && (change(presence, name) as Scalar),
    links: links && { ...links, columns: mapped(links.columns), joins, followed: new Map() },
  };
}

/** The scalars and lists in a value, without the constants. */
export function leavesOf(value: Value): Value[] {
  if (value.type === 'tuple') return value.items.flatMap(leavesOf);
  if (value.type !== 'fields') return value.type === 'constant' ? [] : [value];
  const leaves = [...value.entries.values()].flatMap(leavesOf);
  return value.presence ? [...leaves, value.presence] : leaves;
}
