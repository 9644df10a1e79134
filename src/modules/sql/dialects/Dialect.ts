import type { DayUnit } from '../../../functions/scalar/startOf';
import type { ScalarType } from '../../../internal/shapes/DataType';
import type { Sql } from '../fragment/Sql';
import type { Storage } from '../schema/Storage';
import type { Assumptions } from './assumptions';

export type Comparison = '<' | '<=' | '>' | '>=';
export type CaseChange = 'toLowerCase' | 'toUpperCase';
export type Search = 'startsWith' | 'endsWith' | 'includes';
export type Trimming = 'trim' | 'trimStart' | 'trimEnd';
export type DatePart = 'FullYear' | 'Month' | 'Date' | 'Day' | 'Hours' | 'Minutes' | 'Seconds';
export type WholeOperation = 'add' | 'sub' | 'mul' | 'div' | 'floorDiv' | 'mod' | 'neg' | 'abs';

/**
 * The type that a constant is sent as. With `own`, it takes the type of the column that it is
 * compared with, so that the index is used.
 */
export type ItemType = 'text' | 'integer' | 'double' | 'decimal' | 'own';

/** A column as it is stored, before it is read as its declared type. */
export interface StoredColumn {
  readonly sql: Sql;
  /** For an error. */
  readonly name: string;
  readonly stored: Storage | undefined;
  /** The values of a declared enum. */
  readonly labels?: readonly string[] | undefined;
}

type Rewrite = (value: Sql) => Sql;
type ByScalarType<Part = Rewrite> = Readonly<Partial<Record<ScalarType, Part>>>;

/** Writes a value's SQL once, however often `use` needs it. */
export type Reusing = (value: Sql, use: Rewrite) => Sql;

/** Completes the call of an aggregate: unchanged in a summary, and with an `OVER` clause in `annotate`. */
export type Over = Rewrite;

/** A sum in exact decimals. It is right only where all these columns are `numeric` or whole. */
export interface ExactAddend {
  readonly sql: Sql;
  readonly columns: readonly StoredColumn[];
}

export interface WholeOperand {
  readonly sql: Sql;
  /** It has an integer type. Otherwise it is a double that has no fraction, and may be infinite. */
  readonly isInteger: boolean;
}

export interface TuplePart {
  readonly sql: Sql;
  readonly isDescending: boolean;
}

export interface NumberDialect {
  /** The dialect's `NaN`. If it has none, `NULL` is used. */
  readonly notANumber: Sql | undefined;
  /** True if reading a `number` column gives a double, with no further cast. */
  readonly readsAsDouble: boolean;
  /** Compares a column with constants, through `write`, so that its index is used and no constant is rounded. */
  compareColumn(
    column: StoredColumn,
    constants: readonly number[],
    write: (column: Sql, type: ItemType) => Sql,
  ): Sql;
  constant(value: number, type: ItemType): Sql;

  /** A number as a cursor stores it, with every digit that affects sorting. */
  readonly toCursor: Rewrite;
  /** Turns the text in a cursor back into a constant to compare with. */
  fromCursor(text: string): Sql;

  readonly floor: Rewrite;
  /** `round` of a double. It needs the value more than once. */
  round(value: Sql, places: number): Sql;
  /** The same for a decimal or an integer of any size, if the dialect has those. */
  readonly roundExact: ((value: Sql, places: number) => Sql) | undefined;
  power(base: Sql, exponent: Sql): Sql;
  /** `1 / zero`: `Infinity` for 0, and `-Infinity` for -0. No comparison tells those two zeros apart. */
  readonly oneOverZero: Rewrite;
  /** JavaScript's `%` on any doubles, if there is one. Otherwise there is `wholeRemainder`. */
  readonly remainder: ((a: Sql, b: Sql) => Sql) | undefined;
  /** Gives the remainder, and the same as a double that keeps the sign of a zero. */
  readonly wholeRemainder:
    ((a: WholeOperand, b: WholeOperand, reusing: Reusing) => [Sql, signed: Sql]) | undefined;
  /** Arithmetic on integers of any size, if the dialect has it. */
  readonly unbounded: Readonly<Record<WholeOperation, (a: Sql, b: Sql) => Sql>> | undefined;
  /** Casts to exact decimals of unlimited precision, if the dialect has them. */
  readonly toDecimal: Rewrite | undefined;

  /**
   * The parts of a group's first tuple of whole numbers, if the dialect has an aggregate that
   * compares tuples.
   */
  readonly leastTuple: ((parts: readonly TuplePart[]) => Sql[]) | undefined;
  /** The sum of whole numbers, as a double; 0 of none. */
  wholeTotal(value: Sql, over: Over): Sql;
  /** The sum of doubles over `divisor`, or with none the sum itself, which is 0 of no rows. */
  total(value: Sql, exact: ExactAddend | undefined, over: Over, divisor?: Sql): Sql;
}

export interface TextDialect {
  /** Makes comparisons of this text exact, whatever the column's collation. */
  readonly caseSensitive: Rewrite;
  readonly byCodePoint: Rewrite;
  /** Tests that a column is exactly one of `texts`, in a way that can use an index in its own collation. */
  isAmong(column: StoredColumn, texts: readonly string[]): Sql;
  /** Tests for the same characters on both sides of a relation. `columns` are what the two are read from, if both are. */
  match(other: Sql, own: Sql, columns: readonly [StoredColumn, StoredColumn] | undefined): Sql;
  /** A looser test for starting with some text, if the exact one would not use the column's index. */
  mayStartWith(column: StoredColumn, start: string): Sql | undefined;
  /**
   * Compares by code point if `isByCodePoint`, and otherwise by the collation of `a`. `constant` is
   * the value of `b`, if it is known.
   */
  compare(a: Sql, comparison: Comparison, b: Sql, isByCodePoint: boolean, constant?: string): Sql;
  /** `NULL` if either is. `constant` is the value of `part`, if it is known. */
  search(name: Search, text: Sql, part: Sql, constant: string | undefined, reusing: Reusing): Sql;
  /** Where `part` first starts, counted from 1, or 0. */
  position(text: Sql, part: Sql): Sql;
  trim(text: Sql, side: Trimming, characters: Sql): Sql;
  readonly length: Rewrite;
  /** From `start`, which counts from 1, and at most `count` characters. */
  substring(text: Sql, start: Sql, count?: Sql): Sql;
  readonly atLeastZero: Rewrite;
  /** With `sought`, the result only has to be right as far as a search for those characters can tell. */
  changeCase(text: Sql, change: CaseChange, sought: string | undefined): Sql;
  /** Text as it is selected for a cursor, in a form that no driver changes. Some drop a byte-order mark at its start. */
  readonly toCursor: Rewrite;
  /** The text behind what `toCursor` selected, or `undefined` if it could not be sent back to the database. */
  fromCursor(selected: string): string | undefined;
  /** True if trimmed text is a decimal number that `asNumber` takes. */
  readonly isNumber: Rewrite;
}

export interface ZoneDialect {
  named(name: string): Sql;
  /** In milliseconds. */
  startOfHour(seconds: Sql, zone: Sql): Sql;
  /** The milliseconds at which a day starts in a zone, from the seconds at which it starts in UTC. */
  startOfDay(seconds: Sql, zone: Sql): Sql;
}

export interface TimeDialect {
  /** True if a timestamp column sorts by its time, down to the microsecond. */
  readonly sortsAsStored: boolean;
  /** Text that orders, and tells apart, the times of a column that lie within one millisecond. */
  readonly withinMillisecond: Rewrite;
  /** The milliseconds at which a `date` column's day starts. */
  startOfDay(column: StoredColumn): Sql;
  /** Tests that a column is at or after `time`, or else before it, in a form that can use an index. */
  bound(column: StoredColumn, comparison: '>=' | '<', time: number): Sql[];
  /** A range or a second one that should be empty, in a form for which the index is still used. */
  rangeOrStrays(range: Sql, strays: Sql): Sql;
  /** The milliseconds of ISO 8601 text, and `NULL` for other text. */
  readonly fromText: Rewrite;
  /** January is 1. With no `zone`, it is in UTC. */
  part(seconds: Sql, part: DatePart, zone?: Sql): Sql;
  /** As text. `weekStart` is 0 for Sunday. With no `zone` it is in UTC. */
  firstDayOf(seconds: Sql, unit: DayUnit, weekStart: number, zone?: Sql): Sql;
  /** `undefined` if the dialect has no time zones. */
  readonly zones: ZoneDialect | undefined;
}

export interface PlacedElements {
  /** For a `FROM` clause. It may read the tables before it there. */
  readonly table: Sql;
  readonly place: Sql;
  readonly json: Sql;
  /** As `bareValue` gives it. */
  readonly bare: Sql;
}

/** What a cell of a fetched list holds, where that matters to how it is put into JSON. */
export type CellForm = 'plain' | 'double' | 'textOrDouble' | 'list';

export interface JsonDialect {
  /**
   * A whole column, in the form that the other members take. With `mayBeNative`, its SQL type may
   * be other than JSON.
   */
  open(column: Sql, mayBeNative: boolean, stored: Storage | undefined): Sql;
  /** The JSON at a key or an index. A negative index counts from the end. */
  part(json: Sql, key: string | number): Sql;
  /** The same as a plain value, which `leaf` then gives its type. */
  bareValue(json: Sql, key: string | number): Sql;
  readonly leaf: ByScalarType;
  /** With `NULL` for JSON's `null`. */
  readonly withoutNull: Rewrite;
  readonly length: Rewrite;
  /** A table with the column `value`, which holds a leaf as `bareValue` gives it. */
  elements(list: Sql, areLeaves: boolean): Sql;
  /** The same with each element's place, under this name. */
  placedElements(list: Sql, alias: Sql): PlacedElements;
  /** An object, with `part` at a path of keys that it has. `part` is JSON, or `NULL` for JSON's `null`. */
  withPart(json: Sql, keys: readonly string[], part: Sql): Sql;
  /** A looser test that a list column holds an item, if an index can be used for one. */
  mayHold(column: Sql, stored: Storage | undefined, item: string | number): Sql | undefined;
  /** The aggregate that makes a list. `ordering` and `filter` are its clauses, or are empty. */
  collect(item: Sql, kind: ScalarType, ordering: Sql, filter: Sql, over: Over): Sql;
  /** A JSON array of up to 100 cells, each with all its digits. Text stays text, even if it is JSON. */
  arrayOf(cells: readonly (readonly [Sql, CellForm])[]): Sql;
  /** A JSON array of the arrays that a `SELECT` gives as its column `item`, in its order. */
  gather(select: Sql): Sql;
  /** A table's column as JSON, where the database may have stored that in another form. */
  readonly asStored: Rewrite;
  output(json: Sql, mayBeNative: boolean, stored: Storage | undefined): Sql;
}

/**
 * How to find the first rows of a sort through an index whose order is only close to ours. `key` is
 * what that index holds.
 */
export interface NearOrder {
  readonly key: Sql;
  /** True for rows whose key gives their position in the sort. */
  readonly isPlaced: Sql;
  /**
   * True if the first rows may be kept, so that only those close to the last one are looked up again.
   * It is false where the planner would choose the wrong index inside the `UNION` that this needs.
   */
  readonly reusesFirstRows: boolean;
  /** How far a key may be from its row's true position. */
  readonly slack?: Sql;
  /** True for all rows that may sort between two keys, once those have been moved apart by the slack. */
  within(low: Sql, high: Sql): Sql;
  /**
   * True for all the placed rows from a time on. It is needed if a test of the column itself could
   * not use the index.
   */
  readonly reaching?: (comparison: '>=' | '<=', time: number) => Sql;
  /** True for the missing values, if `within` leaves them out. */
  readonly isMissing: Sql | undefined;
}

/**
 * All that differs between the databases. The translator works with text, numbers and booleans
 * only: a date or a UUID as its text, and a timestamp as its milliseconds.
 */
export interface Dialect {
  readonly name: 'postgres' | 'sqlite';
  readonly assumptions: Assumptions;
  /** True if placeholders are `$1`, and false if they are `?`. */
  readonly numbersParameters: boolean;
  /** True if its drivers return some numbers as text. */
  readonly sendsNumbersAsText: boolean;
  /** True if its hash joins make one grouped join cheaper than a subquery for each row. */
  readonly groupsRelatedRows: boolean;
  /** The value for `LIMIT` that means no limit. */
  readonly noLimit: Sql;

  quote(name: string): Sql;
  booleanLiteral(value: boolean): string;
  /** A column as the translator works with it. */
  readonly read: ByScalarType<(column: StoredColumn) => Sql>;
  /** A column in a form that every driver returns unchanged. */
  readonly output: ByScalarType;

  readonly toText: Rewrite;
  readonly toInteger: Rewrite;
  readonly toDouble: Rewrite;
  /** A boolean as 0 or 1. */
  readonly toBit: Rewrite;

  textConstant(value: string): Sql;
  integerConstant(value: bigint): Sql;
  doubleConstant(value: number): Sql;
  /** The list is one parameter. */
  isIn(value: Sql, items: readonly (string | number | bigint)[], type: ItemType): Sql;
  /** Raises an error that shows the value, unless that is `NULL`. */
  fail(message: string, value: Sql): Sql;

  readonly booleanExtremes: Readonly<Record<'min' | 'max', string>>;
  /** For a column whose own index does not give our order exactly. */
  nearOrder(column: StoredColumn, kind: ScalarType, nullable: boolean): NearOrder | undefined;

  readonly number: NumberDialect;
  readonly text: TextDialect;
  readonly time: TimeDialect;
  readonly json: JsonDialect;
}
