import { arrayNode, constantNode, operatorNode } from '../ast/create';
import type { Node, OperatorName } from '../ast/nodes';
import { printBriefly } from '../print/print';
import { OPERATORS } from '../operators';
import { reject } from '../values/errors';
import { hasMethod, isArray, isIterable } from '../values/kinds';
import { operandNode } from './operands';
import { handedOver } from './recordMethod';

/** Throws for an argument that is not what the operator needs. */
type Refuse = (needed: string, found: unknown) => never;
type ReadOperands = (subject: Node, args: readonly unknown[], refuse: Refuse) => Node[];

/** Copies a constant list, which the compiler indexes: later changes to it must not half show. */
function collectionNode(node: Node, refuse: Refuse): Node {
  if (node.kind !== 'constant' || node.value == null) return node;
  const { value } = node;
  if (isArray(value) || (isIterable(value) && hasMethod(value, 'next'))) {
    return constantNode(Object.freeze([...value]));
  }
  return typeof value === 'object' || typeof value === 'string'
    ? node
    : refuse('an array, Set, Map, object or string', value);
}

/** The operators whose arguments are more than plain operands. */
const SPECIAL_OPERANDS: Partial<Record<OperatorName, ReadOperands>> = {
  in: (item, [collection], refuse) => [item, collectionNode(operandNode(collection), refuse)],
  contains: (collection, [item], refuse) => [collectionNode(collection, refuse), operandNode(item)],
  as: (subject, [name], refuse) =>
    typeof name === 'string' ? [subject, constantNode(name)] : refuse('a string', name),
  apply: (subject, [fn, ...args], refuse) =>
    typeof fn === 'function'
      ? [subject, handedOver(fn), ...args.map(operandNode)]
      : refuse('a function', fn),
  switch(subject, [cases, ...otherwise], refuse) {
    const needed = 'an array of [key, value] pairs';
    const pairs = Array.from(isArray(cases) ? cases : refuse(needed, cases), (pair) =>
      isArray(pair) && pair.length === 2
        ? arrayNode(Array.from(pair, operandNode))
        : refuse(needed, cases),
    );
    return [subject, arrayNode(pairs), ...otherwise.map(operandNode)];
  },
};

export function recordOperator(subject: Node, name: OperatorName, args: readonly unknown[]): Node {
  const who = (): string => `${printBriefly(subject)}.${name}()`;
  const [fewest, most] = OPERATORS[name].arity;
  if (args.length < fewest || args.length > most) {
    const count = fewest === most ? most : `${fewest} or ${most < Infinity ? most : 'more'}`;
    throw new TypeError(
      `${who()} takes ${count} argument${most === 1 ? '' : 's'}, but got ${args.length}. ` +
        `For the value's own method, write .invoke("${name}", …).`,
    );
  }
  const operands = SPECIAL_OPERANDS[name]?.(subject, args, (needed, found) =>
    reject(who(), needed, found),
  );
  return operatorNode(name, operands ?? [subject, ...args.map(operandNode)]);
}
