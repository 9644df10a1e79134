import { clip } from '../../core/values/show';

/** A longer name is unlikely to be a typo, and comparing it would be slow. */
const LONGEST_NAME = 64;
const LISTED_LENGTH = 300;

const folded = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, '');

/**
 * The edit distance. Adding, dropping or swapping characters costs 1. Changing one costs 2, since
 * that more often makes another word, as in `minPrice` and `maxPrice`.
 */
function editsBetween(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const changed = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 2);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? beforeLast[j - 2]! + 1 : Infinity;
      row.push(Math.min(last[j]! + 1, row[j - 1]! + 1, changed, swapped));
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}

const digitsIn = (name: string): string => name.replace(/\D/g, '');

/** People seldom get the first letter wrong. `inactive` is no typo for `active`, nor `line2` for `line1`. */
function isTypoOf(typed: string, name: string): boolean {
  const startsAlike = typed[0] === name[0] || (typed[0] === name[1] && typed[1] === name[0]);
  const maxCost = typed.length < 3 ? 0 : typed.length < 5 ? 1 : 2;
  const maxLengthChange = typed.length < 8 ? 1 : 2;
  return (
    startsAlike &&
    Math.abs(typed.length - name.length) <= maxLengthChange &&
    digitsIn(typed) === digitsIn(name) &&
    editsBetween(typed, name) <= maxCost
  );
}

/** The name that was meant, if exactly one is close enough to be sure of. */
export function nearest(typed: string, names: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_NAME) return undefined;
  const sought = folded(typed);
  const candidates = [...new Set(names)];
  const tests = [
    (name: string): boolean => folded(name) === sought,
    (name: string): boolean => isTypoOf(sought, folded(name)),
    (name: string): boolean => sought.length > 3 && folded(name).startsWith(sought),
  ];
  for (const test of tests) {
    const matches = candidates.filter(test);
    if (matches.length) return matches.length === 1 ? matches[0] : undefined;
  }
  return undefined;
}

/** The choices, for a message. */
export const listed = (names: Iterable<string>, show: (name: string) => string): string =>
  clip([...names].map(show).join(', '), LISTED_LENGTH) || 'none';
