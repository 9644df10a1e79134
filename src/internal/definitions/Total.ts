// A "total" is a call of an aggregate or a window function. Inside an expression it is a node that
// cannot be evaluated: `summarize`, `annotate` and `rollup` replace it with something that can.
import type { Node } from '../../core/ast/nodes';
import { implementationOf } from '../../core/compile/NodeImplementation';
import { someNode } from '../tree/walk';
import type { AggregateDefinition } from './AggregateDefinition';

export interface Total {
  /** The object that the user holds, such as the result of `sum(F.a)`. */
  readonly column: object;
  /** The definition of the aggregate, or of the one inside a window function. */
  readonly aggregate: AggregateDefinition | undefined;
  /** False for `count()` and `rank()`, whose node has a placeholder as its operand. */
  readonly hasInput: boolean;
  /** The error for using it where one row's value is needed. */
  misuse(): Error;
}

export const totalOf = (node: Node): Total | undefined =>
  (implementationOf(node) as { total?: Total } | undefined)?.total;

export const hasTotal = (tree: Node): boolean =>
  someNode(tree, (node) => totalOf(node) !== undefined);

export function checkNoTotal(tree: Node): Node {
  someNode(tree, (node) => {
    const total = totalOf(node);
    if (total) throw total.misuse();
    return false;
  });
  return tree;
}
