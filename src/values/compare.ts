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
const enum Rank {
  Boolean,
  Number,
  Date,
  String,
  Array,
  Unordered,
  Blank,
}

/** Missing, `NaN` or an invalid date. */
export const isBlank = (value: unknown): boolean => rankOf(value) === Rank.Blank;

function rankOf(value: unknown): Rank {
  if (typeof value === 'number') return value === value ? Rank.Number : Rank.Blank;
  if (typeof value === 'string') return Rank.String;
  if (value == null) return Rank.Blank;
  if (typeof value === 'boolean') return Rank.Boolean;
  if (typeof value === 'bigint') return Rank.Number;
  if (isArray(value)) return Rank.Array;
  if (isDate(value)) return isNaN(value.getTime()) ? Rank.Blank : Rank.Date;
  return Rank.Unordered;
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
      if (rank === Rank.Blank) return blankSign;
      return otherRank === Rank.Blank ? -blankSign : byOperator(rank, otherRank);
    }
    if (rank === Rank.Date) return compare((a as Date).getTime(), (b as Date).getTime());
    if (rank === Rank.String && collate) return byOperator(collate(a as string, b as string), 0);
    if (rank < Rank.Array) return byOperator(a as number, b as number);
    if (rank > Rank.Array) return 0;

    const left = a as unknown[];
    const right = b as unknown[];
    for (let i = 0; i < left.length && i < right.length; i++) {
      const order = compare(left[i], right[i]);
      if (order) return order;
    }
    return byOperator(left.length, right.length);
  };
}
