import type { Evaluator } from '../operators/Operator';
import type { Compare, Direction, SortOptions } from '../values/compare';

/** A sort key, compiled. */
export interface Criterion {
  readonly keyOf: Evaluator;
  readonly compare: Compare;
  readonly direction: Direction;
  readonly options: SortOptions;
}

/** Up to here, shifting indices by hand beats the cost of entering `Array.sort`. */
const INSERTION_THRESHOLD = 24;

export function keysOf(rows: readonly unknown[], { keyOf }: Criterion): unknown[] {
  const keys = new Array<unknown>(rows.length);
  for (let i = 0; i < rows.length; i++) keys[i] = keyOf(rows[i]);
  return keys;
}

/** The indices of the rows, in sorted order. */
export function orderByComparing(
  rows: readonly unknown[],
  criteria: readonly Criterion[],
): number[] {
  const columns = criteria.map((criterion) => keysOf(rows, criterion));
  const compareRows = (a: number, b: number): number => {
    for (let k = 0; k < columns.length; k++) {
      const order = criteria[k]!.compare(columns[k]![a], columns[k]![b]);
      if (order) return order;
    }
    return 0;
  };
  if (rows.length > INSERTION_THRESHOLD) return [...rows.keys()].sort(compareRows);

  const order = new Array<number>(rows.length);
  for (let row = 0; row < rows.length; row++) {
    let place = row;
    for (; place > 0 && compareRows(order[place - 1]!, row) > 0; place--) {
      order[place] = order[place - 1]!;
    }
    order[place] = row;
  }
  return order;
}
