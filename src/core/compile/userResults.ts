// A plain function that returns an expression is a mistake such as `row => F.a.gt(1)`. Its result
// is truthy and equals nothing, so without these checks it would silently give the wrong rows.

import { nodeOf } from '../ast/brand';
import { constantNode, operatorNode, rootNode } from '../ast/create';
import type { Node } from '../ast/nodes';
import { reject } from '../values/errors';
import { implementationOf } from './NodeImplementation';

/** Returns what a user's function returned, unless that is an expression or a comparator. */
export function checkedResult(result: unknown): unknown {
  return nodeOf(result)
    ? reject(
        'A function of the row',
        'to return a value (give an expression itself, with no function around it)',
        result,
      )
    : result;
}

/**
 * The parts of a tuple or a record are not checked: they are only passed on, and a row may hold an
 * expression to display.
 */
export const withoutResultCheck = (node: Node): Node =>
  node.kind === 'function' && !implementationOf(node)
    ? operatorNode('apply', [rootNode('F'), constantNode(node.fn)])
    : node;
