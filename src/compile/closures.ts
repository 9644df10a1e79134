import type { ByKind, Node, OrderingNode, PropertyNode } from '../ast/nodes';
import { OPERATORS } from '../operators';
import type { Evaluator } from '../operators/Operator';
import { type Compare, createCompare } from '../values/compare';
import { isInheritedName, readKey } from '../values/keys';
import { type Dictionary, hasMethod } from '../values/kinds';
import { missingMethod } from './missingMethod';

type Methods = Record<string, (...args: unknown[]) => unknown>;

/** The back end that needs no code generation. Every call returns a new function. */
export const toClosure = (node: Node): Evaluator => CLOSURES[node.kind](node as never);

export function toComparatorClosure({ keys }: OrderingNode): Compare {
  const steps = keys.map(({ by, direction, options }) => ({
    keyOf: toClosure(by),
    compare: createCompare(direction, options),
  }));
  return (a, b) => {
    for (const { keyOf, compare } of steps) {
      const order = compare(keyOf(a), keyOf(b));
      if (order) return order;
    }
    return 0;
  };
}

function property({ object, key }: PropertyNode): Evaluator {
  const objectOf = toClosure(object);
  if (isInheritedName(key)) return (row) => readKey(objectOf(row), key);
  // Most paths are one step long, and a call costs more than a read.
  if (object.kind === 'root') return (row) => (row as Dictionary | undefined)?.[key];
  return (row) => (objectOf(row) as Dictionary | undefined)?.[key];
}

function always(value: unknown): Evaluator {
  return () => value;
}

const CLOSURES: ByKind<Evaluator> = {
  root: () => (row) => row,
  constant: ({ value }) => always(value),
  function:
    ({ fn }) =>
    (row) =>
      fn(row),
  property,
  method(node) {
    const objectOf = toClosure(node.object);
    const args = node.args.map(toClosure);
    return (row) => {
      const value = objectOf(row);
      if (value == null) return undefined;
      if (!hasMethod(value, node.name)) missingMethod(node, value);
      return (value as Methods)[node.name]!(...args.map((arg) => arg(row)));
    };
  },
  operator: (node) => OPERATORS[node.name].closure(node, toClosure),
  array(node) {
    const items = node.items.map(toClosure);
    return (row) => items.map((item) => item(row));
  },
  object(node) {
    const values = node.values.map(toClosure);
    return (row) => Object.fromEntries(node.keys.map((key, i) => [key, values[i]!(row)]));
  },
  callback: ({ body }) => always(toClosure(body)),
  ordering: (node) => always(toComparatorClosure(node)),
};
