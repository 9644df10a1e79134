// Equality is a tie in a stricter form of the sort order, so the two cannot disagree.
import { byOperators, compareNumbers, type NumberKey } from './exactNumbers';
import { hashContent } from './hash';
import { isObject } from './kinds';
import { Kind } from './Species';
import { keyOf, speciesOf } from './speciesOf';

export interface SortOptions {
  /** Where missing values, `NaN` and invalid dates go, in either direction. Default `'last'`. */
  readonly missing?: 'first' | 'last' | undefined;
  /** Orders strings as this language does, through `Intl.Collator`. */
  readonly locale?: string | undefined;
  /** Orders runs of digits by value: `a2` before `a10`. */
  readonly numeric?: boolean | undefined;
}

export type Direction = 'asc' | 'desc';
export type Compare<Value = unknown> = (a: Value, b: Value) => number;

type Parts = ArrayLike<unknown>;

/** Returns `undefined` if the two values have to be compared by their parts. */
type CompareWholes = (a: unknown, b: unknown) => number | undefined;

/** Cycle detection starts only after this many pairs, so that small values pay nothing for it. */
const PAIRS_BEFORE_TRACKING = 50;

export const usesCollator = ({ locale, numeric }: SortOptions): boolean =>
  locale !== undefined || numeric === true;

/** The parts of a Set, a Map or a plain object are sorted, since their insertion order must not matter. */
function partsOf(value: unknown): Parts {
  const { kind } = speciesOf(value);
  if (kind < Kind.Record) return value as Parts;
  // Members are sorted by hash first, since comparing them may lead back to this same Set.
  return [...(keyOf(value) as [])].sort(
    (a, b) => (kind > Kind.Record && hashContent(a) - hashContent(b)) || distinguish(a, b),
  );
}

/** Compares two values by their parts. It uses an explicit stack, since data may be deep or cyclic. */
function compareParts(a: unknown, b: unknown, compareWholes: CompareWholes): number {
  const stack: [left: Parts, right: Parts, next: number][] = [[partsOf(a), partsOf(b), 0]];
  let pairs = 0;
  let visited: Map<unknown, Set<unknown>> | undefined;
  while (stack.length) {
    const frame = stack.at(-1)!;
    const [left, right] = frame;
    const i = frame[2]++;
    const isEnd = i >= left.length || i >= right.length;
    if (isEnd) stack.pop();
    a = isEnd ? left.length : left[i];
    b = isEnd ? right.length : right[i];
    const order = compareWholes(a, b);
    if (order) return order;
    if (order === 0) continue;

    if (++pairs > PAIRS_BEFORE_TRACKING) {
      const partners = (visited ??= new Map()).get(a) ?? new Set();
      if (partners.has(b)) continue;
      visited.set(a, partners.add(b));
    }
    stack.push([partsOf(a), partsOf(b), 0]);
  }
  return 0;
}

/**
 * The total order that all sorting follows. With `isStrict`, it also breaks ties among missing
 * values and among the kinds that have no order, so that only equal values tie.
 */
export function createCompare(
  direction: Direction,
  options: SortOptions,
  isStrict?: boolean,
): Compare {
  const sign = direction === 'asc' ? 1 : -1;
  const blankSign = options.missing === 'first' ? -1 : 1;
  // A fixed default language, so that the machine's own never changes a result.
  const collate = usesCollator(options)
    ? new Intl.Collator(options.locale ?? 'en', { numeric: options.numeric }).compare
    : undefined;

  function rankOf(kind: Kind, key: unknown): number {
    if (key == null || key !== key) return isStrict ? -kind : Kind.Missing;
    return isStrict ? kind : Math.min(kind, Kind.Record);
  }

  const compareWholes: CompareWholes = (a, b) => {
    const species = speciesOf(a);
    const other = speciesOf(b);
    const ownOrder = a === b ? 0 : species === other && species.compare?.(a, b);
    if (ownOrder || ownOrder === 0) return sign * ownOrder;

    const x = species.keyOf(a);
    const y = other.keyOf(b);
    const rank = rankOf(species.kind, x);
    const otherRank = rankOf(other.kind, y);
    if (rank !== otherRank) {
      if (rank === Kind.Missing) return blankSign;
      return otherRank === Kind.Missing ? -blankSign : sign * (rank - otherRank);
    }
    if (rank < 0 || (rank >= Kind.Record && !isStrict)) return 0;
    if (isObject(x)) return undefined;
    if (rank <= Kind.Time) return sign * compareNumbers(x as NumberKey, y as NumberKey);
    return (
      sign * (rank === Kind.Text && collate ? collate(x as string, y as string) : byOperators(x, y))
    );
  };

  return (a, b) => {
    if (
      (typeof a === 'number' && typeof b === 'number') ||
      (typeof a === 'string' && typeof b === 'string' && !collate)
    ) {
      if (a < b) return -sign;
      if (a > b) return sign;
      if (a === b) return 0;
    }
    // Libraries answer with any number, and a tie must not come out as -0.
    return Math.sign(compareWholes(a, b) ?? compareParts(a, b, compareWholes)) || 0;
  };
}

export const ascending = createCompare('asc', {});

/** An order, otherwise arbitrary, in which two values tie exactly when they are equal. */
export const distinguish = createCompare('asc', {}, true);

/** Implements `eq`: true for values of one kind with the same key or the same content. */
export function equals(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (a == null || b == null) return a == b;
  return typeof a !== 'string' && !distinguish(a, b);
}
