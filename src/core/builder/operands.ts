import { nodeOf, orderingOf, recordedOf } from '../ast/brand';
import { arrayNode, constantNode, functionNode, objectNode } from '../ast/create';
import { MAX_DEPTH, tooLarge } from '../ast/measure';
import type { Node } from '../ast/nodes';
import type { Evaluator } from '../operators/Operator';
import { reject } from '../values/errors';
import { hasMethod, isArray, isObject, isPlainObject } from '../values/kinds';
import { checkNotAggregate, totalIn } from './total';

/** Returns `field` if it is an expression or a function of the row, and throws otherwise. */
export function checkedField(who: string, field: unknown): Evaluator {
  checkNotAggregate(field);
  if (typeof field !== 'function' || orderingOf(field))
    reject(who, 'an expression or a function', field);
  return field as Evaluator;
}

export const fieldNode = (who: string, field: unknown): Node =>
  operandNode(checkedField(who, field));

/** An argument of an operator or a method, as a node. */
export function operandNode(value: unknown): Node {
  if (typeof value === 'function') {
    return nodeOf(value) ?? functionNode(value as Evaluator);
  }
  return (isObject(value) && literalNode(value, new Map(), 0)) || constantNode(value);
}

/**
 * The node for an array or object that holds an expression somewhere. Any other value gives
 * `undefined`, and is kept as a constant, by reference.
 */
function literalNode(
  value: unknown,
  seen: Map<unknown, Node | undefined>,
  depth: number,
): Node | undefined {
  if (!isArray(value) && !isPlainObject(value)) return recordedOf(value)?.node;
  const total = totalIn(value);
  if (total) return total.node;
  if (seen.has(value)) return seen.get(value);
  if (depth > MAX_DEPTH) tooLarge();
  seen.set(value, undefined);

  const parts = isArray(value) ? [...value] : Object.values(value);
  const found = parts.map((part) => literalNode(part, seen, depth + 1));
  if (!found.some(Boolean)) return undefined;
  const nodes = found.map((node, i) => node ?? constantNode(parts[i]));
  seen.set(value, isArray(value) ? arrayNode(nodes) : objectNode(Object.keys(value), nodes));
  return seen.get(value);
}

/** A promise whose `await` was forgotten is truthy and equals nothing, on every row. */
export function checkNoPromise(name: string, values: readonly unknown[]): void {
  const promise = values.find((value) => hasMethod(value, 'then'));
  if (promise) reject(`${name}()`, 'a value', promise);
}
