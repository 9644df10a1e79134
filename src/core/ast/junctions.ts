import type { Node, OperatorNode } from './nodes';

/**
 * True for an `or` directly inside an `or`, and likewise for `and`: together they form one flat
 * list. A node with its own implementation, such as the root of a parsed expression, is never
 * flattened.
 */
export const continuesJunction = (parent: Node, child: Node): child is OperatorNode =>
  parent.kind === 'operator' &&
  child.kind === 'operator' &&
  parent.name === child.name &&
  !('meaning' in child) &&
  (parent.name === 'and' || parent.name === 'or');

/** The terms of an `and` or an `or`, in order. `reduce` may have nested them thousands deep. */
export function termsOf(junction: OperatorNode): Node[] {
  const terms: Node[] = [];
  const pending = [...junction.operands];
  while (pending.length) {
    const node = pending.pop()!;
    if (continuesJunction(junction, node)) for (const term of node.operands) pending.push(term);
    else terms.push(node);
  }
  return terms.reverse();
}
