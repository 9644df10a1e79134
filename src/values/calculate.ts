import { hasMethod, isObject } from './kinds';
import { Kind } from './Species';
import { speciesOf } from './speciesOf';

/** The methods that decimal libraries agree on, but for the two spellings of negation. */
export type DecimalMethod =
  'plus' | 'minus' | 'times' | 'div' | 'mod' | 'pow' | 'neg' | 'negated' | 'abs';

export type DecimalMethods = Record<DecimalMethod, (other?: string | number) => DecimalMethods>;

/** Operands are typed as numbers for the compiler's sake; bigints and text take the same path. */
export type Formula = (a: number, b: number) => unknown;

export const isDecimal = (value: unknown): value is DecimalMethods =>
  hasMethod(value, 'times') && speciesOf(value).kind === Kind.Number;

const isBlankText = (value: unknown): boolean => typeof value === 'string' && !value.trim();

/** A date as its milliseconds, and an object that stands for a number as that number. */
const toPrimitive = (value: unknown): number =>
  (isObject(value) && speciesOf(value).kind <= Kind.Time ? +value : value) as number;

/** The meaning of arithmetic: by a decimal's own `method` if there is one, and else by `formula`. */
export function calculate(
  method: DecimalMethod,
  formula: Formula,
  a: unknown,
  b: unknown,
): unknown {
  if (typeof a === 'number' && typeof b === 'number') return formula(a, b);
  if (a == null || b == null || (method !== 'plus' && (isBlankText(a) || isBlankText(b)))) {
    return undefined;
  }
  const decimal = [a, b].find(isDecimal);
  if (!decimal) return formula(toPrimitive(a), toPrimitive(b));
  // Text joins a decimal as it would a number, unless it is the number to be added.
  const isLabel = typeof a === 'string' || (typeof b === 'string' && (isBlankText(b) || isNaN(+b)));
  if (method === 'plus' && isLabel) return `${a}${b}`;
  // As text, which every library takes in every mode. An exponent has to be a number for some.
  const type = decimal.constructor as new (text: string) => DecimalMethods;
  return (a === decimal ? decimal : new type(`${a}`))[method](method === 'pow' ? +`${b}` : `${b}`);
}
