import { equals } from './equals';
import { hashContent } from './hash';
import { isObject } from './kinds';

/** Numbers distinct keys 0, 1, 2… as they are first seen. Keys compare as `eq` does, in O(1). */
export class KeyIndex {
  /** The first-seen spelling of each key, by its number. */
  readonly keys: unknown[] = [];
  /** Objects are filed under the first equal one, so that the Map's own identity test will do. */
  readonly #ids = new Map<unknown, number>();
  readonly #firstByHash = new Map<number, object>();

  /** The key's number, if it has one. With `isAdding`, a new key gets the next. */
  idOf(key: unknown, isAdding?: boolean): number | undefined {
    const filed = isObject(key) ? this.#firstEqual(key, isAdding) : (key ?? null);
    let id = this.#ids.get(filed);
    if (id === undefined && isAdding) this.#ids.set(filed, (id = this.keys.push(key) - 1));
    return id;
  }

  #firstEqual(key: object, isAdding?: boolean): object {
    let slot = hashContent(key);
    // After a collision, a key takes the next free slot.
    for (let first; (first = this.#firstByHash.get(slot)); slot++) {
      if (equals(first, key)) return first;
    }
    if (isAdding) this.#firstByHash.set(slot, key);
    return key;
  }
}
