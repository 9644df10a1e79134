import { isArray, isDate } from './kinds';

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

// Values of different types order by these ranks.
const BOOLEAN = 0;
export const NUMBER = 1;
export const DATE = 2;
export const STRING = 3;
const ARRAY = 4;
const UNORDERED = 5;
export const BLANK = 6;

export function rankOf(value: unknown): number {
  if (typeof value === 'number') return value === value ? NUMBER : BLANK;
  if (typeof value === 'string') return STRING;
  if (value == null) return BLANK;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value === 'bigint') return NUMBER;
  if (isArray(value)) return ARRAY;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? BLANK : DATE;
  return UNORDERED;
}

export const usesCollator = ({ locale, numeric }: SortOptions): boolean =>
  locale !== undefined || numeric === true;

/** The total order of values that every way of sorting follows. */
export function createCompare(direction: Direction, options: SortOptions): Compare {
  const sign = direction === 'asc' ? 1 : -1;
  const blankSign = options.missing === 'first' ? -1 : 1;
  // A fixed default language, so that the machine's own never changes a result.
  const collate = usesCollator(options)
    ? new Intl.Collator(options.locale ?? 'en', { numeric: options.numeric }).compare
    : undefined;
  const byOperator: Compare<number> = (a, b) => (a < b ? -sign : a > b ? sign : 0);

  return function compare(a: unknown, b: unknown): number {
    if (a === b) return 0;
    const rank = rankOf(a);
    const otherRank = rankOf(b);
    if (rank !== otherRank) {
      if (rank === BLANK) return blankSign;
      return otherRank === BLANK ? -blankSign : byOperator(rank, otherRank);
    }
    if (rank === DATE) return byOperator((a as Date).getTime(), (b as Date).getTime());
    if (rank === STRING && collate) return byOperator(collate(a as string, b as string), 0);
    if (rank < ARRAY) return byOperator(a as number, b as number);
    if (rank > ARRAY) return 0;

    const left = a as unknown[];
    const right = b as unknown[];
    for (let i = 0; i < left.length && i < right.length; i++) {
      const order = compare(left[i], right[i]);
      if (order) return order;
    }
    return byOperator(left.length, right.length);
  };
}
