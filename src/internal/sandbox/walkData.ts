import { readKey } from '../../core/values/keys';
import { isObject, isPlainObject } from '../../core/values/kinds';
import { contentsOf, ownSize } from './sizes';

/** What an expression can read in a row, as known from its tree. */
export interface Reads {
  /** The paths from the row. */
  paths(): readonly (readonly string[])[];
  /** Every key that it names, since a class's getters cannot be listed. */
  keys(): ReadonlySet<string>;
  /** How many steps it can take. A getter may give a new object each time, and so never end. */
  readonly depth: number;
}

/** A getter that throws counts as no data. The expression gets the error itself if it reads that key. */
function peek(holder: unknown, key: string): unknown {
  try {
    return readKey(holder, key);
  } catch {
    return undefined;
  }
}

export const valuesRead = (row: unknown, { paths }: Reads): unknown[] =>
  paths().map((path) => path.reduce(peek, row));

/** The size of each value at or below `starts`. It is lazy, so that no more is measured than is needed. */
export function* walkData(starts: readonly unknown[], { keys, depth }: Reads): Generator<number> {
  const seen = new Set<object>();
  const queue: [values: Iterable<unknown>, gettersLeft: number][] = [[starts, depth]];
  for (const [values, gettersLeft] of queue) {
    for (const value of values) {
      yield ownSize(value);
      if (!isObject(value) || seen.has(value)) continue;
      seen.add(value);
      const contents = contentsOf(value);
      if (contents) queue.push([contents, gettersLeft]);
      if (!isPlainObject(value) && !Array.isArray(value) && gettersLeft > 0) {
        const fields = [...keys()].map((key) => peek(value, key));
        queue.push([fields.filter((field) => field !== undefined), gettersLeft - 1]);
      }
    }
  }
}
