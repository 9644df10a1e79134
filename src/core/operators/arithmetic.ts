import {
  calculate,
  type DecimalMethod,
  type DecimalMethods,
  type Formula,
  isDecimal,
  operandText,
} from '../values/calculate';
import { digitsOf } from '../values/exactNumbers';
import { hasMethod } from '../values/kinds';
import { areBoth, eager, type Operator } from './Operator';

function binary(symbol: string, method: DecimalMethod, formula: Formula): Operator {
  const run = (a: unknown, b: unknown): unknown => calculate(method, formula, a, b);
  return eager(
    1,
    run,
    ([a, b], writer) =>
      `${areBoth('number', a!, b!)}?${a}${symbol}${b}:${writer.constant(run)}(${a},${b})`,
  );
}

function floorDivide(a: number, b: number): number {
  if (typeof a !== 'bigint') return Math.floor(a / b);
  // Division of bigints rounds toward zero, which is one too high for an inexact negative result.
  let quotient = a / b;
  if (a % b && a < 0 !== b < 0) quotient--;
  return quotient;
}

/** Decimal libraries round their quotient, and 1.999… may round up to 2. So this divides the digits as bigints. */
function floorDivideDecimals(rounded: DecimalMethods, a: unknown, b: unknown): unknown {
  const [sign, exponent, digits] = digitsOf(operandText(a));
  const [otherSign, otherExponent, otherDigits] = digitsOf(operandText(b));
  const shift = exponent - digits.length - otherExponent + otherDigits.length;
  // A zero, an infinity and `NaN` have no digits, and their quotient needs no rounding.
  if (!digits || !otherDigits) return rounded;
  const scaled = (text: string, zeros: number): number =>
    BigInt(text + '0'.repeat(Math.max(0, zeros))) as never;
  const quotient = floorDivide(
    scaled(sign === otherSign ? digits : `-${digits}`, shift),
    scaled(otherDigits, -shift),
  );
  return new (rounded.constructor as new (text: string) => unknown)(`${quotient}`);
}

export const arithmetic = {
  add: binary('+', 'plus', (a, b) => a + b),
  sub: binary('-', 'minus', (a, b) => a - b),
  mul: binary('*', 'times', (a, b) => a * b),
  div: binary('/', 'div', (a, b) => a / b),
  mod: binary('%', 'mod', (a, b) => a % b),
  pow: binary('**', 'pow', (a, b) => a ** b),
  floorDiv: eager(1, (a: unknown, b: unknown) => {
    const quotient = calculate('div', floorDivide, a, b, true);
    return isDecimal(quotient) ? floorDivideDecimals(quotient, a, b) : quotient;
  }),
  neg: eager(0, (a: unknown) =>
    calculate(hasMethod(a, 'neg') ? 'neg' : 'negated', (n) => -n, a, 0),
  ),
  abs: eager(0, (a: unknown) =>
    calculate('abs', (n) => (n < 0 ? -n : typeof n === 'bigint' ? n : Math.abs(n)), a, 0),
  ),
};
