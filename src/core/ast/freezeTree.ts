import { childrenOf } from './children';
import { MEASURE } from './measure';
import type { Node } from './nodes';

/** Freezes a tree before it is given to a user. This is done late, because it costs more than building the tree. */
export function freezeTree(tree: Node): Node {
  const pending = [tree];
  while (pending.length) {
    const node = pending.pop()!;
    if (Object.isFrozen(node)) continue;
    for (const child of childrenOf(node)) pending.push(child);
    // The value of a constant belongs to the user, so it is not frozen.
    if (node.kind !== 'constant') Object.values(node).filter(Array.isArray).forEach(Object.freeze);
    if (node.kind === 'ordering')
      node.keys.flatMap((key) => [key, key.options]).forEach(Object.freeze);
    Object.freeze(Object.defineProperty(node, MEASURE, { enumerable: false }));
  }
  return tree;
}
