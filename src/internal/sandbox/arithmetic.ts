import type { OperatorNode } from '../../core/ast/nodes';
import { printBriefly } from '../../core/print/print';
import { isDecimal } from '../../core/values/calculate';
import { markAsLibraryError } from '../../core/values/rowErrors';
import type { CostCounter } from './CostCounter';
import { MAX_DIGITS } from './limits';
import { refuseFunctions } from './reach';

/**
 * Long multiplication takes time in the square of the digits. With this rate, the longest allowed
 * numbers fit the base budget.
 */
const DIGIT_PAIRS_PER_UNIT = 256;

/** The number of digits when the value is written with no exponent. */
function digitsOf(value: unknown): number {
  const text = String(value);
  return text.length + Number(/[\d.][ep][+-]?(\d+)/i.exec(text)?.[1] ?? 0);
}

const isExact = (value: unknown): boolean => typeof value === 'bigint' || isDecimal(value);

function payForDigits(node: OperatorNode, costLimit: CostCounter, a: unknown, b: unknown): void {
  const digits =
    node.name === 'pow' ? digitsOf(a) * Math.abs(+String(b)) : digitsOf(a) + digitsOf(b);
  if (digits > MAX_DIGITS) {
    throw markAsLibraryError(
      new RangeError(
        `${printBriefly(node)} could need more than ${MAX_DIGITS} digits, which is more than a parsed expression may use. Use asNumber() first.`,
      ),
    );
  }
  costLimit.spend(node, Math.floor(digits ** 2 / DIGIT_PAIRS_PER_UNIT) || 0);
}

/** Charges for an arithmetic step before it runs. `neg` and `abs` have no `b`. */
export function payForArithmetic(
  node: OperatorNode,
  costLimit: CostCounter,
  a: unknown,
  b: unknown,
): void {
  refuseFunctions(node, a);
  refuseFunctions(node, b);
  const isAdding = node.name === 'add';
  // Engines concatenate strings without copying them, so each step is charged only for what it
  // adds.
  if (isAdding && typeof a === 'string' && typeof b === 'string')
    return costLimit.copyText(node, Math.min(a.length, b.length));

  const joinsText = isAdding && (typeof a === 'string' || (typeof b === 'string' && isNaN(+b)));
  if (!isAdding || typeof a !== 'string' || isDecimal(b)) costLimit.convert(node, a);
  costLimit.convert(node, b);
  if (!joinsText && a != null && b != null && (isExact(a) || isExact(b)))
    payForDigits(node, costLimit, a, b);
}
