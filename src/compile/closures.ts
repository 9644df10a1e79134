import type { ByKind, Node, OrderingNode, PropertyNode } from '../ast/nodes';
import { OPERATORS } from '../operators';
import type { Evaluator } from '../operators/Operator';
import { type Compare, createCompare } from '../values/compare';
import { isInheritedName, readKey, writeKey } from '../values/keys';
import type { Dictionary } from '../values/kinds';
import { missingMethod } from './missingMethod';

type Nested = { readonly [key: string]: Nested } | null | undefined;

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

/** Reads the first steps of a path in one closure, since calls cost more than reads. */
function property({ object, key }: PropertyNode): Evaluator {
  if (isInheritedName(key)) {
    const objectOf = toClosure(object);
    return (row) => {
      const value = objectOf(row);
      return value == null ? undefined : readKey(value, key);
    };
  }
  if (object.kind === 'root') return (row) => (row as Nested)?.[key];
  if (object.kind === 'property' && object.object.kind === 'root' && !isInheritedName(object.key)) {
    const outer = object.key;
    return (row) => (row as Nested)?.[outer]?.[key];
  }
  const objectOf = toClosure(object);
  return (row) => (objectOf(row) as Nested)?.[key];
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
      const method = (value as Dictionary)[node.name];
      if (typeof method !== 'function') missingMethod(node, value);
      const values = args.map((arg) => arg(row));
      return Reflect.apply(method, value, values);
    };
  },
  operator: (node) => OPERATORS[node.name].closure(node, toClosure),
  array(node) {
    const items = node.items.map(toClosure);
    return (row) => items.map((item) => item(row));
  },
  object(node) {
    const values = node.values.map(toClosure);
    return (row) => {
      const result = {};
      node.keys.forEach((key, i) => writeKey(result, key, values[i]!(row)));
      return result;
    };
  },
  callback: ({ body }) => always(toClosure(body)),
  ordering: (node) => always(toComparatorClosure(node)),
};
