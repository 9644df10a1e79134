import { isRecord, type Row } from '../call/Row';

/** `JSON.stringify` throws on a bigint, and writes infinity as `null`. We write 1e999, which parses as infinity. */
function exactJSON(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (value === Infinity || value === -Infinity) return value > 0 ? '1e999' : '-1e999';
  if (Array.isArray(value)) return `[${value.map(exactJSON).join()}]`;
  if (!isRecord(value)) return JSON.stringify(value) ?? 'null';
  return `{${Object.entries(value)
    .map(([key, part]) => `${JSON.stringify(key)}:${exactJSON(part)}`)
    .join()}}`;
}

/** After one bigint, more are likely, and catching an exception for each row would be slow. */
let hasMetBigint = false;

function jsonText(value: unknown): string {
  if (typeof value !== 'object' || hasMetBigint) return exactJSON(value);
  try {
    return JSON.stringify(value);
  } catch {
    hasMetBigint = true;
    return exactJSON(value);
  }
}

/** Writes these keys of each row in this order, with `null` for a missing value. With no keys, it writes rows whole. */
export function jsonWriter(keys: readonly string[] | undefined): (row: Row) => string {
  if (!keys?.length) return jsonText;
  const openings = keys.map((key, i) => `${i ? ',' : '{'}${JSON.stringify(key)}:`);
  return (row) => {
    let text = '';
    for (let i = 0; i < keys.length; i++)
      text +=
        openings[i] +
        jsonText(Object.hasOwn(row!, keys[i]!) ? (row as Record<string, unknown>)[keys[i]!] : null);
    return `${text}}`;
  };
}
