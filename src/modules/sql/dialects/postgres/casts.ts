import { fitsInt64, isPlainDouble } from '../../fragment/literals';
import { bound, op, raw, sql, type Sql, tight } from '../../fragment/Sql';
import type { ItemType } from '../Dialect';

export const cast =
  (type: string) =>
  (value: Sql): Sql =>
    sql`${tight(value)}::${raw(type)}`;

export const toText = /* @__PURE__ */ cast('text');
export const toDouble = /* @__PURE__ */ cast('float8');
export const toInteger = /* @__PURE__ */ cast('bigint');
export const toNumeric = /* @__PURE__ */ cast('numeric');

export const doubleConstant = (value: number): Sql =>
  toDouble(isPlainDouble(value) ? bound(value) : raw(`'${value || '-0'}'`));

/** Some builders take any `?` for a placeholder, and some servers any backslash for an escape. */
export function escaped(quoted: string): Sql {
  const plain = quoted.replace(/[?\\]/g, (mark) => (mark === '?' ? '\\003F' : '\\005C'));
  return raw(plain === quoted ? quoted : `U&${plain}`);
}

type Item = string | number | bigint;

const arrayItem = (item: Item): string =>
  typeof item === 'string' ? `"${item.replace(/["\\]/g, '\\$&')}"` : String(item);

export const arrayConstant = (items: readonly Item[]): Sql => bound(`{${items.map(arrayItem)}}`);

const ARRAY_TYPES: Record<ItemType, string> = {
  text: '',
  own: '',
  integer: '::bigint[]',
  double: '::float8[]',
  decimal: '::numeric[]',
};

export function isIn(value: Sql, items: readonly Item[], type: ItemType): Sql {
  const isHuge = items.some((item) => typeof item === 'bigint' && !fitsInt64(item));
  return op`${value} = ${sql`ANY(${arrayConstant(items)}${raw(ARRAY_TYPES[isHuge ? 'decimal' : type])})`}`;
}
