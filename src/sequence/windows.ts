// The values of one column of `annotate`. Rows are known here by their place in the input.
import type { Accumulator } from '../aggregates/Accumulator';
import { ACCUMULATORS, runningAccumulator } from '../aggregates/accumulators';
import type { AddedColumn } from '../aggregates/annotationOf';
import type { WindowName } from '../aggregates/windowFunctions';
import { atRow } from '../values/rowErrors';

/** All the rows, grouped and sorted. */
export interface Arrangement {
  /** Each row's group. */
  readonly groups: readonly number[];
  readonly groupCount: number;
  /** The rows in order. The groups are mixed, since each keeps its own state. */
  readonly order: readonly number[];
  areTied(a: number, b: number): boolean;
}

/** `values` has the column's own expression for each row, if it has one. */
type Window = (
  arrangement: Arrangement,
  values: readonly unknown[],
  column: AddedColumn,
) => ArrayLike<unknown>;

/** Adds each row's value to its group's accumulator, and then shows that to `added`. */
function accumulateInOrder(
  { groups, groupCount, order }: Arrangement,
  values: readonly unknown[],
  start: () => Accumulator,
  added?: (row: number, accumulator: Accumulator) => void,
): Accumulator[] {
  const accumulators = Array.from({ length: groupCount }, start);
  for (const row of order) {
    const accumulator = accumulators[groups[row]!]!;
    try {
      accumulator.add(values[row]);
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
  return arrangement.groups.map((group) => results[group]);
};

function rowNumbers({ groups, groupCount, order }: Arrangement): Int32Array {
  const counts = new Int32Array(groupCount);
  const numbers = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) numbers[order[i]!] = ++counts[groups[order[i]!]!]!;
  return numbers;
}

/** For each row, the one before it in its group, or -1. */
function rowsBefore({ groups, groupCount, order }: Arrangement): Int32Array {
  const latest = new Int32Array(groupCount).fill(-1);
  const before = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) {
    const row = order[i]!;
    before[row] = latest[groups[row]!]!;
    latest[groups[row]!] = row;
  }
  return before;
}

const WINDOWS: Readonly<Record<WindowName, Window>> = {
  rowNumber: rowNumbers,
  rank(arrangement) {
    const { order, areTied } = arrangement;
    const ranks = rowNumbers(arrangement);
    const before = rowsBefore(arrangement);
    for (let i = 0; i < order.length; i++) {
      const row = order[i]!;
      const other = before[row]!;
      if (other >= 0 && areTied(other, row)) ranks[row] = ranks[other]!;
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
  previous: (arrangement, values) =>
    Array.from(rowsBefore(arrangement), (row) => (row < 0 ? undefined : values[row])),
};

export const windowOf = ({ window }: AddedColumn): Window =>
  window ? WINDOWS[window] : ofWholeGroup;
