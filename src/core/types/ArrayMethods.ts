import type { SField } from '../builder/roots';
import type { Operand, OrderBy } from './helpers';

/** A function, or an expression that runs on each element. */
type Callback<Item, Result> = (item: Item, index: number, array: readonly Item[]) => Result;

type Flat<T> = T extends readonly (infer Item)[] ? Item : T;

/** The methods that are generic or take a callback, which a mapped type cannot follow. */
export interface ArrayMethods<Row, Item, Absent> {
  map<Result>(each: Callback<Item, Result>): SField<Row, Result[] | Absent>;
  flatMap<Result>(each: Callback<Item, Result>): SField<Row, Flat<Result>[] | Absent>;
  flat(): SField<Row, Flat<Item>[] | Absent>;
  flat(depth: Operand<Row, number>): SField<Row, unknown[] | Absent>;
  filter<Kept extends Item>(test: (item: Item) => item is Kept): SField<Row, Kept[] | Absent>;
  filter(test: Callback<Item, unknown>): SField<Row, Item[] | Absent>;
  some(test: Callback<Item, unknown>): SField<Row, boolean | Absent>;
  every(test: Callback<Item, unknown>): SField<Row, boolean | Absent>;
  find(test: Callback<Item, unknown>): SField<Row, Item | undefined>;
  findLast(test: Callback<Item, unknown>): SField<Row, Item | undefined>;
  findIndex(test: Callback<Item, unknown>): SField<Row, number | Absent>;
  findLastIndex(test: Callback<Item, unknown>): SField<Row, number | Absent>;
  toSorted(order?: (a: Item, b: Item) => number): SField<Row, Item[] | Absent>;
  toSorted(key: OrderBy<Item>): SField<Row, Item[] | Absent>;
  reduce: Reduce<Row, Item, Absent>;
  reduceRight: Reduce<Row, Item, Absent>;
}

interface Reduce<Row, Item, Absent> {
  (step: (total: Item, item: Item, index: number) => Item): SField<Row, Item | Absent>;
  <Total>(
    step: (total: Total, item: Item, index: number) => Total,
    initial: Total,
  ): SField<Row, Total | Absent>;
}
