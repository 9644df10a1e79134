import { EXPRESSION, ORDERING } from '../../core/ast/brand';
import type { Node } from '../../core/ast/nodes';
import { printBriefly } from '../../core/print/print';

/**
 * A placeholder that the builder accepts as an expression or a comparator. It cannot run and has no
 * Proxy, so no name in untrusted input can trigger anything on it.
 */
export const standIn = (node: Node): unknown =>
  Object.assign(() => {}, {
    ...(node.kind === 'ordering' ? { [ORDERING]: node } : { [EXPRESSION]: { node } }),
    [Symbol.toPrimitive]: () => printBriefly(node),
  });
