import { isArray, isDate, isObject, isPlainObject } from './kinds';

const FULL_LEVELS = 32;
const SHALLOW_LEVELS = 2;

/** Folds a 32-bit integer into a running hash. */
export function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return product ^ (product >>> 15);
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = mix(hash + 1, text.charCodeAt(i));
  return hash;
}

const hashNumber = (value: number): number =>
  Number.isSafeInteger(value) ? mix(mix(1, value / 2 ** 32), value) : hashText(String(value));

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** A hash on which values agree whenever `equals` holds for them. */
export const hashContent = (value: unknown): number =>
  // A cyclic value has no bottom, so it is hashed by its top alone.
  hashLevels(value, FULL_LEVELS, undefined) ?? hashLevels(value, SHALLOW_LEVELS, 0)!;

/** `tooDeep` stands for whatever lies below `levels`; `undefined` gives up on the whole value. */
function hashLevels(value: unknown, levels: number, tooDeep?: number): number | undefined {
  if (typeof value === 'number') return hashNumber(value);
  if (!isObject(value) && typeof value !== 'function') return hashText(String(value ?? null));
  if (levels === 0) return tooDeep;

  let hash = 2;
  if (isArray(value)) {
    for (const item of value) {
      const part = hashLevels(item, levels - 1, tooDeep);
      if (part === undefined) return part;
      hash = mix(mix(hash, 3), part);
    }
  } else if (isPlainObject(value)) {
    for (const key of Object.keys(value)) {
      const part = hashLevels(value[key], levels - 1, tooDeep);
      if (part === undefined) return part;
      // A sum, because the order of keys does not count.
      hash = (hash + mix(hashText(key), part)) | 0;
    }
  } else if (isDate(value)) hash = hashNumber(value.getTime());
  else {
    if (!identities.has(value)) identities.set(value, ++identityCount);
    hash = identities.get(value)!;
  }
  return hash;
}
