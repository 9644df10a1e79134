import { isRecord } from '../call/Row';

const MAX_DEPTH = 4;

/** The path to the likeliest list of rows in an object: the longest of objects, or else any that is there. */
export function listWithin(row: unknown): string | undefined {
  const found: { path: string; score: number }[] = [];
  function search(value: unknown, keys: readonly string[]): void {
    if (Array.isArray(value) && keys.length)
      found.push({ path: keys.join('.'), score: isRecord(value[0]) ? value.length : 0 });
    if (!isRecord(value) || keys.length === MAX_DEPTH) return;
    for (const [key, part] of Object.entries(value))
      if (/^[^.[]+$/.test(key)) search(part, [...keys, key]);
  }
  search(row, []);
  return found.sort((a, b) => b.score - a.score)[0]?.path;
}

export const startsWithObject = (head: Buffer): boolean =>
  /^[^[{]*\{/.test(head.toString('latin1'));
