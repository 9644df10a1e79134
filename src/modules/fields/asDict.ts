import { checkOneArgument } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { isArray } from '../../core/values/kinds';
import { checkKeys, type Key } from './rows';
import type { FieldOf, Flatten } from './types';

type Keyed<
  Keys extends readonly Key[],
  Row extends readonly unknown[],
> = number extends Keys['length']
  ? Record<Keys[number], Row[number] | null>
  : Flatten<{
      [
        Index in keyof Keys & `${number}` as Keys[Index] & Key
      ]: Index extends `${infer Position extends number}` ? FieldOf<Row, Position, null> : never;
    }>;

/**
 * Makes a function that turns an array row into an object, under these keys or under its indices.
 * A key with no value gets `null`. A value with no key would be lost, so that is an error.
 *
 * @example
 * [[1, 2]].map(asDict(['a', 'b'])); // => [{ a: 1, b: 2 }]
 */
export function asDict(): <Item>(row: readonly Item[]) => Record<number, Item>;
export function asDict<const Keys extends readonly Key[]>(
  keys: Keys,
): <Row extends readonly unknown[]>(row: Row) => Keyed<Keys, Row>;
export function asDict(keys?: readonly Key[], ...extra: []): (row: readonly unknown[]) => object {
  checkOneArgument('asDict()', keys, extra, 'give all the keys in one array');
  const names = keys == null ? undefined : checkKeys('asDict()', keys);
  if (names && new Set(names.map(String)).size < names.length) {
    reject('asDict()', 'keys that are all different', keys);
  }
  return (row) => {
    if (!isArray(row)) reject('asDict()', 'an array row', row);
    if (!names) return { ...row };
    if (row.length > names.length) {
      reject(
        'asDict()',
        `a row of ${names.length} values at most (add keys, or select() first)`,
        row,
      );
    }
    return Object.fromEntries(names.map((name, index) => [name, row[index] ?? null]));
  };
}
