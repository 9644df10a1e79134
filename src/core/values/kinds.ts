// These tests avoid relying on `instanceof`, which fails on values from another realm: an iframe,
// a `vm` context, a test runner's sandbox.

export type Dictionary = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is Dictionary =>
  typeof value === 'object' && value !== null;

export const isArray: (value: unknown) => value is readonly unknown[] = Array.isArray;

/** The built-in class of a value: `Date`, `Map`, `Promise`, `Object`. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isDate = (value: unknown): value is Date =>
  isObject(value) && (value instanceof Date || tagOf(value) === 'Date');

export function isPlainObject(value: unknown): value is Dictionary {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
}

export const hasMethod = (value: unknown, name: PropertyKey): boolean =>
  typeof (value as Dictionary | null | undefined)?.[name] === 'function';

export const isIterable = (value: unknown): value is Iterable<unknown> =>
  hasMethod(value, Symbol.iterator);

export const isAsyncIterable = (value: unknown): value is AsyncIterable<unknown> =>
  hasMethod(value, Symbol.asyncIterator);

/** A plain object or a class's instance: not an array, a date, a Map or another built-in. */
export const isRecord = (value: unknown): value is Dictionary =>
  isPlainObject(value) || (isObject(value) && tagOf(value) === 'Object');

export const isAsyncFunction = (value: unknown): boolean => tagOf(value) === 'AsyncFunction';
