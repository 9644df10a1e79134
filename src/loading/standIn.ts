import { EXPRESSION, ORDERING } from '../ast/brand';
import type { Node } from '../ast/nodes';
import { printBriefly } from '../print/print';

/**
 * What the builder takes for an expression or a comparator. It cannot run and has no Proxy, so no
 * name in a text can do anything to it.
 */
export const standIn = (node: Node): unknown =>
  Object.assign(() => {}, {
    ...(node.kind === 'ordering' ? { [ORDERING]: node } : { [EXPRESSION]: { node } }),
    [Symbol.toPrimitive]: () => printBriefly(node),
  });
