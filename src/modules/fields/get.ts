import { checkNoExtra, isArrayCallback } from '../../core/values/arguments';
import { checkKey, checkRow, type Key, readField } from './rows';
import type { FieldOf } from './types';

/**
 * Makes a function that reads one field of a row, or gives `fallback` if the row lacks it.
 *
 * @example
 * [{ a: 1 }, {}].map(get('a', 0)); // => [1, 0]
 */
export function get<Name extends Key>(
  key: Name,
): <Row extends object>(row: Row) => FieldOf<Row, Name, undefined>;
export function get<Name extends Key, Fallback>(
  key: Name,
  fallback: Fallback,
): <Row extends object>(row: Row) => FieldOf<Row, Name, Fallback>;
export function get(key: Key, fallback?: unknown, ...extra: []): (row: object) => unknown {
  // In `keys.map(get)`, the second argument is an index.
  if (isArrayCallback([key, fallback, ...extra])) return get(key);
  checkNoExtra('get()', extra);
  checkKey('get()', key);
  return (row: unknown) => {
    checkRow('get()', row);
    const value = readField('get()', row, key);
    return value === undefined ? fallback : value;
  };
}
