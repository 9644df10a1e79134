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
import type { SequenceSource } from './cursors/SequenceSource';
import { SOURCE, toSequenceSource } from './cursors/sources';
import { SYNC, toIterator } from './cursors/syncTiming';
import type { IfKeysCanMatch, Joined, JoinOptions } from './joinKeys';
import { isSequenceOfKind, LazySequence, SEQUENCE_KIND } from './LazySequence';
import type { ColumnName, Filled, GapOptions } from './steps/fillGaps';

type ItemsOf<Result> =
  IsAny<Result> extends true
    ? Untyped
    : Result extends string
      ? Result
      : Result extends Iterable<infer Item>
        ? Item
        : NonNullable<Result>;

interface Join<Item, Unmatched> {
  <Other, Name extends string, Key = unknown, OtherKey = unknown>(
    other: Iterable<Other>,
    key: FieldLike<Item, Key>,
    otherKey: FieldLike<Settled<Other>, OtherKey> & NoInfer<IfKeysCanMatch<Key, OtherKey>>,
    options: JoinOptions<Name>,
  ): Sequence<Joined<Item, Name, Other | Unmatched>>;
  <Other>(
    other: Iterable<Other>,
    key: FieldLike<Item | Settled<Other>, unknown>,
  ): Sequence<[Item, Other | Unmatched]>;
  // Keys of one type. Unlike the next form, this one works where that type is a type parameter.
  <Other, Key = unknown>(
    other: Iterable<Other>,
    key: FieldLike<Item, Key>,
    otherKey: FieldLike<Settled<Other>, NoInfer<Key> | Missing>,
  ): Sequence<[Item, Other | Unmatched]>;
  <Other, Key = unknown, OtherKey = unknown>(
    other: Iterable<Other>,
    key: FieldLike<Item, Key>,
    otherKey: FieldLike<Settled<Other>, OtherKey> & NoInfer<IfKeysCanMatch<Key, OtherKey>>,
  ): Sequence<[Item, Other | Unmatched]>;
  // This form comes last, or a `typed()` in third place would be taken for the options.
  <Other, Name extends string>(
    other: Iterable<Other>,
    key: FieldLike<Item | Settled<Other>, unknown>,
    options: JoinOptions<Name>,
  ): Sequence<Joined<Item, Name, Other | Unmatched>>;
}

/** A lazy sequence. One over an array, a string, a Set or a Map runs again on each use; any other makes one pass. */
export interface Sequence<Item> extends Iterable<Item> {
  /**
   * Each item, transformed.
   * @example
   * Sequence([1, 2]).map(F.mul(2)).collect(); // => [2, 4]
   */
  map<Result = Untyped>(fn: FieldLike<Item, Result>): Sequence<Result>;

  /**
   * The items that pass a test.
   * @example
   * Sequence([1, 2]).filter(F.gt(1)).collect(); // => [2]
   */
  filter<Kept extends Item = Item>(test: Test<Item, Kept>): Sequence<Settled<Kept>>;

  /**
   * The items of each result. A missing result has none; a string or a non-iterable is one.
   * @example
   * Sequence([{ tags: ['a', 'b'] }, {}]).flatMap(F.tags).collect(); // => ['a', 'b']
   */
  flatMap<Result = Untyped>(fn: FieldLike<Item, Result>): Sequence<ItemsOf<Result>>;

  /**
   * A copy of the row for each item of one of its lists, with that item in the list's place.
   * @example
   * Sequence([{ id: 1, tags: ['a', 'b'] }]).unnest('tags').collect();
   * // => [{ id: 1, tags: 'a' }, { id: 1, tags: 'b' }]
   */
  unnest<
    Path extends ListPath<Item> = never,
    Read extends List | Missing = never,
    Keeps extends boolean = false,
  >(
    path: Path | FieldLike<Item, Read>,
    options?: UnnestOptions<Keeps>,
  ): Sequence<Unnested<Item, Path, Read, Keeps>>;

  /**
   * The first `count` items. It pulls no more than those, and then closes its source.
   * @example
   * Sequence([1, 2, 3]).take(2).collect(); // => [1, 2]
   */
  take(count: number): Sequence<Item>;

  /**
   * All but the first `count` items.
   * @example
   * Sequence([1, 2, 3]).drop(2).collect(); // => [3]
   */
  drop(count: number): Sequence<Item>;

  /**
   * These items, and then those of the other iterables.
   * @example
   * Sequence([1]).concat([2], [3]).collect(); // => [1, 2, 3]
   */
  concat<Other = Item>(...others: Iterable<Other>[]): Sequence<Item | Other>;

  /**
   * Each item with its index.
   * @example
   * Sequence(['a']).enumerate().collect(); // => [[0, 'a']]
   */
  enumerate(): Sequence<[index: number, item: Item]>;

  /**
   * Arrays of `size` items. The last may be shorter.
   * @example
   * Sequence([1, 2, 3]).batch(2).collect(); // => [[1, 2], [3]]
   */
  batch(size: number): Sequence<Item[]>;

  /**
   * Full windows of `size` items, each `stride` items after the one before.
   * @example
   * Sequence([1, 2, 3]).window(2).collect(); // => [[1, 2], [2, 3]]
   */
  window(size: number, stride?: number): Sequence<Item[]>;

  /**
   * As `sortBy`. With no key, the items are their own.
   * @example
   * Sequence([10, 9]).sort().collect(); // => [9, 10]
   */
  sort(...keys: OrderBy<Item>[]): Sequence<Item>;

  /**
   * The first item of each key. Keys compare as `eq` does.
   * @example
   * Sequence([[1], [1], [2]]).distinct().collect(); // => [[1], [2]]
   */
  distinct(...keys: (FieldLike<Item, unknown> | undefined)[]): Sequence<Item>;

  /**
   * Each key with its items, in first-seen order. The input need not be sorted.
   * @example
   * Sequence([1, 2, 3]).groupBy(F.mod(2)).collect(); // => [[1, [1, 3]], [0, [2]]]
   */
  groupBy<Key = Untyped>(key: FieldLike<Item, Key>): Sequence<[key: Key, items: Item[]]>;

  /**
   * Each key with its count, in first-seen order.
   * @example
   * Sequence('aba').countBy().collect(); // => [['a', 2], ['b', 1]]
   */
  countBy(): Sequence<[key: Item, count: number]>;
  countBy<Key = Untyped>(key: FieldLike<Item, Key>): Sequence<[key: Key, count: number]>;
  countBy<Keys extends [unknown, unknown, ...unknown[]]>(
    ...keys: { [Index in keyof Keys]: FieldLike<Item, Keys[Index]> }
  ): Sequence<[key: Keys, count: number]>;

  /**
   * One flat row for each group, in first-seen order. The columns that are not aggregates are the
   * keys; with none, there is exactly one row.
   * @example
   * Sequence([1, 2, 3]).summarize({ odd: F.mod(2), total: sum(F) }).collect();
   * // => [{ odd: 1, total: 4 }, { odd: 0, total: 2 }]
   */
  summarize<Given extends SummaryColumns<Item>>(
    columns: Given | ForRows<Item>,
  ): Sequence<Summary<Given>>;

  /**
   * Adds columns that depend on a row's group, and keeps the rows and their order. It holds all the rows.
   * @example
   * const sales = Sequence([{ city: 'a', n: 1 }, { city: 'b', n: 5 }, { city: 'a', n: 2 }]);
   * sales.annotate({ ofCity: sum(F.n) }, { by: F.city }).map(F.ofCity).collect(); // => [3, 5, 3]
   */
  annotate<Given extends AddedColumns<Item>>(
    columns: Given | ForRows<Item>,
    options?: AnnotateOptions<Item>,
  ): Sequence<Annotated<Item, Given>>;

  /**
   * Adds a row for each period that has none. The rows come out by group, and then by period. It holds them all.
   *
   * @example
   * const rows = Sequence([{ month: '2024-01-01', n: 5 }, { month: '2024-03-01', n: 2 }]);
   * rows.fillGaps('month', { every: 'month', with: { n: 0 } }).map(F.n).collect(); // => [5, 0, 2]
   */
  fillGaps<
    Column extends ColumnName<Item>,
    By extends ColumnName<Item> = never,
    With extends Partial<Record<ColumnName<Item>, unknown>> = Record<never, never>,
  >(
    column: Column,
    options: GapOptions<By, With>,
  ): Sequence<Filled<Item, Column | By, With>>;

  /**
   * A pair for every match, in this sequence's order, or with `{ as }` the row with its match under that name. A key with a missing part matches nothing.
   * @example
   * Sequence([1, 2]).join([{ id: 2 }], F, F.id).collect(); // => [[2, { id: 2 }]]
   */
  readonly join: Join<Item, never>;

  /**
   * As `join`, and `[item, undefined]` for an item with no match.
   * @example
   * Sequence([1, 2]).leftJoin([2], F).collect(); // => [[1, undefined], [2, 2]]
   */
  readonly leftJoin: Join<Item, undefined>;

  /**
   * All the items.
   * @example
   * Sequence(new Set([1])).collect(); // => [1]
   */
  collect(): Item[];

  /**
   * How many items there are.
   * @example
   * Sequence('abc').count(); // => 3
   */
  count(): number;

  /**
   * Folds the items with a plain function, from `initial` or else from the first item.
   * @example
   * Sequence([2, 3]).reduce((product, n) => product * n); // => 6
   */
  reduce(step: (total: Item, item: Item) => Item): Item;
  reduce<Total>(step: (total: Total, item: Item) => Total, initial: Total): Total;

  /**
   * The sum of the values that are not missing; 0 if there are none.
   * @example
   * Sequence([{ n: 1 }, {}, { n: 2 }]).sum(F.n); // => 3
   */
  sum(this: Iterable<Summable>): Sum<Item>;
  sum<Value extends Summable = number>(
    key: Impossible<NeedsNumbers> | FieldLike<Item, Value>,
  ): Sum<Value>;

  /**
   * The mean of the values that are not missing.
   * @example
   * Sequence([1, null, 2]).mean(); // => 1.5
   */
  mean(this: Iterable<Summable>): Mean<Item> | undefined;
  mean<Value extends Summable = number>(
    key: Impossible<NeedsNumbers> | FieldLike<Item, Value>,
  ): Mean<Value> | undefined;

  /**
   * The smallest value, not its row, in the order of `sortBy`.
   * @example
   * Sequence([3, null, 2]).min(); // => 2
   */
  min(): NonNullable<Item> | undefined;
  min<Value = Untyped>(key: FieldLike<Item, Value>): NonNullable<Value> | undefined;

  /**
   * The largest value, not its row, in the order of `sortBy`.
   * @example
   * Sequence(['a', 'bcd']).max(F.length); // => 3
   */
  max(): NonNullable<Item> | undefined;
  max<Value = Untyped>(key: FieldLike<Item, Value>): NonNullable<Value> | undefined;

  /**
   * Takes the next item off the sequence; `undefined` at the end.
   * @example
   * const letters = Sequence('ab');
   * [letters.first(), letters.first()]; // => ['a', 'b']
   */
  first(): Item | undefined;

  /**
   * The next item, which stays in the sequence; `undefined` at the end.
   * @example
   * const letters = Sequence('ab');
   * [letters.peek(), letters.collect()]; // => ['a', ['a', 'b']]
   */
  peek(): Item | undefined;

  /**
   * A sequence that keeps what it has read, and so can be run again and again, each time from the start.
   * @example
   * const letters = Sequence(['a', 'b'].values()).cache();
   * [letters.count(), letters.count()]; // => [2, 2]
   */
  cache(): Sequence<Item>;
}

interface SequenceConstructor {
  <Item>(source: Iterable<Item>): Sequence<Item>;
  new <Item>(source: Iterable<Item>): Sequence<Item>;
}

class SyncSequence extends LazySequence {
  constructor(rowSource: SequenceSource) {
    super(rowSource, SYNC);
  }

  get [SEQUENCE_KIND](): string {
    return 'sync';
  }

  [Symbol.iterator](): Iterator<unknown> {
    return toIterator(this[SOURCE].open());
  }
}

function createSequence(
  source: Iterable<unknown>,
  ...extra: []
): Record<keyof Sequence<unknown>, unknown> {
  checkOneArgument('Sequence()', source, extra, 'add more sources with concat()');
  return new SyncSequence(toSequenceSource(SYNC, 'Sequence()', source));
}

/**
 * Wraps any iterable. Nothing is read until a result is asked for.
 *
 * @example
 * Sequence([1, 2, 3, 4]).filter(F.gt(1)).map(F.mul(10)).take(2).collect(); // => [20, 30]
 */
export const Sequence: SequenceConstructor = /* @__PURE__ */ constructible(
  createSequence,
  (value) => isSequenceOfKind('sync', value),
);
