import type { Criterion } from './Criterion';

/** Up to here, shifting rows by hand beats the cost of entering `Array.sort`. */
const INSERTION_THRESHOLD = 24;

function sortByInsertion<Row>(rows: readonly Row[], { keyOf, compare }: Criterion): Row[] {
  const sorted = new Array<Row>(rows.length);
  const keys = new Array<unknown>(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const key = keyOf(rows[i]);
    let place = i;
    for (; place > 0 && compare(keys[place - 1], key) > 0; place--) {
      keys[place] = keys[place - 1];
      sorted[place] = sorted[place - 1]!;
    }
    keys[place] = key;
    sorted[place] = rows[i]!;
  }
  return sorted;
}

export function sortByComparing<Row>(rows: readonly Row[], criteria: readonly Criterion[]): Row[] {
  if (rows.length <= INSERTION_THRESHOLD) {
    // Each pass is stable, so sorting by the last key first sorts by them all.
    return criteria.reduceRight(sortByInsertion<Row>, rows as Row[]);
  }
  const columns = criteria.map(({ keyOf }) => Array.from(rows, (row) => keyOf(row)));
  const order = [...rows.keys()].sort((a, b) => {
    for (let k = 0; k < columns.length; k++) {
      const result = criteria[k]!.compare(columns[k]![a], columns[k]![b]);
      if (result) return result;
    }
    return 0;
  });
  return order.map((row) => rows[row]!);
}
