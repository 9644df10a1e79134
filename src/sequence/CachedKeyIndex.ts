import { KeyIndex } from '../values/KeyIndex';

/** With more distinct keys than this, the tables would cost more to fill than they save. */
const CACHED_KEYS = 4_096;
const SMALL_INTEGER_MASK = 0x3fff;

/** A `KeyIndex` with two tables in front of it that engines read faster than a Map. */
export class CachedKeyIndex {
  readonly #index = new KeyIndex();
  readonly keys = this.#index.keys;
  readonly #byText: Record<string, number | undefined> = Object.create(null);
  readonly #bySmallInteger: (number | undefined)[] = [];
  #texts: Set<unknown> | undefined;

  /** Notes a key without promising it a number, which lets many strings go in a mere Set. */
  isNew(key: unknown): boolean {
    const count = this.keys.length;
    if (count < CACHED_KEYS || typeof key !== 'string') return this.idOf(key, true) === count;
    const texts = (this.#texts ??= new Set(this.keys));
    return texts.size < texts.add(key).size;
  }

  idOf(key: unknown, isAdding?: boolean): number | undefined {
    if (typeof key === 'string' && this.keys.length < CACHED_KEYS) {
      const id = this.#byText[key];
      if (id !== undefined) return id;
      const found = this.#index.idOf(key, isAdding);
      return found === undefined ? found : (this.#byText[key] = found);
    }
    if (typeof key === 'number' && (key & SMALL_INTEGER_MASK) === key) {
      return (this.#bySmallInteger[key] ??= this.#index.idOf(key, isAdding));
    }
    return this.#index.idOf(key, isAdding);
  }
}
