import { childrenOf } from '../../core/ast/children';
import { termsOf } from '../../core/ast/junctions';
import type { MethodNode, Node, OperatorNode, PropertyNode } from '../../core/ast/nodes';

export interface Link {
  readonly node: PropertyNode | MethodNode | OperatorNode;
  /** The node that it is a step from, and then its arguments. A run of `and` or of `or` is one link. */
  readonly operands: readonly Node[];
}

/** A node as it is written: where it starts, and each step from there. A loop over them spares the stack. */
export function chainOf(end: Node): [start: Exclude<Node, Link['node']>, links: Link[]] {
  const links: Link[] = [];
  let node = end;
  while (node.kind === 'property' || node.kind === 'method' || node.kind === 'operator') {
    const isJunction: boolean =
      node.kind === 'operator' && (node.name === 'and' || node.name === 'or');
    const operands: readonly Node[] = isJunction ? termsOf(node as OperatorNode) : childrenOf(node);
    links.push({ node, operands });
    node = operands[0]!;
  }
  return [node, links.reverse()];
}

/** Does any node of a tree pass? A work list, because a long `or` is deeper than the stack. */
export function someNode(tree: Node, test: (node: Node) => boolean): boolean {
  const pending = [tree];
  while (pending.length) {
    const node = pending.pop()!;
    if (test(node)) return true;
    for (const child of childrenOf(node)) pending.push(child);
  }
  return false;
}
