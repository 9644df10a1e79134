import { childrenOf } from '../../core/ast/children';
import { termsOf } from '../../core/ast/junctions';
import type { MethodNode, Node, OperatorNode, PropertyNode } from '../../core/ast/nodes';

export interface Link {
  readonly node: PropertyNode | MethodNode | OperatorNode;
  /** The receiver, and then the arguments. Consecutive `and` or `or` steps form one link. */
  readonly operands: readonly Node[];
}

/**
 * Splits a node into the start of its chain and each step from there, so that callers can loop
 * instead of recursing.
 */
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

/**
 * True if any node passes. It uses an explicit stack, because recursing into a long `or` would
 * overflow the call stack.
 */
export function someNode(tree: Node, test: (node: Node) => boolean): boolean {
  const pending = [tree];
  while (pending.length) {
    const node = pending.pop()!;
    if (test(node)) return true;
    for (const child of childrenOf(node)) pending.push(child);
  }
  return false;
}
