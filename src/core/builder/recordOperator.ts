import { arrayNode, constantNode, operatorNode } from '../ast/create';
import type { Node, OperatorName } from '../ast/nodes';
import { OPERATORS } from '../operators';
import { indexedCopy } from '../values/collections';
import { reject } from '../values/errors';
import { hasMethod, isArray, isIterable, isObject } from '../values/kinds';
import { checkNoPromise, operandNode } from './operands';
import { callbackFor } from './recordMethod';

type ReadOperands = (subject: Node, args: readonly unknown[]) => Node[];

/** A constant list is indexed, so it is copied: otherwise later changes would reach the list but not its index. */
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

/** These may return an argument as their result, so it may be a promise. */
const PASSING_ON: readonly OperatorName[] = ['orElse', 'ifElse', 'apply'];

/** The values that an operator compares, tests or calculates with. */
function valuesUsedBy(name: OperatorName, args: readonly unknown[]): readonly unknown[] {
  const [first] = args;
  if (name === 'in' && isArray(first)) return first;
  if (name === 'switch' && isArray(first)) return first.filter(isPair).map(([key]) => key);
  return name === 'get' || name === 'switch' ? [first] : PASSING_ON.includes(name) ? [] : args;
}

export function recordOperator(subject: Node, name: OperatorName, args: readonly unknown[]): Node {
  const [fewest, most] = OPERATORS[name].arity;
  if (args.length < fewest || args.length > most) {
    const count = args.length < fewest ? fewest : most;
    const example = name === 'in' ? ', as in .in([a, b])' : '';
    const needed = `${count} argument${count === 1 ? '' : 's'}${example} (use .invoke() for the value's own method)`;
    reject(`${name}()`, needed, args);
  }
  checkNoPromise(name, valuesUsedBy(name, args));
  const operands = SPECIAL_OPERANDS[name]?.(subject, args);
  return operatorNode(name, operands ?? [subject, ...args.map(operandNode)]);
}
