import { arrayNode, constantNode, operatorNode } from '../ast/create';
import type { Node, OperatorName } from '../ast/nodes';
import { OPERATORS } from '../operators';
import { indexedCopy } from '../values/collections';
import { reject } from '../values/errors';
import { hasMethod, isArray, isIterable, isObject } from '../values/kinds';
import { operandNode } from './operands';
import { callbackFor } from './recordMethod';

type ReadOperands = (subject: Node, args: readonly unknown[]) => Node[];

/** Copies a constant list, since it is indexed: later changes to it must not half show. */
function collectionNode(node: Node): Node {
  const value = node.kind === 'constant' ? node.value : null;
  if (isArray(value) || (isIterable(value) && hasMethod(value, 'next'))) {
    return constantNode(indexedCopy(value));
  }
  const isCollection = value == null || isObject(value) || typeof value === 'string';
  return isCollection ? node : reject('in()', 'a collection or a string', value);
}

export const isPair = (value: unknown): value is [unknown, unknown] =>
  isArray(value) && value.length === 2;

/** The operators whose arguments are more than plain operands. */
const SPECIAL_OPERANDS: Partial<Record<OperatorName, ReadOperands>> = {
  in: (subject, [collection]) => [subject, collectionNode(operandNode(collection))],
  contains: (subject, [item]) => [collectionNode(subject), operandNode(item)],
  as: (subject, [name]) =>
    typeof name === 'string' ? [subject, operandNode(name)] : reject('as()', 'a string', name),
  apply: (subject, [fn, ...args]) =>
    typeof fn === 'function'
      ? [subject, callbackFor('apply', fn), ...args.map(operandNode)]
      : reject('apply()', 'a function', fn),
  switch: (subject, [cases, ...args]) =>
    isArray(cases) && cases.every(isPair)
      ? [
          subject,
          arrayNode(cases.map((pair) => arrayNode(pair.map(operandNode)))),
          ...args.map(operandNode),
        ]
      : reject('switch()', 'an array of [key, value] pairs', cases),
};

/** The operators to which a promise can mean nothing. The others hand it on, or compare it by identity. */
const NEEDING_VALUES = /^([gl]te?|between|in|add|sub|mul|div)$/;

export function recordOperator(subject: Node, name: OperatorName, args: readonly unknown[]): Node {
  const [fewest, most] = OPERATORS[name].arity;
  if (args.length < fewest || args.length > most) {
    const count = args.length < fewest ? fewest : most;
    const example = name === 'in' ? ', as in .in([a, b])' : '';
    const needed = `${count} argument${count === 1 ? '' : 's'}${example} (use .invoke() for the value's own method)`;
    reject(`${name}()`, needed, args);
  }
  // A promise whose `await` was forgotten would compare false on every row.
  const promise = NEEDING_VALUES.test(name) && args.find((arg) => hasMethod(arg, 'then'));
  if (promise) reject(`${name}()`, 'a value', promise);
  const operands = SPECIAL_OPERANDS[name]?.(subject, args);
  return operatorNode(name, operands ?? [subject, ...args.map(operandNode)]);
}
