import { EXPRESSION, ORDERING } from '../../core/ast/brand';
import type { Node } from '../../core/ast/nodes';
import { printBriefly } from '../../core/print/print';

/**
 * What the builder takes for an expression or a comparator. It cannot run and has no Proxy, so no
 * name in a text can do anything to it.
 */
export const standIn = (node: Node): unknown =>
  Object.assign(() => {}, {
    ...(node.kind === 'ordering' ? { [ORDERING]: node } : { [EXPRESSION]: { node } }),
    [Symbol.toPrimitive]: () => printBriefly(node),
  });
