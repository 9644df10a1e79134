import { childrenOf } from '../../core/ast/children';
import type { Node } from '../../core/ast/nodes';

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
