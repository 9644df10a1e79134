import type { FieldLike, Flat, IsAny, Missing, Untyped } from '../../core/types/helpers';
import type { Decimal } from '../../core/types/values';
import type { WindowFunction } from '../window/WindowFunction';
import type { Aggregate } from './Aggregate';

export type Summable = number | bigint | Decimal | Missing;

export type Sum<Value> =
  IsAny<Value> extends true
    ? number
    : Value extends bigint
      ? bigint | 0
      : Value extends Decimal
        ? Value | 0
        : Value extends Missing
          ? 0
          : number;

export type Mean<Value> =
  IsAny<Value> extends true
    ? number
    : Value extends Decimal
      ? Value
      : Value extends Missing
        ? never
        : number;

/** The median of bigints is a number, unless that would round it. */
export type Median<Value> =
  | Mean<Value>
  | (IsAny<Value> extends true ? never : Extract<Value, bigint> extends never ? never : bigint);

/** What `summarize` takes: keys and aggregates, by the name of their column. */
export type SummaryColumns<Row> = Record<string, FieldLike<Row, unknown> | Aggregate<Row, unknown>>;

/** The row that `summarize` gives. The `& {}` makes editors spell it out. */
export type Summary<Given> = {
  -readonly [Name in keyof Given]: IsAny<Given[Name]> extends true
    ? Given[Name]
    : Given[Name] extends (row: never) => infer Key
      ? Awaited<Key>
      : Given[Name] extends Aggregate<never, infer Value> | WindowFunction<never, infer Value>
        ? Value
        : never;
} & {};

/** What `annotate` takes, by the name of their column. */
export type AddedColumns<Row> = Record<
  string,
  Aggregate<Row, unknown> | WindowFunction<Row, unknown>
>;

/** The row that `annotate` gives. A new column takes the place of one with its name. */
export type Annotated<Row, Given> =
  IsAny<Row> extends true
    ? Untyped
    : Row extends unknown
      ? Flat<Omit<Row, keyof Given> & Summary<Given>>
      : never;
