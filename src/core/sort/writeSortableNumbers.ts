import { numbered } from '../values/rowErrors';
import { Kind } from '../values/Species';
import { speciesOf } from '../values/speciesOf';
import type { Criterion } from './Criterion';
import { rankKeys } from './rankKeys';

/**
 * Writes a number for each row, such that ascending order is the criterion's order. A missing or
 * invalid key gets `NaN`.
 */
export function writeSortableNumbers(
  rows: readonly unknown[],
  criterion: Criterion,
  numbers: Float64Array,
): void {
  const keyOf = numbered(criterion.keyOf);
  const sign = criterion.direction === 'asc' ? 1 : -1;

  // Numbers and times that a `number` holds exactly are their own sort keys, and need no array.
  let kind: Kind | undefined;
  let key: unknown;
  let row = 0;
  for (; row < rows.length; row++) {
    key = keyOf(rows[row]);
    if (key == null) numbers[row] = NaN;
    else if (typeof key === 'number' && (kind ??= Kind.Number) === Kind.Number)
      numbers[row] = sign * key;
    else if (key instanceof Date && (kind ??= Kind.Time) === Kind.Time)
      numbers[row] = sign * key.getTime();
    else {
      const number = exactNumber(key, (kind ??= speciesOf(key).kind));
      if (number === undefined) break;
      numbers[row] = sign * number;
    }
  }
  if (row === rows.length) return;

  // A key is computed only once, so the earlier ones are recovered from their numbers.
  const keys = new Array<unknown>(rows.length);
  for (let earlier = 0; earlier < row; earlier++) {
    const value = sign * numbers[earlier]!;
    keys[earlier] = kind === Kind.Time ? new Date(value) : value;
  }
  keys[row] = key;
  while (++row < rows.length) keys[row] = keyOf(rows[row]);
  rankKeys(keys, criterion, numbers);
}

/** The number that represents a key of this kind exactly, if there is one. */
function exactNumber(value: unknown, kind: Kind): number | undefined {
  const species = speciesOf(value);
  if (species.kind !== kind) return undefined;
  const key = species.keyOf(value);
  if (typeof key !== 'number') return undefined;
  return kind === Kind.Number || (kind === Kind.Time && !(key % 1)) ? key : undefined;
}
