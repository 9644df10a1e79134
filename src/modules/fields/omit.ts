import type { Untyped } from '../../core/types/helpers';
import { checkOneArgument } from '../../core/values/arguments';
import { writeKey } from '../../core/values/keys';
import { isArray } from '../../core/values/kinds';
import { fieldsOf } from '../../internal/steps/fieldsOf';
import { withPicking } from '../../internal/steps/picking';
import { checkKeys, checkRow, type Key, locate } from './rows';
import type { Flatten } from './types';

type Without<Row, Keys extends readonly Key[]> = unknown extends Row
  ? Untyped
  : Row extends readonly unknown[]
    ? Row[number][]
    : Flatten<string extends Keys[number] ? Partial<Row> : Omit<Row, Keys[number]>>;

/**
 * Makes a function that gives a copy of a row without these fields.
 *
 * @example
 * [{ a: 1, b: 2 }].map(omit(['b'])); // => [{ a: 1 }]
 */
export function omit<const Keys extends readonly Key[]>(
  keys: Keys,
): <Row extends object>(row: Row) => Without<Row, Keys>;
export function omit(keys: readonly Key[], ...extra: []): (row: object) => unknown {
  checkOneArgument('omit()', keys, extra, 'give all the keys in one array');
  const names = checkKeys('omit()', keys);
  const omitted = new Set(names.map(String));
  return withPicking({ name: 'omit', keys: [...omitted] }, (row: unknown) => {
    checkRow('omit()', row);
    if (isArray(row)) {
      const indices = names.map((name) => locate('omit()', row, name));
      return row.filter((_, index) => !indices.includes(index));
    }
    const kept = {};
    for (const [key, value] of Object.entries(fieldsOf(row)))
      if (!omitted.has(key)) writeKey(kept, key, value);
    return kept;
  });
}
