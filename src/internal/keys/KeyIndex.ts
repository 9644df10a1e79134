import { distinguish } from '../../core/values/compare';
import { slotOf } from '../../core/values/hash';
import { isArray, isObject } from '../../core/values/kinds';
import { Kind } from '../../core/values/Species';
import { speciesOf } from '../../core/values/speciesOf';
import { IdTable } from './IdTable';

/** The fast path for a composite key that has been seen before. */
const isSameTuple = (a: unknown, b: unknown): boolean =>
  isArray(a) && isArray(b) && a.length === b.length && a.findIndex((item, i) => item !== b[i]) < 0;

/** Numbers distinct keys 0, 1, 2… as they are first seen. Keys compare as `eq` does. */
export class KeyIndex {
  /** The first value that was seen for each key, by id. */
  readonly keys: unknown[] = [];
  readonly #textIds = new IdTable();
  /** One table for each of the other kinds, keyed by a primitive that a Map can compare. */
  readonly #idsByKind: IdTable[] = [];
  /** Each list is sorted, since all values of a class that has only a comparison share a slot. */
  readonly #firstsBySlot = new Map<unknown, unknown[]>();

  /** Returns the key's id, if it has one. With `isAdding`, a new key gets the next id. */
  idOf(key: unknown, isAdding?: boolean): number | undefined {
    let ids = this.#textIds;
    let filed = key;
    if (typeof key !== 'string') {
      const { kind, keyOf } = speciesOf(key);
      ids = this.#idsByKind[kind] ??= new IdTable();
      if (typeof key !== 'number') filed = keyOf(key);
      if (isObject(filed) || kind === Kind.SelfOrdered) filed = this.#firstEqual(key, isAdding);
    }
    const next = this.keys.length;
    const id = ids.idOf(filed, isAdding ? next : undefined);
    if (id === next) this.keys.push(key);
    return id;
  }

  #firstEqual(key: unknown, isAdding?: boolean): unknown {
    const slot = slotOf(key);
    const firsts = this.#firstsBySlot.get(slot);
    if (!firsts) {
      if (isAdding) this.#firstsBySlot.set(slot, [key]);
      return key;
    }
    if (isSameTuple(firsts[0], key)) return firsts[0];
    let place = 0;
    for (let end = firsts.length; place < end;) {
      const middle = (place + end) >> 1;
      const order = distinguish(firsts[middle], key);
      if (order === 0) return firsts[middle];
      if (order < 0) place = middle + 1;
      else end = middle;
    }
    if (isAdding) firsts.splice(place, 0, key);
    return key;
  }
}
