import { bound, op, raw, sql, type Sql } from '../../fragment/Sql';

const cast =
  (type: string) =>
  (value: Sql): Sql =>
    sql`CAST(${value} AS ${raw(type)})`;

export const toText = /* @__PURE__ */ cast('TEXT');
export const toDouble = /* @__PURE__ */ cast('REAL');
export const toInteger = /* @__PURE__ */ cast('INTEGER');

/**
 * SQLite can `RAISE` only in a trigger. Elsewhere, a bad JSON path is the one error whose message
 * includes our text.
 */
export const fail = (message: string, value: Sql): Sql =>
  sql`json_extract('{}', ${op`${bound(message)} || ${value}`})`;

/** SQLite has no literal for infinity, but reads a number that is too large as one. */
export const numeral = (value: number | bigint): string =>
  String(value).replace('Infinity', '9e999');

export function isIn(value: Sql, items: readonly (string | number | bigint)[]): Sql {
  // With no exponent, a double past 2^53 would be parsed as an integer with those exact digits.
  const write = (item: string | number | bigint): string =>
    typeof item === 'string'
      ? JSON.stringify(item)
      : typeof item === 'number' && Number.isFinite(item)
        ? item.toExponential()
        : numeral(item);
  return op`${value} IN (SELECT value FROM json_each(${bound(`[${items.map(write)}]`)}))`;
}
