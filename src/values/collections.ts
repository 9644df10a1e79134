import { equals } from './equals';
import { readKey } from './keys';
import { hasMethod, isIterable, isObject } from './kinds';

type Keyed = ReadonlyMap<unknown, unknown>;

function someEqual(items: Iterable<unknown>, item: unknown): boolean {
  for (const candidate of items) if (equals(candidate, item)) return true;
  return false;
}

/** The meaning of `in` and `contains`. */
export function contains(collection: unknown, item: unknown): boolean {
  if (typeof collection === 'string') return typeof item === 'string' && collection.includes(item);
  if (!isObject(collection)) return false;
  if (!hasMethod(collection, 'has')) {
    if (isIterable(collection)) return someEqual(collection, item);
    return item != null && !isObject(item) && Object.hasOwn(collection, item as PropertyKey);
  }

  const keyed = collection as object as Keyed;
  if (item == null) return keyed.has(null) || keyed.has(undefined);
  if (keyed.has(item)) return true;
  // `has` goes by identity, which misses an equal date, array or object.
  return isObject(item) && 'size' in keyed && someEqual(keyed.keys(), item);
}

/** The meaning of `get`. A stored `null` is a value; only an absent key gives the fallback. */
export function lookUp(container: unknown, key: unknown, fallback?: unknown): unknown {
  let found: unknown;
  if (hasMethod(container, 'get')) {
    const keyed = container as Keyed;
    found = keyed.get(key);
    // Headers and URLSearchParams answer `null` for an absent key.
    if (found === null && fallback !== undefined && keyed.has?.(key) === false) return fallback;
  } else if (key != null) found = readKey(container, key as PropertyKey);
  return found === undefined ? fallback : found;
}
