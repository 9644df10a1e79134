import type { Node, OrderingNode } from '../ast/nodes';
import { OPERATORS } from '../operators';
import type { Closure, OuterRow } from '../operators/Operator';
import { type Compare, createCompare } from '../values/compare';
import { isInheritedName, readKey } from '../values/keys';
import { type Dictionary, hasMethod } from '../values/kinds';
import { missingMethod } from './missingMethod';
import {
  type DefaultImplementations,
  type DefaultKind,
  implementationOf,
} from './NodeImplementation';
import { checkedResult, withoutResultCheck } from './userResults';

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** The back end that needs no code generation. Every call returns a new function. */
export const toClosure = (node: Node): Closure =>
  (implementationOf(node)?.closure ?? CLOSURES[node.kind as DefaultKind])(node as never);

/** Returns the comparator for a scope. It declares exactly two parameters, since some libraries check `length`. */
export function toComparatorClosure({ keys }: OrderingNode): (scope?: OuterRow) => Compare {
  const steps = keys.map(({ by, direction, options }) => ({
    keyOf: toClosure(by),
    compare: createCompare(direction, options),
  }));
  return (scope) => (a, b) => {
    for (const { keyOf, compare } of steps) {
      const order = compare(keyOf(a, scope), keyOf(b, scope));
      if (order) return order;
    }
    return 0;
  };
}

const CLOSURES: DefaultImplementations<Closure> = {
  root: () => (row) => row,
  constant:
    ({ value }) =>
    () =>
      value,
  function:
    ({ fn }) =>
    (row) =>
      checkedResult(fn(row)),
  property({ object, key }) {
    const objectOf = toClosure(object);
    if (isInheritedName(key)) return (row, scope) => readKey(objectOf(row, scope), key);
    // Most paths are one step long, and a call costs more than a read.
    if (object.kind === 'root') return (row) => (row as Dictionary | undefined)?.[key];
    return (row, scope) => (objectOf(row, scope) as Dictionary | undefined)?.[key];
  },
  method(node) {
    const objectOf = toClosure(node.object);
    const args = node.args.map(toClosure);
    return (row, scope) => {
      const value = objectOf(row, scope);
      if (value == null) return undefined;
      if (!hasMethod(value, node.name)) missingMethod(node, value);
      return (value as Methods)[node.name]!(...args.map((arg) => arg(row, scope)));
    };
  },
  operator: (node) => OPERATORS[node.name].closure(node, toClosure),
  array(node) {
    const items = node.items.map(withoutResultCheck).map(toClosure);
    return (row, scope) => items.map((item) => item(row, scope));
  },
  object(node) {
    const values = node.values.map(withoutResultCheck).map(toClosure);
    return (row, scope) =>
      Object.fromEntries(node.keys.map((key, i) => [key, values[i]!(row, scope)]));
  },
  callback({ body }) {
    const evaluate = toClosure(body);
    return (row, scope) => (item: unknown) => evaluate(item, (outer) => outer(row, scope));
  },
  ordering(node) {
    const compareIn = toComparatorClosure(node);
    return (row, scope) => compareIn((outer) => outer(row, scope));
  },
};
