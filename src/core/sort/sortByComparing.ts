import { valuesFor } from '../values/rowErrors';
import type { Criterion } from './Criterion';

/** Up to this many rows, insertion sort is faster than calling `Array.sort`. */
const INSERTION_THRESHOLD = 24;

/** The positions of the rows, in the order of `compare`. */
function sortByInsertion(count: number, compare: (a: number, b: number) => number): number[] {
  const order = new Array<number>(count);
  for (let row = 0; row < count; row++) {
    let place = row;
    for (; place > 0 && compare(order[place - 1]!, row) > 0; place--)
      order[place] = order[place - 1]!;
    order[place] = row;
  }
  return order;
}

export function sortByComparing<Row>(rows: readonly Row[], criteria: readonly Criterion[]): Row[] {
  const columns = criteria.map(({ keyOf }) => valuesFor(rows, keyOf));
  function compare(a: number, b: number): number {
    for (let k = 0; k < columns.length; k++) {
      const result = criteria[k]!.compare(columns[k]![a], columns[k]![b]);
      if (result) return result;
    }
    return 0;
  }
  const order =
    rows.length <= INSERTION_THRESHOLD
      ? sortByInsertion(rows.length, compare)
      : [...rows.keys()].sort(compare);
  return order.map((row) => rows[row]!);
}
