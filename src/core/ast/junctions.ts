import type { Node, OperatorNode } from './nodes';

/**
 * True for an `or` directly inside an `or`, and likewise `and`: together they are one flat list.
 * A node with a meaning of its own, such as the root of a loaded text, has to stay whole.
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
