import type { Node, OperatorNode } from '../ast/nodes';

export type Evaluator = (row: unknown) => unknown;

/** What an operator may ask of the code generator. Each call returns a JavaScript expression. */
export interface Writer {
  /** Evaluates a node in place. */
  code(node: Node): string;
  /** Refers to a value that is passed in from outside, never spelt out in the source. */
  constant(value: unknown): string;
  /** Evaluates each node once, in order, and gives `use` the names that hold the results. */
  withValues(nodes: readonly Node[], use: (...names: string[]) => string): string;
}

/** How many arguments an operator takes, apart from the value that it is called on. */
export type Arity = readonly [fewest: number, most: number];

/** An operator's meaning for both back ends, side by side so that they are changed together. */
export interface Operator {
  readonly arity: Arity;
  closure(node: OperatorNode, compile: (node: Node) => Evaluator): Evaluator;
  source(node: OperatorNode, writer: Writer): string;
}

/**
 * An operator that evaluates all its operands first. `inline` is `run` as source: written out, it
 * gets type feedback of its own, where a shared function has seen every expression's types.
 */
export function eager(
  arity: number | Arity,
  run: (...values: never[]) => unknown,
  inline?: (...names: string[]) => string,
): Operator {
  const call = run as (...values: unknown[]) => unknown;
  return {
    arity: typeof arity === 'number' ? [arity, arity] : arity,
    closure({ operands }, compile) {
      const parts = operands.map(compile);
      const [first, second] = parts as [Evaluator, Evaluator];
      if (parts.length === 1) return (row) => call(first(row));
      if (parts.length === 2) return (row) => call(first(row), second(row));
      return (row) => call(...parts.map((part) => part(row)));
    },
    source: ({ operands }, writer) =>
      writer.withValues(operands, inline ?? ((...names) => `${writer.constant(run)}(${names})`)),
  };
}
