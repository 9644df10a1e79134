import { type Compare, usesCollator } from '../values/compare';
import { Kind } from '../values/Species';
import { isBlank, keyOf, speciesOf } from '../values/speciesOf';
import type { Criterion } from './Criterion';
import { rankStrings } from './rankStrings';

/** Writes the rank of each key, or `NaN` for a missing or invalid one. Tied keys share a rank. */
export function rankKeys(
  keys: readonly unknown[],
  criterion: Criterion,
  ranks: Float64Array,
): void {
  const { compare, direction, options } = criterion;
  const sign = direction === 'asc' ? 1 : -1;
  const kind = commonKind(keys);
  ranks.fill(NaN);
  if (kind === Kind.Text && !usesCollator(options)) rankStrings(keys, sign, ranks);
  else if (kind === Kind.Id) rankStrings(keys.map(keyOf), sign, ranks);
  else if (kind === Kind.Number || kind === Kind.Time) rankByNearest(keys, sign, compare, ranks);
  else rankByComparing(keys, compare, ranks);
}

/** The kind that all keys have, apart from missing ones and `NaN`. `undefined` if they are of several kinds. */
function commonKind(keys: readonly unknown[]): Kind | undefined {
  let common: Kind | undefined;
  for (const key of keys) {
    if (key == null || key !== key) continue;
    const { kind } = speciesOf(key);
    if (kind !== (common ??= kind)) return undefined;
  }
  return common;
}

/** Gives sorted items their ranks. Distinct items may still tie, as equal dates do. */
function forEachRank<Item>(
  items: Item[],
  compare: Compare<Item>,
  use: (item: Item, rank: number) => void,
): void {
  let rank = 0;
  items.sort(compare).forEach((item, place) => {
    if (place > 0 && compare(items[place - 1]!, item) !== 0) rank++;
    use(item, rank);
  });
}

/** Converting a decimal's text is far cheaper than computing its exact key. */
const nearestNumber = (key: unknown): number =>
  Number(speciesOf(key).compare ? String(key) : (keyOf(key) ?? NaN));

/** For values with more digits than a `number` holds. Only those that round to the same number are compared exactly. */
function rankByNearest(
  keys: readonly unknown[],
  sign: number,
  compare: Compare,
  ranks: Float64Array,
): void {
  const nearest = new Float64Array(keys.map(nearestNumber));
  const rows = [...keys.keys()].filter((row) => !Number.isNaN(nearest[row]));
  // Sorting by the rounded numbers first means that the exact comparison gets a nearly sorted list.
  rows.sort((a, b) => sign * (nearest[a]! - nearest[b]!) || 0);
  forEachRank(
    rows,
    (a, b) => sign * (nearest[a]! - nearest[b]!) || compare(keys[a], keys[b]),
    (row, rank) => (ranks[row] = rank),
  );
}

/** Sorts each distinct key once, however many rows share it. */
function rankByComparing(keys: readonly unknown[], compare: Compare, ranks: Float64Array): void {
  const rankByKey = new Map<unknown, number>();
  const distinct = [...new Set(keys)].filter((key) => !isBlank(key));
  forEachRank(distinct, compare, (key, rank) => rankByKey.set(key, rank));
  keys.forEach((key, row) => (ranks[row] = rankByKey.get(key) ?? NaN));
}
