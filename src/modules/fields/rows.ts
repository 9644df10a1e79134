import { rowFunction } from '../../core/builder/convert';
import type { Evaluator } from '../../core/operators/Operator';
import { checkNoExtra, checkOneArgument } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { readKey } from '../../core/values/keys';
import { type Dictionary, isArray, isPlainObject, isRecord } from '../../core/values/kinds';
import { fieldsOf } from '../../internal/steps/fieldsOf';

export type Key = string | number;
export type AnyRow = Dictionary | readonly unknown[];

export function checkKey(who: string, key: unknown): asserts key is Key {
  if (typeof key !== 'string' && !Number.isInteger(key)) reject(who, 'a key or an index', key);
}

export function checkKeys(who: string, keys: unknown): Key[] {
  if (!isArray(keys)) reject(who, 'an array of keys', keys);
  return Array.from(keys, (key) => (checkKey(who, key), key));
}

export function checkRow(who: string, row: unknown): asserts row is AnyRow {
  if (!isArray(row) && !isRecord(row)) reject(who, 'a row: an object or an array', row);
}

/** Where a key points in a row. In an array, a negative index counts from the end. */
export function locate(who: string, row: AnyRow, key: Key): Key {
  if (!isArray(row)) return key;
  if (typeof key === 'string' && !/^-?\d+$/.test(key)) {
    reject(who, 'an index for an array row (asDict gives it keys)', key);
  }
  const index = Number(key);
  return index < 0 ? index + row.length : index;
}

export const readField = (who: string, row: AnyRow, key: Key): unknown =>
  readKey(row, locate(who, row, key));

export const copyRow = (row: AnyRow): AnyRow => (isArray(row) ? [...row] : fieldsOf(row));

/** The functions of a call of the form `(key, fn)` or `({ key: fn })`. */
export function keyedFunctions(
  who: string,
  [first, second, ...extra]: unknown[],
): [Key, Evaluator][] {
  if (isPlainObject(first)) {
    checkOneArgument(who, first, [second, ...extra]);
    return Object.entries(first).map(([key, fn]) => [key, rowFunction(who, fn)]);
  }
  checkKey(who, first);
  checkNoExtra(who, extra, 'for several fields, give one object of functions');
  return [[first, rowFunction(who, second)]];
}
