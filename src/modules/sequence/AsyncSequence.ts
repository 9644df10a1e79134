import { constructible } from '../../core/builder/constructible';
import type {
  FieldLike,
  ForRows,
  IsAny,
  Missing,
  OrderBy,
  Settled,
  Test,
  Untyped,
} from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { List, ListPath, Unnested } from '../../core/types/Unnested';
import type { NeedsNumbers } from '../../core/types/values';
import { checkOneArgument } from '../../core/values/arguments';
import type { Mean, Sum, Summable } from '../../functions/aggregate/types';
import type {
  AddedColumns,
  Annotated,
  AnnotateOptions,
} from '../../functions/columns/annotationOf';
import type { Summary, SummaryColumns } from '../../functions/columns/planSummary';
import type { UnnestOptions } from '../../internal/steps/unnesting';
import { ASYNC } from './cursors/asyncTiming';
import { toSequenceSource } from './cursors/sources';
import type { IfKeysCanMatch, Joined, JoinOptions } from './joinKeys';
import { LazyAsyncSequence } from './LazyAsyncSequence';
import { isSequenceOfKind, type MapOptions } from './LazySequence';
import type { ColumnName, Filled, GapOptions } from './steps/fillGaps';

type AsyncSource<Item> = AsyncIterable<Item> | Iterable<Item | PromiseLike<Item>>;

type ItemsOf<Result> =
  IsAny<Result> extends true
    ? Untyped
    : Result extends string
      ? Result
      : Result extends AsyncIterable<infer Item> | Iterable<infer Item>
        ? Awaited<Item>
        : NonNullable<Result>;

interface Join<Item, Unmatched> {
  <Other, Name extends string, Key = unknown, OtherKey = unknown>(
    other: AsyncSource<Other>,
    key: FieldLike<Item, Key>,
    otherKey: FieldLike<Settled<Other>, OtherKey> & NoInfer<IfKeysCanMatch<Key, OtherKey>>,
    options: JoinOptions<Name>,
  ): AsyncSequence<Joined<Item, Name, Other | Unmatched>>;
  <Other>(
    other: AsyncSource<Other>,
    key: FieldLike<Item | Settled<Other>, unknown>,
  ): AsyncSequence<[Item, Other | Unmatched]>;
  // Keys of one type. Unlike the next form, this one works where that type is a type parameter.
  <Other, Key = unknown>(
    other: AsyncSource<Other>,
    key: FieldLike<Item, Key>,
    otherKey: FieldLike<Settled<Other>, NoInfer<Key> | Missing>,
  ): AsyncSequence<[Item, Other | Unmatched]>;
  <Other, Key = unknown, OtherKey = unknown>(
    other: AsyncSource<Other>,
    key: FieldLike<Item, Key>,
    otherKey: FieldLike<Settled<Other>, OtherKey> & NoInfer<IfKeysCanMatch<Key, OtherKey>>,
  ): AsyncSequence<[Item, Other | Unmatched]>;
  // This form comes last, or a `typed()` in third place would be taken for the options.
  <Other, Name extends string>(
    other: AsyncSource<Other>,
    key: FieldLike<Item | Settled<Other>, unknown>,
    options: JoinOptions<Name>,
  ): AsyncSequence<Joined<Item, Name, Other | Unmatched>>;
}

/** A `Sequence` whose source and callbacks may be async. Each method means what it means there. */
export interface AsyncSequence<Item> extends AsyncIterable<Item> {
  /**
   * Each item, transformed. With `concurrency`, that many calls run at once, and the order is kept.
   * @example
   * await AsyncSequence([1, 2]).map(async (n) => n * 2, { concurrency: 4 }).collect(); // => [2, 4]
   */
  map<Result = Untyped>(
    fn: FieldLike<Item, Result>,
    options?: MapOptions,
  ): AsyncSequence<Awaited<Result>>;

  /**
   * The items that pass a test.
   * @example
   * await AsyncSequence([1, 2]).filter(async (n) => n > 1).collect(); // => [2]
   */
  filter<Kept extends Item = Item>(test: Test<Item, Kept>): AsyncSequence<Settled<Kept>>;

  /**
   * The items of each result, which may be an async iterable.
   * @example
   * await AsyncSequence([{ items: [1, 2] }, { items: [3] }]).flatMap(F.items).collect(); // => [1, 2, 3]
   */
  flatMap<Result = Untyped>(fn: FieldLike<Item, Result>): AsyncSequence<ItemsOf<Awaited<Result>>>;

  /** A copy of the row for each item of one of its lists, with that item in the list's place. */
  unnest<
    Path extends ListPath<Item> = never,
    Read extends List | Missing = never,
    Keeps extends boolean = false,
  >(
    path: Path | FieldLike<Item, Read>,
    options?: UnnestOptions<Keeps>,
  ): AsyncSequence<Unnested<Item, Path, Read, Keeps>>;

  /** The first `count` items. It pulls no more than those, and then closes its source. */
  take(count: number): AsyncSequence<Item>;

  /** All but the first `count` items. */
  drop(count: number): AsyncSequence<Item>;

  /** These items, and then those of the other sources. */
  concat<Other = Item>(...others: AsyncSource<Other>[]): AsyncSequence<Item | Other>;

  /** Each item with its index. */
  enumerate(): AsyncSequence<[index: number, item: Item]>;

  /** Arrays of `size` items. The last may be shorter. */
  batch(size: number): AsyncSequence<Item[]>;

  /** Full windows of `size` items, each `stride` items after the one before. */
  window(size: number, stride?: number): AsyncSequence<Item[]>;

  /** As `sortBy`. With no key, the items are their own. */
  sort(...keys: OrderBy<Item>[]): AsyncSequence<Item>;

  /** The first item of each key. */
  distinct(...keys: (FieldLike<Item, unknown> | undefined)[]): AsyncSequence<Item>;

  /** Each key with its items, in first-seen order. */
  groupBy<Key = Untyped>(
    key: FieldLike<Item, Key>,
  ): AsyncSequence<[key: Awaited<Key>, items: Item[]]>;

  /** Each key with its count, in first-seen order. */
  countBy(): AsyncSequence<[key: Item, count: number]>;
  countBy<Key = Untyped>(
    key: FieldLike<Item, Key>,
  ): AsyncSequence<[key: Awaited<Key>, count: number]>;
  countBy<Keys extends [unknown, unknown, ...unknown[]]>(
    ...keys: { [Index in keyof Keys]: FieldLike<Item, Keys[Index]> }
  ): AsyncSequence<[key: { [Index in keyof Keys]: Awaited<Keys[Index]> }, count: number]>;

  /** One flat row for each group. The columns that are not aggregates are the keys. */
  summarize<Given extends SummaryColumns<Item>>(
    columns: Given | ForRows<Item>,
  ): AsyncSequence<Summary<Given>>;

  /** Adds columns that depend on a row's group, and keeps the rows and their order. It holds all the rows. */
  annotate<Given extends AddedColumns<Item>>(
    columns: Given | ForRows<Item>,
    options?: AnnotateOptions<Item>,
  ): AsyncSequence<Annotated<Item, Given>>;

  /**
   * Adds a row for each period that has none. The rows come out by group, and then by period. It holds them all.
   *
   * @example
   * const rows = AsyncSequence([{ month: '2024-01-01', n: 5 }, { month: '2024-03-01', n: 2 }]);
   * await rows.fillGaps('month', { every: 'month', with: { n: 0 } }).map(F.n).collect(); // => [5, 0, 2]
   */
  fillGaps<
    Column extends ColumnName<Item>,
    By extends ColumnName<Item> = never,
    With extends Partial<Record<ColumnName<Item>, unknown>> = Record<never, never>,
  >(
    column: Column,
    options: GapOptions<By, With>,
  ): AsyncSequence<Filled<Item, Column | By, With>>;

  /** A pair for every match, in this sequence's order, or with `{ as }` the row with its match under that name. A key with a missing part matches nothing. */
  readonly join: Join<Item, never>;

  /** As `join`, and `[item, undefined]` for an item with no match. */
  readonly leftJoin: Join<Item, undefined>;

  /** All the items. */
  collect(): Promise<Item[]>;

  /** How many items there are. */
  count(): Promise<number>;

  /** Folds the items with a plain function, from `initial` or else from the first item. */
  reduce(step: (total: Item, item: Item) => Item | PromiseLike<Item>): Promise<Item>;
  reduce<Total>(
    step: (total: Total, item: Item) => Total | PromiseLike<Total>,
    initial: Total,
  ): Promise<Total>;

  /** The sum of the values that are not missing; 0 if there are none. */
  sum(this: AsyncIterable<Summable>): Promise<Sum<Item>>;
  sum<Value extends Summable = number>(
    key: Impossible<NeedsNumbers> | FieldLike<Item, Value | PromiseLike<Value>>,
  ): Promise<Sum<NoInfer<Value>>>;

  /** The mean of the values that are not missing. */
  mean(this: AsyncIterable<Summable>): Promise<Mean<Item> | undefined>;
  mean<Value extends Summable = number>(
    key: Impossible<NeedsNumbers> | FieldLike<Item, Value | PromiseLike<Value>>,
  ): Promise<Mean<NoInfer<Value>> | undefined>;

  /** The smallest value, not its row, in the order of `sortBy`. */
  min(): Promise<NonNullable<Item> | undefined>;
  min<Value = Untyped>(
    key: FieldLike<Item, Value>,
  ): Promise<NonNullable<Awaited<Value>> | undefined>;

  /** The largest value, not its row, in the order of `sortBy`. */
  max(): Promise<NonNullable<Item> | undefined>;
  max<Value = Untyped>(
    key: FieldLike<Item, Value>,
  ): Promise<NonNullable<Awaited<Value>> | undefined>;

  /** Takes the next item off the sequence, and leaves the source open; `undefined` at the end. */
  first(): Promise<Item | undefined>;

  /** The next item, which stays in the sequence; `undefined` at the end. */
  peek(): Promise<Item | undefined>;

  /** A sequence that keeps what it has read, and so can be run again and again. */
  cache(): AsyncSequence<Item>;
}

interface AsyncSequenceConstructor {
  <Item>(source: AsyncSource<Item>): AsyncSequence<Item>;
  new <Item>(source: AsyncSource<Item>): AsyncSequence<Item>;
}

function createAsyncSequence(
  source: unknown,
  ...extra: []
): Record<keyof AsyncSequence<unknown>, unknown> {
  checkOneArgument('AsyncSequence()', source, extra, 'add more sources with concat()');
  return new LazyAsyncSequence(toSequenceSource(ASYNC, 'AsyncSequence()', source));
}

/**
 * Wraps any async or sync iterable. Nothing is read until a result is asked for.
 *
 * @example
 * async function* pages() { yield [1, 2]; yield [3]; }
 * await AsyncSequence(pages()).flatMap(F).filter(F.gt(1)).collect(); // => [2, 3]
 */
export const AsyncSequence: AsyncSequenceConstructor = /* @__PURE__ */ constructible(
  createAsyncSequence,
  (value) => isSequenceOfKind('async', value),
);
