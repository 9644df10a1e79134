import { isRecord, type Row } from '../call/Row';
import { inOrder, type Answer } from './Answer';

/** True unless `JSON.stringify` would throw on the value, change it or leave a part of it out. */
function isPlainJSON(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0);
  if (typeof value !== 'object') return typeof value === 'string' || typeof value === 'boolean';
  if (Array.isArray(value)) return value.every(isPlainJSON);
  for (const key in value) if (!isPlainJSON((value as Record<string, unknown>)[key])) return false;
  return true;
}

/** Infinity is written as 1e999, which parses as infinity. A calculated -0 is only an artefact, so it is written as 0. */
function jsonText(value: unknown, keepsSignedZero: boolean): string {
  if (isPlainJSON(value)) return JSON.stringify(value);
  if (typeof value === 'bigint') return String(value);
  if (value === Infinity || value === -Infinity) return value > 0 ? '1e999' : '-1e999';
  if (value === 0) return keepsSignedZero ? '-0' : '0';
  if (Array.isArray(value))
    return `[${value.map((item) => jsonText(item, keepsSignedZero)).join()}]`;
  if (!isRecord(value)) return 'null';
  const entries = Object.entries(value).map(
    ([key, part]) => `${JSON.stringify(key)}:${jsonText(part, keepsSignedZero)}`,
  );
  return `{${entries.join()}}`;
}

/** Writes these keys of each row in this order, with `null` for a missing value. */
function keysWriter(
  keys: readonly string[],
  calculated: Answer['calculated'],
): (row: Row) => string {
  const openings = keys.map((key, i) => `${i ? ',' : ''}${JSON.stringify(key)}:`);
  const areCopied = keys.map((key) => !calculated?.has(key));
  return (row) => {
    let text = '{';
    for (let i = 0; i < keys.length; i++)
      text +=
        openings[i] +
        jsonText(
          Object.hasOwn(row!, keys[i]!) ? (row as Record<string, unknown>)[keys[i]!] : null,
          areCopied[i]!,
        );
    return `${text}}`;
  };
}

export function jsonWriter({ headers, order, calculated }: Answer): (row: Row) => string {
  if (headers) return keysWriter(headers, calculated);
  return (row) => {
    if (!order && isPlainJSON(row)) return JSON.stringify(row);
    return isRecord(row)
      ? keysWriter(inOrder(Object.keys(row), order), calculated)(row)
      : jsonText(row, true);
  };
}
