// The values of one column of `annotate`. Rows are known here by their place in the input.
import { atRow } from '../../core/values/rowErrors';
import type { Accumulator } from '../aggregate/Accumulator';
import { ACCUMULATORS, runningAccumulator } from '../aggregate/accumulators';
import type { AddedColumn } from '../columns/annotationOf';
import type { WindowName } from './WindowFunction';

/** All the rows, grouped and sorted. */
export interface Arrangement {
  /** Each row's group. */
  readonly groups: Int32Array;
  readonly groupCount: number;
  /** The rows in order. The groups are mixed, since each keeps its own state. */
  readonly order: readonly number[];
  areTied(a: number, b: number): boolean;
}

/** `values` has the column's own expression for each row, if it has one. */
type Window = (
  arrangement: Arrangement,
  values: readonly unknown[] | undefined,
  column: AddedColumn,
) => ArrayLike<unknown>;

/** Adds each row's value to its group's accumulator, and then shows that to `added`. */
function accumulateInOrder(
  { groups, groupCount, order }: Arrangement,
  values: readonly unknown[] | undefined,
  start: () => Accumulator,
  added?: (row: number, accumulator: Accumulator) => void,
): Accumulator[] {
  const accumulators = Array.from({ length: groupCount }, start);
  for (const row of order) {
    const accumulator = accumulators[groups[row]!]!;
    try {
      // `count()` counts every row.
      accumulator.add(values ? values[row] : true);
      added?.(row, accumulator);
    } catch (error) {
      throw atRow(error, row);
    }
  }
  return accumulators;
}

const ofWholeGroup: Window = (arrangement, values, { aggregate, who }) => {
  const accumulators = accumulateInOrder(arrangement, values, () => ACCUMULATORS[aggregate!](who));
  const results = accumulators.map((accumulator) => accumulator.result());
  return Array.from(arrangement.groups, (group) => results[group]);
};

const WINDOWS: Readonly<Record<WindowName, Window>> = {
  rowNumber({ groups, groupCount, order }) {
    const counts = new Int32Array(groupCount);
    const numbers = new Int32Array(order.length);
    for (const row of order) numbers[row] = ++counts[groups[row]!]!;
    return numbers;
  },
  rank({ groups, groupCount, order, areTied }) {
    const counts = new Int32Array(groupCount);
    const latest = new Int32Array(groupCount);
    const ranks = new Int32Array(order.length);
    for (let i = 0; i < order.length; i++) {
      const row = order[i]!;
      const group = groups[row]!;
      const number = ++counts[group]!;
      ranks[row] = number > 1 && areTied(latest[group]!, row) ? ranks[latest[group]!]! : number;
      latest[group] = row;
    }
    return ranks;
  },
  running(arrangement, values, { aggregate, who }) {
    const results = new Array<unknown>(arrangement.order.length);
    accumulateInOrder(
      arrangement,
      values,
      () => runningAccumulator(aggregate!, who),
      (row, accumulator) => (results[row] = accumulator.result()),
    );
    return results;
  },
  previous({ groups, groupCount, order }, values) {
    const latest = new Array<unknown>(groupCount);
    const results = new Array<unknown>(order.length);
    for (const row of order) {
      results[row] = latest[groups[row]!];
      latest[groups[row]!] = values![row];
    }
    return results;
  },
};

export const windowOf = ({ window }: AddedColumn): Window =>
  window ? WINDOWS[window] : ofWholeGroup;
