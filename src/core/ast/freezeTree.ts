import { childrenOf } from './children';
import { MEASURE } from './measure';
import type { Node } from './nodes';

/** Makes a tree safe to hand out. Most never are, and freezing costs more than building does. */
export function freezeTree(tree: Node): Node {
  const pending = [tree];
  while (pending.length) {
    const node = pending.pop()!;
    if (Object.isFrozen(node)) continue;
    for (const child of childrenOf(node)) pending.push(child);
    // A constant's value is the user's own.
    if (node.kind !== 'constant') Object.values(node).filter(Array.isArray).forEach(Object.freeze);
    if (node.kind === 'ordering')
      node.keys.flatMap((key) => [key, key.options]).forEach(Object.freeze);
    Object.freeze(Object.defineProperty(node, MEASURE, { enumerable: false }));
  }
  return tree;
}
