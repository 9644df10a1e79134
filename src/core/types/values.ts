// The kinds of value that other libraries make, by what they offer. `values/recognise.ts` does the
// same at run time.

/** decimal.js and its kin. */
export interface Decimal {
  times(other: never): unknown;
  toNumber(): number;
}

/** Day.js, Luxon and their kin. */
interface CountedTime {
  valueOf(): number;
  toJSON(): string | null;
}

/** Temporal's dates and instants. */
interface CalendarTime {
  until(other: never): unknown;
  toJSON(): string;
}

export type Numeric = number | bigint | Decimal;

export type Time = Date | CountedTime | CalendarTime | { toMillis(): number };

/** The times that arithmetic takes as their milliseconds. */
export type Countable = Date | CountedTime;

/** What is ordered among its own class alone. */
export type Ordered =
  | { href: string; toJSON(): string }
  | ArrayBufferView
  | { valueOf(): number | string }
  | { equals(other: never): boolean; toJSON(): string }
  | { compare(other: never): number }
  | { compareTo(other: never): number }
  | { comparedTo(other: never): number | null }
  | { cmp(other: never): number }
  | { total(unit: never): number };

/** Stands beside the type of a key for `sum`, `round` or their kin, to be read in the compiler's error. */
export type NeedsNumbers = 'this needs numbers: convert text with asNumber()';
