import { recordedOf } from '../../core/ast/brand';
import { printBriefly } from '../../core/print/print';
import { reject } from '../../core/values/errors';
import { describe } from '../../core/values/show';
import { wholeNumberFrom } from './optionRules';

export function checkCount(who: string, count: unknown, least: number): void {
  if (typeof count !== 'number') reject(who, 'a number', count);
  const [needed, accepts] = wholeNumberFrom(least);
  if (!accepts(count)) throw new RangeError(`${who} needs ${needed}, but got ${describe(count)}.`);
}

/** Throws if a test returned an expression, which is truthy and so would pass every row. */
export function checkVerdict(who: string, verdict: unknown): void {
  const node = recordedOf(verdict)?.node;
  if (!node) return;
  throw new TypeError(
    `${who} got the expression ${printBriefly(node)} from its test, not true or false. Give the expression itself, with no function around it.`,
  );
}

// Hints that sequences and SQL queries share.
export const SEVERAL_KEYS = 'for several keys, give one tuple(F.a, F.b)';
export const SEVERAL_TESTS = 'join several tests with .and()';
export const FIRST_OF_SOME = 'to find a row, use filter() first; for several rows, use take()';
