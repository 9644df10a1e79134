import type { Dictionary } from './kinds';

/** True for `constructor`, `valueOf`, `__proto__` and the other names that every object inherits. */
export const isInheritedName = (key: PropertyKey): boolean => key in Object.prototype;

/** `value?.[key]`, except that it never finds a member of `Object.prototype`. */
export function readKey(value: unknown, key: PropertyKey): unknown {
  if (value == null) return undefined;
  let owner = value;
  while (isInheritedName(key) && !Object.hasOwn(owner, key)) {
    owner = Object.getPrototypeOf(owner);
    // The end of the chain is `Object.prototype`, of whichever realm.
    if (!owner || !Object.getPrototypeOf(owner)) return undefined;
  }
  return (value as Dictionary)[key];
}

/** Sets an own key. Plain assignment to `__proto__` would replace the prototype instead. */
export function writeKey(target: object, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') (target as Dictionary)[key] = value;
  else {
    const attributes = { value, enumerable: true, writable: true, configurable: true };
    Object.defineProperty(target, key, attributes);
  }
}
