import { recordedOf } from '../../core/ast/brand';
import { printBriefly } from '../../core/print/print';

/** Throws if a plain function that was given as a test gave an expression, which would pass every row. */
export function checkVerdict(who: string, verdict: unknown): void {
  const node = recordedOf(verdict)?.node;
  if (!node) return;
  throw new TypeError(
    `${who} got the expression ${printBriefly(node)} from its test, not true or false. Give the expression itself, with no function around it.`,
  );
}
