import { CachedKeyIndex } from './CachedKeyIndex';

/** A pairing function: a unique integer for each pair, which is small if both are small. */
const paired = (a: number, b: number): number => (a >= b ? a * a + a + b : b * b + a);

/** Splits numbered groups by one more key. Hashing the list of all keys would be far slower. */
export class Splitter {
  readonly keys = new CachedKeyIndex();
  readonly #pairs = new CachedKeyIndex();

  split(id: number, key: unknown): number {
    return this.#pairs.idOf(paired(id, this.keys.idOf(key, true)!), true)!;
  }
}
