import { numberKey } from './exactNumbers';
import { isArray, isObject, isPlainObject } from './kinds';
import { recognise } from './recognise';
import { DATE, Kind, OTHER, species, type Species, valueOf } from './Species';

export const NUMBER = species(Kind.Number);
const BIGINT = species(Kind.Number, numberKey);
const BOOLEAN = species(Kind.Boolean);
const TEXT = species(Kind.Text);
const ARRAY = species(Kind.Array);
const RECORD = species(Kind.Record, Object.entries);
const MISSING = species(Kind.Missing, () => null);

const byPrototype = new WeakMap<object, Species>();

/** The one classification of values, which order, equality, hashing and arithmetic all follow. */
export function speciesOf(value: unknown): Species {
  if (typeof value === 'number') return NUMBER;
  if (typeof value === 'string') return TEXT;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value === 'bigint') return BIGINT;
  if (!isObject(value)) return value == null ? MISSING : OTHER;
  if (value instanceof Date) return DATE;
  if (isArray(value)) return ARRAY;
  if (isPlainObject(value)) return RECORD;

  const prototype: object = Object.getPrototypeOf(value);
  let found = byPrototype.get(prototype);
  if (!found) {
    found = recognise(value);
    // Not every instance represents its class: a wrapper may hold a number now and text next, and
    // an invalid duration looks like a date.
    const speaksForClass = found.keyOf !== valueOf || (found === DATE && +value);
    if (speaksForClass) byPrototype.set(prototype, found);
  }
  return found;
}

/** The key by which a value is compared with others of its kind; see `Species`. */
export const keyOf = (value: unknown): unknown => speciesOf(value).keyOf(value);

/** Missing, `NaN` or an invalid date, of whichever library. */
export function isBlank(value: unknown): boolean {
  const key = keyOf(value);
  return key == null || key !== key;
}

/** As `isBlank`, and also text that is empty or all spaces. */
export const isBlankOrSpaces = (value: unknown): boolean =>
  typeof value === 'string' ? value.trim() === '' : isBlank(value);
