import { isRecord } from '../call/Row';
import { shellWord } from '../call/terminalText';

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

/** An object with fewer entries is more likely a record with some fields. */
const FEWEST_ENTRIES = 3;

/** The path to an object that holds most of the row's values in entries which are alike, as a lock file's `packages` does. */
function entriesWithin(row: unknown): string[] | undefined {
  if (!isRecord(row)) return undefined;
  const isTable = (value: unknown): boolean => {
    const parts = isRecord(value) ? Object.values(value) : [];
    if (parts.length < FEWEST_ENTRIES || !parts.every(isRecord)) return false;
    const sharesKey = (key: string): boolean =>
      parts.filter((part) => key in part).length > 0.7 * parts.length;
    return parts.slice(0, 2).flatMap(Object.keys).some(sharesKey);
  };
  if (isTable(row)) return [];
  // An old lock file has its packages twice, so neither has half.
  const third = sizeOf(row) / 3;
  const found = Object.entries(row).find(
    ([key, part]) => /^[^.[]+$/.test(key) && isTable(part) && sizeOf(part) > third,
  );
  return found && [found[0]];
}

/** Tells how to read the rows that one object only wraps, if it seems to do that. */
export function adviceOnWrapper(row: unknown): string | undefined {
  const entries = entriesWithin(row);
  if (entries)
    return `To read a row for each entry, add ${entries.map((key) => `--path ${shellWord(key)} `).join('')}--entries`;
  const list = listWithin(row);
  return list && `To read the list in it, add --path ${shellWord(list)}`;
}
