// The kinds of value from other libraries, recognised by their methods. `core/values/recognise.ts`
// does the same at run time.

/** decimal.js and similar libraries. */
export interface Decimal {
  times(other: never): unknown;
  toNumber(): number;
}

/** Day.js, Luxon and similar libraries. */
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

/** Values that can only be compared with others of their class. */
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

/** Added to the key type of `sum`, `round` and similar functions, so that it shows in the compiler's error. */
export type NeedsNumbers = 'this needs numbers: convert text with asNumber()';
