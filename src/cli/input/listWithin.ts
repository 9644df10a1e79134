import { isRecord } from '../call/Row';

const MAX_DEPTH = 4;
/** What APIs usually call their list of rows. */
const USUAL_KEY = /^(?:items|data|results|rows|records)$/i;

function sizeOf(value: unknown): number {
  const parts = typeof value === 'object' && value !== null ? Object.values(value) : [];
  return parts.reduce((total: number, part) => total + sizeOf(part), 1);
}

/**
 * The path to the list that an object only wraps, as an API's response does: its only list, the only
 * one with a usual name, or one that holds most of its values. A `package.json` has no such list.
 */
export function listWithin(row: unknown): string | undefined {
  const lists: { keys: readonly string[]; items: unknown[] }[] = [];
  function search(value: unknown, keys: readonly string[]): void {
    if (Array.isArray(value) && keys.length) lists.push({ keys, items: value });
    if (!isRecord(value) || keys.length === MAX_DEPTH) return;
    for (const [key, part] of Object.entries(value))
      if (/^[^.[]+$/.test(key)) search(part, [...keys, key]);
  }
  search(row, []);

  const half = sizeOf(row) / 2;
  const candidates = lists.filter(
    ({ keys, items }) =>
      keys.length <= 2 &&
      items.every(isRecord) &&
      (lists.length === 1 || USUAL_KEY.test(keys.at(-1)!)),
  );
  const list =
    candidates.length === 1 ? candidates[0] : lists.find(({ items }) => sizeOf(items) > half);
  return list?.keys.join('.');
}

export const startsWithObject = (head: Buffer): boolean =>
  /^[^[{]*\{/.test(head.toString('latin1'));
