import { KeyIndex } from './KeyIndex';

/** With more distinct keys than this, the cache of strings would cost more to fill than it saves. */
const CACHED_KEYS = 4_096;
const CACHED_INTEGERS = 16_384;

const NO_INTEGERS = /* @__PURE__ */ new Int32Array(0);

/** A `KeyIndex` with caches for small integers and for strings, which engines read faster than a Map. */
export class CachedKeyIndex {
  readonly #index = new KeyIndex();
  readonly keys = this.#index.keys;
  #byText: Record<string, number | undefined> | undefined = Object.create(null);
  /** Each small whole number's id plus one, so that zero means none. */
  #byInteger = NO_INTEGERS;

  isNew(key: unknown): boolean {
    const count = this.keys.length;
    return this.idOf(key, true) === count;
  }

  idOf(key: unknown, isAdding?: boolean): number | undefined {
    return this.cachedId(key) ?? this.#lookUp(key, isAdding);
  }

  /** Hot loops call this first, because it is short enough to be inlined and `idOf` is not. */
  cachedId(key: unknown): number | undefined {
    if (typeof key === 'string') return this.#byText?.[key];
    const cached = typeof key === 'number' && key >>> 0 === key && this.#byInteger[key];
    return cached ? cached - 1 : undefined;
  }

  #lookUp(key: unknown, isAdding?: boolean): number | undefined {
    const id = this.#index.idOf(key, isAdding);
    if (id === undefined) return id;
    if (id >= CACHED_KEYS) this.#byText = undefined;
    if (typeof key === 'string' && this.#byText) this.#byText[key] = id;
    if (typeof key === 'number' && key >>> 0 === key && key < CACHED_INTEGERS) {
      const table = this.#byInteger;
      if (key >= table.length) (this.#byInteger = new Int32Array(2 * key + 1)).set(table);
      this.#byInteger[key] = id + 1;
    }
    return id;
  }
}
