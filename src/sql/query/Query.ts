import type { AnnotateOptions } from '../../aggregates/annotationOf';
import type {
  AddedColumns,
  Annotated,
  Mean,
  Sum,
  Summable,
  Summary,
  SummaryColumns,
} from '../../aggregates/types';
import type { UnnestOptions } from '../../builder/unnesting';
import type { FieldLike, ForRows, Missing, OrderBy, Untyped } from '../../types/helpers';
import type { Impossible } from '../../types/signatures';
import type { List, ListPath, Unnested } from '../../types/Unnested';
import type { NeedsNumbers } from '../../types/values';
import type { ObjectShape } from '../../typing/Shape';
import type { Bindable } from '../source/Sql';

export interface Statement {
  readonly text: string;
  readonly values: Bindable[];
}

/**
 * A chain that runs in the database, anew on each use, with the answer that `Sequence` would give.
 * Its callbacks are expressions. It is immutable.
 */
export interface Query<Row> extends AsyncIterable<Row> {
  /** The rows that pass a test. */
  filter(test: FieldLike<Row, unknown>): Query<Row>;

  /** As `sortBy`. Ties go by the table's `key`. With no key given, the items are their own. */
  sort(...keys: OrderBy<Row>[]): Query<Row>;

  /** The first `count` rows. */
  take(count: number): Query<Row>;

  /** All but the first `count` rows. */
  drop(count: number): Query<Row>;

  /** Each row, transformed. Use `record` or `tuple` for several values. */
  map<Result = Untyped>(fn: FieldLike<Row, Result>): Query<Result>;

  /** A copy of the row for each item of one of its lists, with that item in the list's place. */
  unnest<
    Path extends ListPath<Row> = never,
    Read extends List | Missing = never,
    Keeps extends boolean = false,
  >(
    path: Path | FieldLike<Row, Read>,
    options?: UnnestOptions<Keeps>,
  ): Query<Unnested<Row, Path, Read, Keeps>>;

  /** One flat row for each group. The columns that are not aggregates are the keys. */
  summarize<Given extends SummaryColumns<Row>>(
    columns: Given | ForRows<Row>,
  ): Query<Summary<Given>>;

  /** Adds columns that depend on a row's group, and keeps the rows and their order. */
  annotate<Given extends AddedColumns<Row>>(
    columns: Given | ForRows<Row>,
    options?: AnnotateOptions<Row>,
  ): Query<Annotated<Row, Given>>;

  /** All the rows. */
  collect(): Promise<Row[]>;

  /** The first row, or `undefined`. The query does not advance. */
  first(): Promise<Row | undefined>;

  /** How many rows there are. */
  count(): Promise<number>;

  /** The sum of the values that are not missing; 0 if there are none. */
  sum(this: AsyncIterable<Summable>): Promise<Sum<Row>>;
  sum<Value extends Summable = number>(
    key: Impossible<NeedsNumbers> | FieldLike<Row, Value>,
  ): Promise<Sum<NoInfer<Value>>>;

  /** The mean of the values that are not missing. */
  mean(this: AsyncIterable<Summable>): Promise<Mean<Row> | undefined>;
  mean<Value extends Summable = number>(
    key: Impossible<NeedsNumbers> | FieldLike<Row, Value>,
  ): Promise<Mean<NoInfer<Value>> | undefined>;

  /** The smallest value, not its row. */
  min(): Promise<NonNullable<Row> | undefined>;
  min<Value = Untyped>(key: FieldLike<Row, Value>): Promise<NonNullable<Value> | undefined>;

  /** The largest value, not its row. */
  max(): Promise<NonNullable<Row> | undefined>;
  max<Value = Untyped>(key: FieldLike<Row, Value>): Promise<NonNullable<Value> | undefined>;

  /** What `run` would be given. */
  toSQL(): Statement;
}

/** Kysely's `where` wants to be told that a piece of SQL is a boolean. */
type Truthful<Piece> = Piece extends { readonly expressionType: unknown }
  ? Piece & { readonly expressionType: boolean | undefined }
  : Piece;

/** A test for another builder's query. It is in brackets, and never `NULL`. */
export interface Fragment extends Statement {
  /** The text between the values, as a template tag gets it. */
  readonly strings: TemplateStringsArray;
  /** Hands it to a template tag, such as the `sql` of Kysely, Drizzle or postgres.js. */
  into<Result>(
    tag: (strings: TemplateStringsArray, ...values: Bindable[]) => Result,
  ): Truthful<Result>;
}

export interface ConditionOptions {
  /** The number of the first placeholder in `text`, where the query has parameters of its own. Default 1. */
  readonly firstParameter?: number | undefined;
}

export interface Table<Row> extends Query<Row> {
  /** A copy of the declared columns, for `check`, `parse` and `parseFilter`. */
  readonly shape: ObjectShape;
  /**
   * A test on this table's columns, for a query that something else builds.
   *
   * @example
   * postgres().table('t', { n: 'int' }).condition(F.n.gt(2)).text; // => '("t"."n" > $1::bigint)'
   */
  condition(test: FieldLike<Row, unknown>, options?: ConditionOptions): Fragment;
}
