import { type Dictionary, isArray, isDate, isObject, isPlainObject } from './kinds';

const FULL_LEVELS = 32;
const SHALLOW_LEVELS = 2;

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

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** A hash on which values agree whenever `equals` holds for them. */
export const hashContent = (value: unknown): number =>
  // A cyclic value has no bottom, so it is hashed by its top alone.
  hashLevels(value, FULL_LEVELS) ?? hashLevels(value, SHALLOW_LEVELS, 0)!;

/** `tooDeep` stands for whatever lies below `levels`; `undefined` gives up on the whole value. */
function hashLevels(value: unknown, levels: number, tooDeep?: number): number | undefined {
  if (isDate(value)) value = value.getTime();
  if (!isObject(value)) return hashText(String(value ?? null));
  if (!isArray(value) && !isPlainObject(value)) {
    if (!identities.has(value)) identities.set(value, identityCount++);
    return identities.get(value);
  }
  if (levels === 0) return tooDeep;

  let hash = 0;
  for (const key of isArray(value) ? value.keys() : Object.keys(value)) {
    const part = hashLevels((value as Dictionary)[key], levels - 1, tooDeep);
    if (part === undefined) return part;
    // Exclusive or, because the order of keys does not count.
    hash ^= mix(hashText(String(key)), part);
  }
  return hash;
}
