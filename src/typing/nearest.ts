import { clip } from '../values/show';

/** Past this, a name is no slip of the fingers, and comparing it would be slow. */
const LONGEST_NAME = 64;
const LISTED_LENGTH = 300;

const folded = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, '');

/** How many characters have to be added, dropped, changed or swapped with their neighbour. */
function editsBetween(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? beforeLast[j - 2]! + 1 : Infinity;
      row.push(Math.min(last[j]! + 1, row[j - 1]! + 1, changed, swapped));
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}

/** The name that was probably meant, if one is near enough. */
export function nearest(typed: string, names: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_NAME) return undefined;
  const sought = folded(typed);
  let fewest = Math.floor(sought.length / 3) + 1;
  let best: string | undefined;
  let longer: string | undefined;
  for (const name of names) {
    const other = folded(name);
    if (sought.length > 3 && other.startsWith(sought)) longer ??= name;
    if (Math.abs(other.length - sought.length) >= fewest) continue;
    const edits = editsBetween(sought, other);
    if (edits < fewest) [fewest, best] = [edits, name];
  }
  return best ?? longer;
}

/** The choices, for a message. */
export const listed = (names: Iterable<string>, show: (name: string) => string): string =>
  clip([...names].map(show).join(', '), LISTED_LENGTH) || 'none';
