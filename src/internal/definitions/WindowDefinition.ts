import { atRow } from '../../core/values/rowErrors';
import { startAccumulator, type Accumulator, type AggregateCall } from './AggregateDefinition';
import type { Definition } from './Definition';

/** The rows of one `annotate`, grouped and sorted. A row is known by its position in the input. */
export interface Partitions {
  /** The number of each row's group. */
  readonly groups: Int32Array;
  readonly groupCount: number;
  /** All the rows in order. Their groups are mixed, so a function keeps a state for each group. */
  readonly order: readonly number[];
  areTied(a: number, b: number): boolean;
}

/** What a column of `annotate` was called with. */
export interface WindowArguments {
  /** Names the column in an error. */
  readonly who: string;
  /** Its expression's value for each row, if it has one. */
  readonly values: readonly unknown[] | undefined;
  readonly aggregate: AggregateCall | undefined;
  readonly settings: readonly unknown[];
}

/** A function of a row's place in its group, such as `rank`. */
export interface WindowDefinition extends Definition {
  /** Its first argument. */
  readonly input: 'none' | 'value' | 'aggregate';
  /** True if it takes only aggregates whose accumulators have `merge`. */
  readonly needsMerge?: boolean;
  /** If it needs the option `order`: what the error message suggests as an alternative. */
  readonly withoutOrder?: string;
  /** Its result for each row. */
  compute(rows: Partitions, args: WindowArguments): ArrayLike<unknown>;
}

export const acceptsAggregate = (
  { name, needsMerge }: WindowDefinition,
  aggregate: AggregateCall,
): boolean => !needsMerge || startAccumulator(aggregate, name).merge !== undefined;

/** Adds each row's value to its group's accumulator, in order, and calls `onAdded` after each. */
export function accumulateInOrder(
  { groups, groupCount, order }: Partitions,
  values: readonly unknown[] | undefined,
  start: () => Accumulator,
  onAdded?: (row: number, accumulator: Accumulator) => void,
): Accumulator[] {
  const accumulators = Array.from({ length: groupCount }, start);
  for (const row of order) {
    const accumulator = accumulators[groups[row]!]!;
    try {
      // `count()` has no values, and counts every row.
      accumulator.add(values ? values[row] : true);
      onAdded?.(row, accumulator);
    } catch (error) {
      throw atRow(error, row);
    }
  }
  return accumulators;
}
