import { termsOf } from '../ast/junctions';
import type { ArrayNode, Node } from '../ast/nodes';
import { equals } from '../values/compare';
import { equalsSource } from './comparison';
import { eager, type Closure, type Operator } from './Operator';

/** Returns the first term whose truthiness is `stopsAt`, or else the last term. */
const junction = (symbol: string, stopsAt: boolean): Operator => ({
  arity: [0, Infinity],
  closure(node, compile) {
    const terms = termsOf(node).map(compile);
    return (row, scope) => {
      let value: unknown;
      for (const term of terms) {
        value = term(row, scope);
        if (Boolean(value) === stopsAt) break;
      }
      return value;
    };
  },
  source: (node, writer) => termsOf(node).map(writer.code).join(symbol),
});

/** An operator that decides for itself which operands run. */
const lazy = (
  count: number,
  combine: (...operands: Closure[]) => Closure,
  inline: (...operands: string[]) => string,
): Operator => ({
  arity: [count, count],
  closure: ({ operands }, compile) => combine(...operands.map(compile)),
  source: ({ operands }, writer) => inline(...operands.map(writer.code)),
});

const casesOf = (list: Node): (readonly [key: Node, result: Node])[] =>
  (list as ArrayNode).items.map((pair) => (pair as ArrayNode).items as [Node, Node]);

const choice: Operator = {
  arity: [1, 2],
  closure({ operands: [subject, list, otherwise] }, compile) {
    const valueOf = compile(subject!);
    const cases = casesOf(list!).map(([key, result]) => [compile(key), compile(result)] as const);
    const fallback = otherwise && compile(otherwise);
    return (row, scope) => {
      const value = valueOf(row, scope);
      for (const [key, result] of cases)
        if (equals(value, key(row, scope))) return result(row, scope);
      return fallback?.(row, scope);
    };
  },
  source: ({ operands: [subject, list, otherwise] }, writer) =>
    writer.withValues([subject!], (value) => {
      const branches = casesOf(list!).map(
        ([key, result]) =>
          `(${writer.withValues([key], (name) => equalsSource(value, name, writer))})?${writer.code(result)}:`,
      );
      return branches.join('') + (otherwise ? writer.code(otherwise) : 'void 0');
    }),
};

export const logic = {
  and: junction('&&', false),
  or: junction('||', true),
  not: eager(0, (a: unknown) => !a),
  isNil: eager(0, (a: unknown) => a == null),
  orElse: lazy(
    1,
    (value, fallback) => (row, scope) => value(row, scope) ?? fallback(row, scope),
    (value, fallback) => `${value}??${fallback}`,
  ),
  ifElse: lazy(
    2,
    (test, yes, no) => (row, scope) => (test(row, scope) ? yes(row, scope) : no(row, scope)),
    (test, yes, no) => `${test}?${yes}:${no}`,
  ),
  switch: choice,
};
