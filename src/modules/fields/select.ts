import type { Untyped } from '../../core/types/helpers';
import { checkOneArgument } from '../../core/values/arguments';
import { writeKey } from '../../core/values/keys';
import { isArray } from '../../core/values/kinds';
import { withPicking } from '../../internal/steps/picking';
import { checkKeys, checkRow, type Key, readField } from './rows';
import type { FieldOf, Flatten } from './types';

type Selected<Row, Keys extends readonly Key[]> = unknown extends Row
  ? Untyped
  : Row extends readonly unknown[]
    ? { -readonly [Index in keyof Keys]: FieldOf<Row, Keys[Index], null> }
    : Flatten<{ [Name in Keys[number]]: FieldOf<Row, Name, null> }>;

/**
 * Makes a function that picks these fields of a row, in this order. An absent one is `null`.
 *
 * @example
 * [{ a: 1, b: 2 }].map(select(['b', 'c'])); // => [{ b: 2, c: null }]
 */
export function select<const Keys extends readonly Key[]>(
  keys: Keys,
): <Row extends object>(row: Row) => Selected<Row, Keys>;
export function select(keys: readonly Key[], ...extra: []): (row: object) => unknown {
  checkOneArgument('select()', keys, extra, 'give all the keys in one array');
  const names = checkKeys('select()', keys);
  return withPicking({ name: 'select', keys: names.map(String) }, (row: unknown) => {
    checkRow('select()', row);
    if (isArray(row)) return names.map((name) => readField('select()', row, name) ?? null);
    const picked = {};
    for (const name of names) writeKey(picked, name, readField('select()', row, name) ?? null);
    return picked;
  });
}
