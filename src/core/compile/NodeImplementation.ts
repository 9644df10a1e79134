import { measured } from '../ast/measure';
import type { ByKind, CallNode, Node } from '../ast/nodes';
import type { Closure, Writer } from '../operators/Operator';
import { printable } from '../print/print';

/** A writer for one function. `level` counts the callbacks around it, and names its row: `row0`. */
export interface FunctionWriter extends Writer {
  readonly level: number;
}

/**
 * Overrides how one node is evaluated, on both back ends. The nodes of a free function carry their
 * implementation, so that bundlers can drop it if it is unused.
 */
export interface NodeImplementation<Own extends Node = Node> {
  closure(node: Own): Closure;
  source(node: Own, writer: FunctionWriter): string;
  /** For a call: the definition of its scalar function, or of the aggregate in a `rollup`. */
  readonly definition?: unknown;
  /** For a scalar function or a sandboxed step: computes the result from the values of its operands. */
  readonly onValues?: ((...operands: unknown[]) => unknown) | undefined;
  /**
   * For an object or a list that a parsed expression uses as a whole: the `DataType` with the keys
   * that it may expose.
   */
  readonly cutTo?: unknown;
  /** For the root of a parsed expression. Code that evaluates its subtrees must do so inside `costLimit.run`. */
  readonly costLimit?: CostLimit;
  /** For the root of a parsed expression with a shape or `fields`: the steps that those list. */
  readonly listed?: ReadonlySet<Node> | undefined;
}

/** Limits the work that a parsed expression may do. Its methods throw once the budget is used up. */
export interface CostLimit {
  /** The number of steps in the expression, plus the size of its constants. */
  readonly textLength: number;
  run<Result>(row: unknown, evaluate: () => Result): Result;
  /** Call this inside `run`. It returns a function that continues later with the remaining budget. */
  resumer(): <Result>(work: () => Result) => Result;
  spend(step: Node, units: number): void;
  /** Charges for traversing a value, and returns the cost. */
  compare(step: Node, value: unknown): number;
}

/** The default implementation of each kind of node. A call has none, since it always carries its own. */
export type DefaultImplementations<Result, Context = void> = Omit<ByKind<Result, Context>, 'call'>;
export type DefaultKind = Exclude<Node['kind'], 'call'>;

// The key is `meaning` in every release, since a program may hold expressions from two of them.
export const implementationOf = (node: Node): NodeImplementation | undefined =>
  (node as Node & { meaning?: NodeImplementation }).meaning;

export const withImplementation = <Own extends Node>(
  node: Own,
  implementation: NodeImplementation<Own>,
): Own => Object.defineProperty(node, 'meaning', { value: implementation, writable: true });

export const callNode = (
  call: Omit<CallNode, 'kind'>,
  implementation: NodeImplementation<CallNode>,
): CallNode =>
  measured(withImplementation(printable({ kind: 'call', ...call }), implementation), call.name);
