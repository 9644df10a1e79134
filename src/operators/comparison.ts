import type { Node } from '../ast/nodes';
import { equals } from '../values/equals';
import { isObject } from '../values/kinds';
import { eager, type Operator, type Writer } from './Operator';

/** Source for `equals(a, b)`. Against most constants, `===` says the same and is faster. */
export function equalsSource(a: string, b: string, right: Node, writer: Writer): string {
  if (right.kind === 'constant') {
    const { value } = right;
    if (value == null) return `${a}==null`;
    if (!isObject(value) && value === value) return `${a}===${b}`;
  }
  return `${writer.constant(equals)}(${a},${b})`;
}

const equality = (run: typeof equals, prefix: string): Operator => ({
  ...eager(1, run),
  source: ({ operands }, writer) =>
    writer.withValues(operands, (a, b) => `${prefix}(${equalsSource(a, b, operands[1]!, writer)})`),
});

// Operands are typed as numbers for the compiler's sake; strings and dates take the same path.
const relation = (holds: (a: number, b: number) => boolean, symbol: string): Operator =>
  eager(
    1,
    (a?: number, b?: number) => a != null && b != null && holds(a, b),
    (a, b) => `${a}!=null&&${b}!=null&&${a}${symbol}${b}`,
  );

export const comparison = {
  eq: equality(equals, ''),
  ne: equality((a, b) => !equals(a, b), '!'),
  gt: relation((a, b) => a > b, '>'),
  gte: relation((a, b) => a >= b, '>='),
  lt: relation((a, b) => a < b, '<'),
  lte: relation((a, b) => a <= b, '<='),
  between: eager(
    2,
    (a?: number, low?: number, high?: number) =>
      a != null && low != null && high != null && a >= low && a <= high,
    (a, b, c) => `${a}!=null&&${b}!=null&&${c}!=null&&${a}>=${b}&&${a}<=${c}`,
  ),
};
