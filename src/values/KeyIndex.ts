import { equals } from './equals';
import { hashContent } from './hash';
import { isObject } from './kinds';

/** Keeps a hash within the integers that engines store without allocating. */
const SMALL_INTEGER_MASK = 2 ** 30 - 1;

/** Numbers distinct keys 0, 1, 2… as they are first seen. Keys compare as `eq` does, in O(1). */
export class KeyIndex {
  /** The first-seen spelling of each key, by its number. */
  readonly keys: unknown[] = [];
  readonly #byPrimitive = new Map<unknown, number>();
  readonly #byHash = new Map<number, number>();

  /** The key's number, or -1. */
  find(key: unknown): number {
    return (
      (isObject(key) ? this.#byHash.get(this.#slotOf(key)) : this.#byPrimitive.get(key ?? null)) ??
      -1
    );
  }

  /** The key's number; a new key gets the next one. */
  add(key: unknown): number {
    const table: Map<unknown, number> = isObject(key) ? this.#byHash : this.#byPrimitive;
    const slot = isObject(key) ? this.#slotOf(key) : (key ?? null);
    let id = table.get(slot);
    if (id === undefined) table.set(slot, (id = this.keys.push(key) - 1));
    return id;
  }

  /** Where the key is, or would go: its hash, or the next free one after a collision. */
  #slotOf(key: object): number {
    for (let slot = hashContent(key) & SMALL_INTEGER_MASK; ; slot++) {
      const id = this.#byHash.get(slot);
      if (id === undefined || equals(this.keys[id], key)) return slot;
    }
  }
}
