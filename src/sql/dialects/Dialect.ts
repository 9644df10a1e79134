import type { ScalarType } from '../columns/DataType';
import type { Sql } from '../source/Sql';

export type Relation = '<' | '<=' | '>' | '>=';
export type CaseChange = 'toLowerCase' | 'toUpperCase';
export type DatePart = 'FullYear' | 'Month' | 'Date' | 'Day' | 'Hours' | 'Minutes' | 'Seconds';

/** What a list's items are. `own` leaves that to the column that they meet, which keeps its index. */
export type ItemType = 'text' | 'integer' | 'double' | 'own';

type Rewrite = (value: Sql) => Sql;
type ByScalarType = Readonly<Partial<Record<ScalarType, Rewrite>>>;

/**
 * All that differs between the databases. The translator works with text, numbers and booleans
 * only: a date or a UUID as its text, and a timestamp as its milliseconds.
 */
export interface Dialect {
  /** `$1`, as against `?`. */
  readonly numbersParameters: boolean;
  /** Do its drivers give some numbers as text? */
  readonly sendsNumbersAsText: boolean;
  /** Where there is none, it is `NULL`. */
  readonly notANumber: Sql | undefined;
  /** The `LIMIT` that is none. */
  readonly noLimit: Sql;

  quote(name: string): Sql;
  /** A column as the translator works with it. */
  readonly read: ByScalarType;
  /** A column as every driver hands it over unspoilt. */
  readonly output: ByScalarType;

  readonly toText: Rewrite;
  readonly toInteger: Rewrite;
  readonly toDouble: Rewrite;
  /** A boolean as 0 or 1. */
  readonly toBit: Rewrite;
  /** A type in which whole numbers never overflow, if there is one. */
  readonly toUnbounded: Rewrite | undefined;

  textConstant(value: string): Sql;
  integerConstant(value: bigint): Sql;
  doubleConstant(value: number): Sql;
  /** The list is one parameter. */
  isIn(value: Sql, items: readonly (string | number | bigint)[], type: ItemType): Sql;
  /** Raises an error that shows the value, unless that is `NULL`. */
  fail(message: string, value: Sql): Sql;

  readonly floor: Rewrite;
  /** An infinity with the sign of a zero, which no comparison shows. */
  readonly oneOverZero: Rewrite;
  /** For whole numbers only, as against any doubles. */
  readonly remainder: 'whole' | 'any';
  /** The sum of doubles; 0 of none. */
  readonly total: Rewrite;
  readonly median: Rewrite | undefined;
  readonly booleanExtremes: Readonly<Record<'min' | 'max', string>>;

  readonly text: {
    /** Such that only the same characters are equal, whatever the column's collation. */
    readonly caseSensitive: Rewrite;
    readonly byCodePoint: Rewrite;
    relate(a: Sql, relation: Relation, b: Sql): Sql;
    startsWith(text: Sql, start: Sql): Sql;
    /** Functions with the same arguments in both. */
    readonly names: Readonly<Record<'position' | 'trim' | 'greatest', string>>;
    /** With `sought`, it need only be right as far as a search for those characters can tell. */
    changeCase(text: Sql, change: CaseChange, sought: string | undefined): Sql;
    /** True if trimmed text is a decimal number that `asNumber` takes. */
    readonly isNumber: Rewrite;
  };

  readonly time: {
    /** Does a timestamp column sort as its times do? */
    readonly sortsAsStored: boolean;
    /** Tests that a column is at `time` or after, or else before, in a form that an index serves. */
    bound(column: Sql, relation: '>=' | '<', time: number): Sql[];
    /** For each spelling of ISO 8601 text: a test for it, and its milliseconds. */
    readings(text: Sql): [when: Sql, then: Sql][];
    /** In UTC. January is 1. */
    part(seconds: Sql, part: DatePart): Sql;
  };

  readonly json: {
    readonly open: Rewrite;
    /** What follows `->` to read a key or an index. A negative index counts from the end. */
    step(key: string | number): Sql;
    /** From what `->>` gives. */
    readonly leaf: ByScalarType;
    readonly length: Rewrite;
    /** A table with the column `value`, which holds a leaf as `->>` gives it. */
    elements(list: Sql, areLeaves: boolean): Sql;
    /** An aggregate's name, and how it takes each kind. */
    readonly collect: string;
    readonly item: ByScalarType;
    readonly output: Rewrite;
  };
}
