import { mix } from '../../core/values/hash';

/** Up to this size a Map is faster. Beyond it, a Map has many cache misses, and needs two lookups to add a key. */
const MAP_SIZE = 8_192;

/** Longer strings stay in the Map, since the engine caches their hash and we would compute it each time. */
const LONGEST_HASHED = 48;

/** A random seed, so that an attacker cannot choose keys that collide. */
const SEED = /* @__PURE__ */ Math.floor(Math.random() * 2 ** 30);

const float = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(float.buffer);

/** A positive hash, or zero for a key that stays in the Map. */
function hashOf(key: unknown): number {
  let hash = SEED;
  if (typeof key === 'number' && key === key) {
    // Adding zero makes -0 into 0.
    float[0] = key + 0;
    hash = mix(mix(hash, halves[0]!), halves[1]!);
  } else if (typeof key === 'string' && key.length <= LONGEST_HASHED) {
    for (let i = 0; i < key.length; i++)
      hash = Math.imul(hash ^ (hash >>> 16) ^ key.charCodeAt(i), 0x9e3779b1);
  } else return 0;
  return mix(hash, 0) || 1;
}

/** A map from keys to integers that stays fast with millions of numbers and short strings. */
export class IdTable {
  readonly #map = new Map<unknown, number>();
  /** An open-addressed table. A slot is two cells: a hash, and the entry's place in `#entries`. */
  #slots: Int32Array | undefined;
  /** Keys and their ids, alternating. */
  readonly #entries: unknown[] = [];

  /** Returns the key's id. A new key gets `newId`, unless that is `undefined`. */
  idOf(key: unknown, newId: number | undefined): number | undefined {
    const hash = this.#slots ? hashOf(key) : 0;
    if (hash) return this.#idInSlots(key, hash, newId);
    const id = this.#map.get(key);
    if (id !== undefined || newId === undefined) return id;
    if (this.#map.set(key, newId).size === MAP_SIZE && !this.#slots) this.#leaveMap();
    return newId;
  }

  #idInSlots(key: unknown, hash: number, newId: number | undefined): number | undefined {
    const slots = this.#slots!;
    const entries = this.#entries;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot]; slot = (slot + 2) & mask) {
      if (slots[slot] === hash && entries[slots[slot + 1]!] === key)
        return entries[slots[slot + 1]! + 1] as number;
    }
    if (newId === undefined) return newId;
    slots[slot] = hash;
    slots[slot + 1] = entries.length;
    if (entries.push(key, newId) > slots.length / 2) this.#grow();
    return newId;
  }

  #leaveMap(): void {
    this.#slots = new Int32Array(MAP_SIZE * 8);
    for (const [key, id] of this.#map) {
      const hash = hashOf(key);
      if (hash && this.#map.delete(key)) this.#idInSlots(key, hash, id);
    }
  }

  #grow(): void {
    const old = this.#slots!;
    const slots = (this.#slots = new Int32Array(old.length * 2));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      const hash = old[from]!;
      if (!hash) continue;
      let slot = hash & mask;
      while (slots[slot]) slot = (slot + 2) & mask;
      slots[slot] = hash;
      slots[slot + 1] = old[from + 1]!;
    }
  }
}
