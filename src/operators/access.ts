import type { OperatorNode } from '../ast/nodes';
import { contains, lookUp } from '../values/collections';
import { KeyIndex } from '../values/KeyIndex';
import { isArray } from '../values/kinds';
import { eager, type Operator } from './Operator';

/** A test of membership whose collection is the operand at `position`. */
function membership(position: 0 | 1): Operator {
  const operatorFor = ({ operands }: OperatorNode): Operator => {
    const collection = operands[position]!;
    if (collection.kind !== 'constant' || !isArray(collection.value)) {
      return eager(1, position ? (item, within) => contains(within, item) : contains);
    }
    const index = new KeyIndex();
    for (const item of collection.value) index.idOf(item, true);
    return eager(1, (a, b) => index.idOf(position ? a : b) !== undefined);
  };
  return {
    arity: [1, 1],
    closure: (node, compile) => operatorFor(node).closure(node, compile),
    source: (node, writer) => operatorFor(node).source(node, writer),
  };
}

export const access = {
  in: membership(1),
  contains: membership(0),
  get: eager([1, 2], lookUp),
  apply: eager(
    [1, Infinity],
    (value: unknown, fn: (...values: unknown[]) => unknown, ...args: unknown[]) =>
      fn(value, ...args),
    (value, fn, ...args) => `${fn}(${[value, ...args]})`,
  ),
  as: eager(1, (value: unknown) => value),
};
