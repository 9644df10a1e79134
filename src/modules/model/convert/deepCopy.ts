import { writeKey } from '../../../core/values/keys';
import { isArray, isDate, isObject, isPlainObject, tagOf } from '../../../core/values/kinds';

/** An empty container of the same kind, if the value is a container. */
function emptyLike(value: object): object | undefined {
  if (isArray(value)) return [];
  if (isPlainObject(value)) return {};
  return tagOf(value) === 'Map' ? new Map() : undefined;
}

/** Copies data all the way down. Unlike `structuredClone`, it leaves a class's instances as they are. */
export function deepCopy(root: unknown): unknown {
  if (!isObject(root)) return root;
  // A Map is iterated in order as it grows, so it also serves as the work queue. Recursion could
  // overflow the stack.
  const copies = new Map<object, object>();

  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value;
    if (isDate(value)) return new Date(value.getTime());
    if (copies.has(value)) return copies.get(value);
    const copy = emptyLike(value);
    if (copy) copies.set(value, copy);
    return copy ?? (tagOf(value) === 'Set' ? new Set(value as object as Set<unknown>) : value);
  }

  const result = copyOf(root);
  for (const [original, copy] of copies) {
    if (copy instanceof Map) {
      for (const [key, item] of original as Map<unknown, unknown>) copy.set(key, copyOf(item));
    } else for (const [key, item] of Object.entries(original)) writeKey(copy, key, copyOf(item));
  }
  return result;
}
