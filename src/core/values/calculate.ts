import { readISO } from './isoTime';
import { hasMethod, isObject } from './kinds';
import { markAsLibraryError } from './rowErrors';
import { DATE, Kind } from './Species';
import { speciesOf } from './speciesOf';

/** The methods that all decimal libraries have. Only negation has two names. */
export type DecimalMethod =
  'plus' | 'minus' | 'times' | 'div' | 'mod' | 'pow' | 'neg' | 'negated' | 'abs';

export type DecimalMethods = Record<DecimalMethod, (other?: string | number) => DecimalMethods>;

/** The operands are typed as numbers to satisfy the compiler, but may be bigints or strings too. */
export type Formula = (a: number, b: number) => unknown;

export const isDecimal = (value: unknown): value is DecimalMethods =>
  hasMethod(value, 'times') && speciesOf(value).kind === Kind.Number;

const isBlankText = (value: unknown): boolean => typeof value === 'string' && !value.trim();

/** A date as its milliseconds, and an object that stands for a number as that number. */
const toPrimitive = (value: unknown): number =>
  (isObject(value) && speciesOf(value).kind <= Kind.Time ? +value : value) as number;

/** ISO 8601 text as its milliseconds. Text that is a number too, such as `20240301`, stays that number. */
const readTime = (value: unknown): unknown =>
  (typeof value === 'string' && isNaN(+value) ? readISO(value) : undefined) ?? value;

/** Converts a value for a decimal library. Booleans and dates convert as they do in arithmetic with a number. */
export const operandText = (value: unknown): string =>
  `${typeof value === 'boolean' || speciesOf(value) === DATE ? Number(value) : readTime(value)}`;

/**
 * Implements arithmetic: with the decimal's own `method` if an operand is a decimal, and otherwise
 * with `formula`. An integer may be mixed with a bigint only if the result `staysWhole`, since 7n /
 * 2 could mean 3n or 3.5.
 */
export function calculate(
  method: DecimalMethod,
  formula: Formula,
  a: unknown,
  b: unknown,
  staysWhole = method !== 'div' && method !== 'pow',
): unknown {
  if (typeof a === 'number' && typeof b === 'number') return formula(a, b);
  if (a == null || b == null || (method !== 'plus' && (isBlankText(a) || isBlankText(b)))) {
    return undefined;
  }
  const decimal = [a, b].find(isDecimal);
  if (!decimal) {
    const x = toPrimitive(method === 'plus' ? a : readTime(a));
    const y = toPrimitive(method === 'plus' ? b : readTime(b));
    const number = typeof x === 'bigint' ? y : typeof y === 'bigint' && x;
    if (typeof number !== 'number') return formula(x, y);
    if (!staysWhole || !Number.isInteger(number)) {
      throw markAsLibraryError(
        new TypeError(
          `A bigint and the number ${number} do not mix here. Use asNumber() on the bigint, or give two bigints.`,
        ),
      );
    }
    return formula(BigInt(x) as never, BigInt(y) as never);
  }
  // Text is concatenated with a decimal as it would be with a number, unless it is a numeric right
  // operand.
  const isLabel = typeof a === 'string' || (typeof b === 'string' && (isBlankText(b) || isNaN(+b)));
  if (method === 'plus' && isLabel) return `${a}${b}`;
  // The operand is passed as text, which every library accepts in every mode. Some need an exponent
  // to be a number.
  const type = decimal.constructor as new (text: string) => DecimalMethods;
  const other = method === 'pow' ? +operandText(b) : operandText(b);
  return (a === decimal ? decimal : new type(operandText(a)))[method](other);
}
