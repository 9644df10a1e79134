/** The kinds of value, in the order in which they sort. Those from `Record` on have no order, and always tie. */
export const enum Kind {
  Boolean,
  Number,
  Time,
  Text,
  Array,
  Bytes,
  Id,
  /** A class with a comparison of its own, such as a version or a time of day. */
  SelfOrdered,
  Record,
  Set,
  Map,
  Other,
  Missing,
}

/** Describes how to compare the values of one type or class. */
export interface Species {
  readonly kind: Kind;
  /**
   * The key by which a value is compared with others of its kind: a primitive, or an iterable of
   * its parts. For numbers and times it is a `NumberKey`.
   */
  readonly keyOf: (value: unknown) => unknown;
  /** The class's own order. Decimals give `NaN` or `null` where there is none. */
  readonly compare?: ((a: unknown, b: unknown) => number | null) | undefined;
}

export const species = (
  kind: Kind,
  keyOf: (value: never) => unknown = (value) => value,
  compare?: Species['compare'],
): Species => ({ kind, keyOf, compare }) as Species;

export const valueOf = (value: object): unknown => value.valueOf();

/** A time that counts in milliseconds, as `Date` does. */
export const DATE = species(Kind.Time, valueOf);

const identities = new WeakMap<object, number>();
const symbols = new Map<object, number>();
let identityCount = 0;

/** A unique number for an object, a function or a symbol. */
export function identityOf(value: object): number {
  const table = typeof value === 'symbol' ? symbols : identities;
  if (!table.has(value)) table.set(value, identityCount++);
  return table.get(value)!;
}

export const OTHER = species(Kind.Other, identityOf);
