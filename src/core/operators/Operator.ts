import type { Node, OperatorNode } from '../ast/nodes';

export type Evaluator = (row: unknown) => unknown;

/** A subexpression as a function. Each one passes its `scope` on to its children. */
export type Closure = (row: unknown, scope?: OuterRow) => unknown;

/** Inside a callback: runs a closure on the row one level out. */
export type OuterRow = (closure: Closure) => unknown;

/** What an operator may ask of the code generator. Each call returns a JavaScript expression. */
export interface Writer {
  /** The code that evaluates a node. */
  code(node: Node): string;
  /** The name of a value that is passed in from outside. Values are never written into the source. */
  constant(value: unknown): string;
  /** Evaluates each node once, in order, and gives `use` the names that hold the results. */
  withValues(nodes: readonly Node[], use: (...names: string[]) => string): string;
}

/** Source that tests two names for one primitive type, which costs nothing once it is optimised. */
export const areBoth = (type: 'number' | 'string', a: string, b: string): string =>
  `typeof ${a}=="${type}"&&typeof ${b}=="${type}"`;

/** How many arguments an operator takes, apart from the value that it is called on. */
export type Arity = readonly [fewest: number, most: number];

/** An operator's implementations for both back ends, side by side so that they are changed together. */
export interface Operator {
  readonly arity: Arity;
  /** Its result for the values of its operands, if it always needs them all. */
  readonly run?: (...values: unknown[]) => unknown;
  closure(node: OperatorNode, compile: (node: Node) => Closure): Closure;
  source(node: OperatorNode, writer: Writer): string;
}

/** A closure that calls `run` on the values of `parts`. The usual counts need no array for each row. */
export function callClosure(
  run: (...values: unknown[]) => unknown,
  parts: readonly Closure[],
): Closure {
  const [first, second] = parts as [Closure, Closure];
  if (parts.length === 1) return (row, scope) => run(first(row, scope));
  if (parts.length === 2) return (row, scope) => run(first(row, scope), second(row, scope));
  return (row, scope) => run(...parts.map((part) => part(row, scope)));
}

/**
 * An operator that evaluates all its operands first. `inline` is `run` as source code. Inlined code
 * gets its own type feedback in the engine, whereas a shared function has seen the types of every
 * expression.
 */
export function eager(
  arity: number | Arity,
  run: (...values: never[]) => unknown,
  inline = (names: string[], writer: Writer): string => `${writer.constant(run)}(${names})`,
): Operator {
  const call = run as (...values: unknown[]) => unknown;
  return {
    arity: typeof arity === 'number' ? [arity, arity] : arity,
    run: call,
    closure: ({ operands }, compile) => callClosure(call, operands.map(compile)),
    source: ({ operands }, writer) =>
      writer.withValues(operands, (...names) => inline(names, writer)),
  };
}
