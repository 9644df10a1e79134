import type { Field } from './Field';
import type { Operand, OrderBy } from './helpers';

/** A function, or an expression that runs on each element. */
type Callback<Item, Result> = (item: Item, index: number, array: readonly Item[]) => Result;

type Flat<T> = T extends readonly (infer Item)[] ? Item : T;

/** The methods that are generic or take a callback, which a mapped type cannot follow. */
export interface ArrayMethods<Row, Item, Absent> {
  map<Result>(each: Callback<Item, Result>): Field<Row, Result[] | Absent>;
  flatMap<Result>(each: Callback<Item, Result>): Field<Row, Flat<Result>[] | Absent>;
  flat(): Field<Row, Flat<Item>[] | Absent>;
  flat(depth: Operand<Row, number>): Field<Row, unknown[] | Absent>;
  filter<Kept extends Item>(test: (item: Item) => item is Kept): Field<Row, Kept[] | Absent>;
  filter(test: Callback<Item, unknown>): Field<Row, Item[] | Absent>;
  some(test: Callback<Item, unknown>): Field<Row, boolean | Absent>;
  every(test: Callback<Item, unknown>): Field<Row, boolean | Absent>;
  find(test: Callback<Item, unknown>): Field<Row, Item | undefined>;
  findLast(test: Callback<Item, unknown>): Field<Row, Item | undefined>;
  findIndex(test: Callback<Item, unknown>): Field<Row, number | Absent>;
  findLastIndex(test: Callback<Item, unknown>): Field<Row, number | Absent>;
  toSorted(order?: (a: Item, b: Item) => number): Field<Row, Item[] | Absent>;
  toSorted(key: OrderBy<Item>): Field<Row, Item[] | Absent>;
  reduce: Reduce<Row, Item, Absent>;
  reduceRight: Reduce<Row, Item, Absent>;
}

interface Reduce<Row, Item, Absent> {
  (step: (total: Item, item: Item, index: number) => Item): Field<Row, Item | Absent>;
  <Total>(
    step: (total: Total, item: Item, index: number) => Total,
    initial: Total,
  ): Field<Row, Total | Absent>;
}
