import { equals } from './compare';
import { slotOf } from './hash';
import { readKey } from './keys';
import { hasMethod, isIterable, isObject } from './kinds';

type Keyed = ReadonlyMap<unknown, unknown>;

/** A Set up to this size is searched for a number, in case it holds an equal bigint or decimal. */
const SEARCHED_WHOLE = 16;

const indexes = new WeakMap<object, Map<unknown, unknown[]>>();

/** A frozen copy of a list, in which `contains` takes constant time. */
export function indexedCopy(items: Iterable<unknown>): readonly unknown[] {
  const list = Object.freeze([...items]);
  const index = new Map<unknown, unknown[]>();
  for (const item of list) {
    const slot = slotOf(item);
    if (!index.get(slot)?.push(item)) index.set(slot, [item]);
  }
  indexes.set(list, index);
  return list;
}

function someEqual(items: Iterable<unknown>, item: unknown): boolean {
  for (const candidate of items) if (equals(candidate, item)) return true;
  return false;
}

/** Implements `in` and `contains`. */
export function contains(collection: unknown, item: unknown): boolean {
  if (typeof collection === 'string') return typeof item === 'string' && collection.includes(item);
  if (!isObject(collection)) return false;
  const index = indexes.get(collection);
  if (index) return someEqual(index.get(slotOf(item)) ?? [], item);
  if (!hasMethod(collection, 'has')) {
    if (isIterable(collection)) return someEqual(collection, item);
    return item != null && !isObject(item) && Object.hasOwn(collection, item as PropertyKey);
  }

  const keyed = collection as object as Keyed;
  if (item == null) return keyed.has(null) || keyed.has(undefined);
  if (keyed.has(item)) return true;
  if (typeof item === 'string' || !keyed.size) return false;
  // `has` compares by identity and type, so it can miss an equal value. A large Set of primitives
  // of the item's type is trusted.
  const mayMiss =
    isObject(item) ||
    keyed.size <= SEARCHED_WHOLE ||
    typeof item !== typeof keyed.keys().next().value;
  return mayMiss && someEqual(keyed.keys(), item);
}

/** Implements `get`. A stored `null` is a value; only an absent key gives the fallback. */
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
