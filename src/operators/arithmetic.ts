import { eager, type Operator } from './Operator';

// Operands are typed as numbers for the compiler's sake; bigints and strings take the same path.
const binary = (run: (a: number, b: number) => unknown, symbol?: string): Operator =>
  eager(
    1,
    (a?: number, b?: number) => (a == null || b == null ? undefined : run(a, b)),
    symbol ? (a, b) => `${a}==null||${b}==null?void 0:${a}${symbol}${b}` : undefined,
  );

function floorDivide(a: number | bigint, b: number | bigint): number | bigint {
  const quotient = (a as number) / (b as number);
  if (typeof a !== 'bigint') return Math.floor(quotient);
  // Division of bigints rounds toward zero, which is one too high for an inexact negative result.
  return BigInt(quotient) - (a % (b as bigint) && a < 0 !== b < 0 ? 1n : 0n);
}

export const arithmetic = {
  add: binary((a, b) => a + b, '+'),
  sub: binary((a, b) => a - b, '-'),
  mul: binary((a, b) => a * b, '*'),
  div: binary((a, b) => a / b, '/'),
  mod: binary((a, b) => a % b, '%'),
  pow: binary((a, b) => a ** b, '**'),
  floorDiv: binary(floorDivide),
  neg: eager(0, (a?: number) => (a == null ? undefined : -a)),
  abs: eager(0, (a?: number | bigint) => {
    if (typeof a === 'bigint') return a < 0 ? -a : a;
    return a == null ? undefined : Math.abs(a);
  }),
};
