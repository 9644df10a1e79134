import { measured } from '../ast/measure';
import type { ByKind, CallNode, Node } from '../ast/nodes';
import type { Closure, Writer } from '../operators/Operator';
import { printable } from '../print/print';

/** A writer for one function. `level` counts the callbacks around it, and names its row: `row0`. */
export interface FunctionWriter extends Writer {
  readonly level: number;
}

/**
 * What one node does, on both back ends, in place of what its kind does. A free function's nodes
 * carry theirs, so that it shakes out if unused.
 */
export interface NodeImplementation<Own extends Node = Node> {
  closure(node: Own): Closure;
  source(node: Own, writer: FunctionWriter): string;
  /** For a call: the definition of its scalar function, or of the aggregate in a `rollup`. */
  readonly definition?: unknown;
  /** For a scalar function, or a guarded step of a loaded text: what it gives, once its operands are known. */
  readonly onValues?: ((...operands: unknown[]) => unknown) | undefined;
  /** For an object or a list that a loaded text uses whole: the `DataType` whose keys it may show. */
  readonly cutTo?: unknown;
  /** For the root of a loaded text. Whatever else evaluates its parts has to do so within `run`. */
  readonly costLimit?: CostLimit;
  /** Likewise, if the text has a shape or `fields`: the steps that those spell out. */
  readonly listed?: ReadonlySet<Node> | undefined;
}

/** Holds a loaded text to a budget of work. Its methods throw once that is used up. */
export interface CostLimit {
  /** One for each step of the text, plus the size of its constants. */
  readonly textLength: number;
  run<Result>(row: unknown, evaluate: () => Result): Result;
  /** Called within `run`, it gives a way to go on later with what is left of that budget. */
  resumer(): <Result>(work: () => Result) => Result;
  spend(step: Node, units: number): void;
  /** Pays for going through a value, and gives what that cost. */
  compare(step: Node, value: unknown): number;
}

/** What each kind does. A call has only its own meaning. */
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
