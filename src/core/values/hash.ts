import { isObject } from './kinds';
import { Kind } from './Species';
import { keyOf, speciesOf } from './speciesOf';

const FULL_LEVELS = 100;
const SHALLOW_LEVELS = 4;

/** Folds an integer into a running hash. It stays within 30 bits, which engines store unboxed. */
export function mix(hash: number, part: number): number {
  hash = Math.imul(hash + part, 0x9e3779b1);
  return (hash ^ (hash >>> 15)) >>> 2;
}

export function hashText(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/** A hash on which values agree whenever `equals` holds for them. */
export const hashContent = (value: unknown): number =>
  // A cyclic value has no bottom, so it is hashed by its top alone.
  hashLevels(value, FULL_LEVELS) ?? hashLevels(value, SHALLOW_LEVELS, 0)!;

/** Likewise, for a Map: a value with no parts needs no hashing. */
export function slotOf(value: unknown): unknown {
  const key = keyOf(value);
  return isObject(key) ? hashContent(value) : key;
}

/** `tooDeep` stands for whatever lies below `levels`; `undefined` gives up on the whole value. */
function hashLevels(value: unknown, levels: number, tooDeep?: number): number | undefined {
  const key = keyOf(value);
  if (!isObject(key)) return hashText(String(key));
  if (levels === 0) return tooDeep;

  const isOrdered = speciesOf(value).kind < Kind.Record;
  let hash = 1;
  for (const part of key as object as Iterable<unknown>) {
    const partHash = hashLevels(part, levels - 1, tooDeep);
    if (partHash === undefined) return partHash;
    hash = isOrdered ? mix(hash, partHash) : hash ^ partHash;
  }
  return hash;
}
