import { bound, op, raw, sql, type Sql } from '../../fragment/Sql';

const cast =
  (type: string) =>
  (value: Sql): Sql =>
    sql`CAST(${value} AS ${raw(type)})`;

export const toText = /* @__PURE__ */ cast('TEXT');
export const toDouble = /* @__PURE__ */ cast('REAL');
export const toInteger = /* @__PURE__ */ cast('INTEGER');

/** Of all that raises an error outside a trigger, a bad JSON path is the one that shows its text. */
export const fail = (message: string, value: Sql): Sql =>
  sql`json_extract('{}', ${op`${bound(message)} || ${value}`})`;

/** An infinity has no name here, but a number too large stands for it. */
export const numeral = (value: number | bigint): string =>
  String(value).replace('Infinity', '9e999');

export function isIn(value: Sql, items: readonly (string | number | bigint)[]): Sql {
  // With no exponent, a double past 2^53 would be read as the integer that its digits spell.
  const write = (item: string | number | bigint): string =>
    typeof item === 'string'
      ? JSON.stringify(item)
      : typeof item === 'number' && Number.isFinite(item)
        ? item.toExponential()
        : numeral(item);
  return op`${value} IN (SELECT value FROM json_each(${bound(`[${items.map(write)}]`)}))`;
}
