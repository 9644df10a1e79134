import { isBlank, usesCollator } from '../values/compare';
import { isDate } from '../values/kinds';
import type { Criterion } from './Criterion';
import { rankStrings } from './rankStrings';

/** Writes numbers that ascend as the criterion orders the rows, with `NaN` for a blank key. */
export function writeSortableNumbers(
  rows: readonly unknown[],
  criterion: Criterion,
  numbers: Float64Array,
): void {
  const { keyOf, direction, options } = criterion;
  const sign = direction === 'asc' ? 1 : -1;

  // Numbers and dates are their own sort keys, and need no array of keys.
  let kind: 'number' | 'date' | undefined;
  let key: unknown;
  let row = 0;
  for (; row < rows.length; row++) {
    key = keyOf(rows[row]);
    if (key == null) numbers[row] = NaN;
    else if (typeof key === 'number' && (kind ??= 'number') === 'number') numbers[row] = sign * key;
    else if (isDate(key) && (kind ??= 'date') === 'date') numbers[row] = sign * key.getTime();
    else break;
  }
  if (row === rows.length) return;

  // A key is computed only once, so the earlier ones are recovered from their numbers.
  const keys = new Array<unknown>(rows.length);
  for (let earlier = 0; earlier < row; earlier++) {
    const value = sign * numbers[earlier]!;
    keys[earlier] = kind === 'date' ? new Date(value) : value;
  }
  keys[row] = key;
  while (++row < rows.length) keys[row] = keyOf(rows[row]);

  numbers.fill(NaN);
  const isText = (value: unknown): boolean => typeof value === 'string' || isBlank(value);
  if (!usesCollator(options) && keys.every(isText)) rankStrings(keys, sign, numbers);
  else rankByComparing(keys, criterion, numbers);
}

/** Sorts each distinct key once, however many rows share it, and gives rows their key's rank. */
function rankByComparing(
  keys: readonly unknown[],
  { compare }: Criterion,
  ranks: Float64Array,
): void {
  const rankByKey = new Map<unknown, number>();
  const distinct = [...new Set(keys)].filter((key) => !isBlank(key)).sort(compare);
  let rank = 0;
  distinct.forEach((key, place) => {
    // Distinct keys may still tie, as equal dates do, and then they share a rank.
    if (place > 0 && compare(distinct[place - 1], key) !== 0) rank++;
    rankByKey.set(key, rank);
  });
  keys.forEach((key, row) => (ranks[row] = rankByKey.get(key) ?? NaN));
}
