import {
  calculate,
  type DecimalMethods,
  type DecimalMethod,
  type Formula,
  isDecimal,
} from '../values/calculate';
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

/** The libraries do not agree on a method for this. */
function roundDown(decimal: DecimalMethods): DecimalMethods {
  const fraction = `${decimal.mod('1')}`;
  return +fraction ? decimal.minus(fraction).minus(+fraction < 0 ? '1' : '0') : decimal;
}

export const arithmetic = {
  add: binary('+', 'plus', (a, b) => a + b),
  sub: binary('-', 'minus', (a, b) => a - b),
  mul: binary('*', 'times', (a, b) => a * b),
  div: binary('/', 'div', (a, b) => a / b),
  mod: binary('%', 'mod', (a, b) => a % b),
  pow: binary('**', 'pow', (a, b) => a ** b),
  floorDiv: eager(1, (a: unknown, b: unknown) => {
    const quotient = calculate('div', floorDivide, a, b);
    return isDecimal(quotient) ? roundDown(quotient) : quotient;
  }),
  neg: eager(0, (a: unknown) =>
    calculate(hasMethod(a, 'neg') ? 'neg' : 'negated', (n) => -n, a, 0),
  ),
  abs: eager(0, (a: unknown) =>
    calculate('abs', (n) => (n < 0 ? -n : typeof n === 'bigint' ? n : Math.abs(n)), a, 0),
  ),
};
