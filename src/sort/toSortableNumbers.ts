import { BLANK, rankOf, usesCollator } from '../values/compare';
import { isDate } from '../values/kinds';
import type { Criterion } from './orderByComparing';

/** Numbers that ascend as the criterion orders the keys, with `NaN` for the blank ones. */
export function toSortableNumbers(keys: readonly unknown[], criterion: Criterion): Float64Array {
  const numbers = new Float64Array(keys.length);
  if (!fillWithValues(numbers, keys, criterion.direction === 'asc' ? 1 : -1)) {
    fillWithRanks(numbers, keys, criterion);
  }
  return numbers;
}

/** Succeeds if the keys are all numbers or all dates, apart from missing ones. */
function fillWithValues(numbers: Float64Array, keys: readonly unknown[], sign: number): boolean {
  const areDates = isDate(keys.find((key) => rankOf(key) !== BLANK));
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    if (key == null) numbers[row] = NaN;
    else if (!areDates && typeof key === 'number') numbers[row] = sign * key;
    else if (areDates && isDate(key)) numbers[row] = sign * key.getTime();
    else return false;
  }
  return true;
}

/** Sorts each distinct key once, however many rows share it, and gives rows their key's place. */
function fillWithRanks(
  numbers: Float64Array,
  keys: readonly unknown[],
  criterion: Criterion,
): void {
  const ids = new Map<unknown, number>();
  for (let row = 0; row < keys.length; row++) {
    const key = keys[row];
    let id = rankOf(key) === BLANK ? NaN : ids.get(key);
    if (id === undefined) ids.set(key, (id = ids.size));
    numbers[row] = id;
  }
  const ranks = rankDistinct(ids, criterion);
  for (let row = 0; row < keys.length; row++) {
    const id = numbers[row]!;
    if (id === id) numbers[row] = ranks[id]!;
  }
}

function rankDistinct(ids: Map<unknown, number>, criterion: Criterion): Int32Array {
  const { compare, direction, options } = criterion;
  const distinct = [...ids.keys()];
  const ranks = new Int32Array(distinct.length);
  if (!usesCollator(options) && distinct.every((key) => typeof key === 'string')) {
    // With no comparator, the engine orders strings by code unit and never calls back.
    const sign = direction === 'asc' ? 1 : -1;
    distinct.sort().forEach((key, place) => (ranks[ids.get(key)!] = sign * place));
    return ranks;
  }
  // Distinct keys may still tie, as equal dates do, and then they must share a rank.
  let rank = 0;
  distinct.sort(compare).forEach((key, place) => {
    if (place > 0 && compare(distinct[place - 1], key) !== 0) rank++;
    ranks[ids.get(key)!] = rank;
  });
  return ranks;
}
