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

/** A hash that is the same for any two values that `equals` accepts. */
export const hashContent = (value: unknown): number =>
  // A value that is too deep, or cyclic, is hashed by its top levels only.
  hashLevels(value, FULL_LEVELS) ?? hashLevels(value, SHALLOW_LEVELS, 0)!;

/** A `Map` key that is the same for equal values. A value with no parts needs no hashing. */
export function slotOf(value: unknown): unknown {
  const key = keyOf(value);
  return isObject(key) ? hashContent(value) : key;
}

/** `tooDeep` is the hash to use for anything below `levels`. Without it, a deeper value gives `undefined`. */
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
