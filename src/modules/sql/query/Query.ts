import type { FieldLike, ForRows, Missing, OrderBy, Untyped } from '../../../core/types/helpers';
import type { Impossible } from '../../../core/types/signatures';
import type { List, ListPath, Unnested } from '../../../core/types/Unnested';
import type { NeedsNumbers } from '../../../core/types/values';
import type { Mean, Sum, Summable } from '../../../functions/aggregate/types';
import type {
  AddedColumns,
  Annotated,
  AnnotateOptions,
} from '../../../functions/columns/annotationOf';
import type { Summary, SummaryColumns } from '../../../functions/columns/planSummary';
import type { ObjectShape } from '../../../internal/shapes/Shape';
import type { UnnestOptions } from '../../../internal/steps/unnesting';
import type { Bindable } from '../fragment/Sql';
import type { Fetched, HasRelations } from './linkedRows';
import type { Statement } from './Statement';

export interface PageOptions {
  /** How many rows a page has at most. */
  readonly size: number;
  /** The `next` of the page before. With none, it is the first page. */
  readonly after?: string | null | undefined;
}

export interface Page<Row> {
  readonly rows: Row[];
  /** A cursor for the page that follows, which is safe in a URL. `undefined` on the last page. */
  readonly next: string | undefined;
}

/** The row that a step's expressions read. */
type Read<Row, Linked> = unknown extends Linked ? Row : Linked;

/** The query that follows a step whose expressions make this row. */
type Giving<Result, Linked> = unknown extends Linked
  ? Query<Result>
  : true extends HasRelations<Result>
    ? Query<Fetched<Result>, Result>
    : Query<Result>;

/**
 * A chain that runs in the database, again on each use, with the answer that `Sequence` would give.
 * Its callbacks are expressions. It is immutable. `Linked` is the row with its relations, if it
 * comes from `tables`. If it is left out, any row is accepted.
 */
export interface Query<Row, Linked = Untyped> extends AsyncIterable<Row> {
  /** The rows that pass a test. */
  filter(test: FieldLike<Read<Row, Linked>, unknown>): Query<Row, Linked>;

  /** As `sortBy`. Ties go by the table's `key`. With no key given, the items are their own. */
  sort(...keys: OrderBy<Read<Row, Linked>>[]): Query<Row, Linked>;

  /** The first `count` rows. */
  take(count: number): Query<Row, Linked>;

  /** All but the first `count` rows. */
  drop(count: number): Query<Row, Linked>;

  /** Each row, transformed. Use `record` or `tuple` for several values. */
  map<Result = Untyped>(fn: FieldLike<Read<Row, Linked>, Result>): Giving<Result, Linked>;

  /** A copy of the row for each item of one of its lists, with that item in the list's place. */
  unnest<
    Path extends ListPath<Read<Row, Linked>> = never,
    Given extends List | Missing = never,
    Keeps extends boolean = false,
  >(
    path: Path | FieldLike<Read<Row, Linked>, Given>,
    options?: UnnestOptions<Keeps>,
  ): Giving<Unnested<Read<Row, Linked>, Path, Given, Keeps>, Linked>;

  /** The first row of each key. With no key, the rows are their own. */
  distinct(...keys: (FieldLike<Read<Row, Linked>, unknown> | undefined)[]): Query<Row, Linked>;

  /** One flat row for each group. The columns that are not aggregates are the keys. */
  summarize<Given extends SummaryColumns<Read<Row, Linked>>>(
    columns: Given | ForRows<Read<Row, Linked>>,
  ): Giving<Summary<Given>, Linked>;

  /** Adds columns that depend on a row's group, and keeps the rows and their order. */
  annotate<Given extends AddedColumns<Read<Row, Linked>>>(
    columns: Given | ForRows<Read<Row, Linked>>,
    options?: AnnotateOptions<Read<Row, Linked>>,
  ): Giving<Annotated<Read<Row, Linked>, Given>, Linked>;

  /** All the rows. */
  collect(): Promise<Row[]>;

  /** One page of the rows. The pages add up to the whole, even while rows are inserted. The table needs a `key`. */
  page(options: PageOptions): Promise<Page<Row>>;

  /** The first row, or `undefined`. The query does not advance. */
  first(): Promise<Row | undefined>;

  /** How many rows there are. */
  count(): Promise<number>;

  /** The sum of the values that are not missing; 0 if there are none. */
  sum(this: AsyncIterable<Summable>): Promise<Sum<Row>>;
  sum<Value extends Summable = number>(
    key: Impossible<NeedsNumbers> | FieldLike<Read<Row, Linked>, Value>,
  ): Promise<Sum<NoInfer<Value>>>;

  /** The mean of the values that are not missing. */
  mean(this: AsyncIterable<Summable>): Promise<Mean<Row> | undefined>;
  mean<Value extends Summable = number>(
    key: Impossible<NeedsNumbers> | FieldLike<Read<Row, Linked>, Value>,
  ): Promise<Mean<NoInfer<Value>> | undefined>;

  /** The smallest value, not its row. */
  min(): Promise<NonNullable<Row> | undefined>;
  min<Value = Untyped>(
    key: FieldLike<Read<Row, Linked>, Value>,
  ): Promise<NonNullable<Value> | undefined>;

  /** The largest value, not its row. */
  max(): Promise<NonNullable<Row> | undefined>;
  max<Value = Untyped>(
    key: FieldLike<Read<Row, Linked>, Value>,
  ): Promise<NonNullable<Value> | undefined>;

  /** What `run` would be given. */
  toSQL(): Statement;
}

/** Kysely's `where` needs a piece of SQL to be typed as a boolean. */
type Truthful<Piece> = Piece extends { readonly expressionType: unknown }
  ? Piece & { readonly expressionType: boolean | undefined }
  : Piece;

/** A test for another builder's query. It is in brackets, and never `NULL`. */
export interface Fragment extends Statement {
  /** The text between the values, as a template tag gets it. */
  readonly strings: TemplateStringsArray;
  /** Passes it to a template tag, such as the `sql` of Kysely, Drizzle or postgres.js. */
  into<Result>(
    tag: (strings: TemplateStringsArray, ...values: Bindable[]) => Result,
  ): Truthful<Result>;
}

export interface ConditionOptions {
  /** The number of the first placeholder in `text`, where the query has parameters of its own. Default 1. */
  readonly firstParameter?: number | undefined;
  /** What the query calls the table, if not by its name. */
  readonly alias?: string | undefined;
}

export interface Table<Row, Linked = Untyped> extends Query<Row, Linked> {
  /** A copy of the declared columns, with no relations, for `check`, `parse` and `parseFilter`. */
  readonly shape: ObjectShape;
  /** Checks the declaration against the database, and rejects with every mismatch that would give wrong answers. */
  verify(): Promise<void>;
  /**
   * A test on this table's columns, for a query that something else builds.
   *
   * @example
   * postgres().table('t', { n: 'int' }).condition(F.n.gt(2)).text; // => '("t"."n" > $1::bigint)'
   */
  condition(test: FieldLike<Read<Row, Linked>, unknown>, options?: ConditionOptions): Fragment;
}
