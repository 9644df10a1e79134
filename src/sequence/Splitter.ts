import { CachedKeyIndex } from './CachedKeyIndex';

/** A different whole number for each pair of them, small while they are small. */
const paired = (a: number, b: number): number => (a >= b ? a * a + a + b : b * b + a);

/** Splits numbered groups by one more key. Hashing the list of all keys would be far slower. */
export class Splitter {
  readonly keys = new CachedKeyIndex();
  readonly #pairs = new CachedKeyIndex();

  split(id: number, key: unknown): number {
    return this.#pairs.idOf(paired(id, this.keys.idOf(key, true)!), true)!;
  }
}

/** The number of the group with these keys, of which each has its splitter. Groups are numbered as they are first seen. */
export const groupNumber = (splitters: readonly Splitter[], keys: readonly unknown[]): number =>
  splitters.reduce(
    (soFar, splitter, k) =>
      k === 0 ? splitter.keys.idOf(keys[k], true)! : splitter.split(soFar, keys[k]),
    0,
  );
