import { nodeOf } from '../../core/ast/brand';
import type { Node } from '../../core/ast/nodes';
import { isOuter, pathsIn } from '../../core/ast/paths';
import { implementationOf } from '../../core/compile/NodeImplementation';
import { printBriefly } from '../../core/print/print';
import { hasTotal, type Total, totalOf } from '../../internal/definitions/Total';
import { type Replace, rewrite } from '../../internal/tree/rewrite';

/** The tree of an expression that calculates with totals. `undefined` for any other value. */
export function calculationOf(value: unknown): Node | undefined {
  const tree = nodeOf(value);
  return tree && tree.kind !== 'ordering' && hasTotal(tree) ? tree : undefined;
}

/** Replaces each total in a calculation. `replaceOther` is asked about all other nodes. */
export const replaceTotals = (
  who: string,
  calculation: Node,
  replaceTotal: (total: Total) => Node,
  replaceOther?: Replace,
): Node =>
  rewrite(calculation, (node, level) => {
    const total = totalOf(node);
    if (!total) return replaceOther?.(node, level);
    if (level !== 0)
      throw new TypeError(
        `${who}: ${printBriefly(node)} is inside a callback, where F is an item. For an aggregate of the rows, wrap it in outer(); for one of a list, use rollup().`,
      );
    return replaceTotal(total);
  });

/** True for a path such as `F.user.login`. */
const isPath = (node: Node): boolean =>
  node.kind === 'root' || (node.kind === 'property' && isPath(node.object));

/** True for a part that reads the row itself, and cannot be split into smaller parts. */
export function readsRow(node: Node, level: number): boolean {
  if (level !== 0 || isOuter(node)) return false;
  const isParsed = implementationOf(node)?.costLimit !== undefined;
  return isPath(node) || node.kind === 'function' || (isParsed && pathsIn(node).length > 0);
}
