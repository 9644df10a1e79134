import { isRecord } from '../call/Row';

const MAX_DEPTH = 4;

function sizeOf(value: unknown): number {
  const parts = typeof value === 'object' && value !== null ? Object.values(value) : [];
  return parts.reduce((total: number, part) => total + sizeOf(part), 1);
}

/**
 * The path to the list that an object only wraps, as an API's response does. That is its only list of
 * objects, or an empty one, or a list that holds most of its values. A `package.json` has none.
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
  const isOnlyRows =
    lists.length === 1 && lists[0]!.keys.length <= 2 && lists[0]!.items.every(isRecord);
  return (isOnlyRows ? lists[0] : lists.find(({ items }) => sizeOf(items) > half))?.keys.join('.');
}

export const startsWithObject = (head: Buffer): boolean =>
  /^[^[{]*\{/.test(head.toString('latin1'));
