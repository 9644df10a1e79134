import type { Direction, SortOptions } from '../values/compare';

export type OperatorName =
  | ('add' | 'sub' | 'mul' | 'div' | 'floorDiv' | 'mod' | 'pow' | 'neg' | 'abs')
  | ('eq' | 'ne' | 'gt' | 'gte' | 'lt' | 'lte' | 'between')
  | ('and' | 'or' | 'not' | 'isNil' | 'orElse' | 'ifElse' | 'switch')
  | ('in' | 'contains' | 'get' | 'apply' | 'as');

/** The row itself. */
export interface RootNode {
  readonly kind: 'root';
  readonly name: string;
}

export interface ConstantNode {
  readonly kind: 'constant';
  readonly value: unknown;
}

/** A user's function of the row. */
export interface FunctionNode {
  readonly kind: 'function';
  readonly fn: (row: unknown) => unknown;
}

export interface PropertyNode {
  readonly kind: 'property';
  readonly object: Node;
  readonly key: string;
}

export interface MethodNode {
  readonly kind: 'method';
  readonly object: Node;
  readonly name: string;
  readonly args: readonly Node[];
}

/** The first operand is the expression on which the operator was called. */
export interface OperatorNode {
  readonly kind: 'operator';
  readonly name: OperatorName;
  readonly operands: readonly Node[];
}

export interface ArrayNode {
  readonly kind: 'array';
  readonly items: readonly Node[];
}

export interface ObjectNode {
  readonly kind: 'object';
  readonly keys: readonly string[];
  readonly values: readonly Node[];
}

/** An expression that is passed as a function. Its root is that function's argument, not the row. */
export interface CallbackNode {
  readonly kind: 'callback';
  readonly body: Node;
}

/** A step that is written as a free function: `outer(operand)`. */
export interface CallNode {
  readonly kind: 'call';
  readonly name: string;
  readonly operand: Node;
  /** The other arguments. For `rollup`, these are a callback that gives each item's value, and the aggregate's settings. */
  readonly args?: readonly Node[];
  /** For `rollup`: the name of its aggregate, such as `sum`. */
  readonly aggregate?: string;
}

export interface SortKey {
  readonly by: Node;
  readonly direction: Direction;
  readonly options: SortOptions;
}

/** A comparator, from `asc`, `desc` or `by`. */
export interface OrderingNode {
  readonly kind: 'ordering';
  readonly keys: readonly SortKey[];
}

export type Node =
  | RootNode
  | ConstantNode
  | FunctionNode
  | PropertyNode
  | MethodNode
  | OperatorNode
  | ArrayNode
  | ObjectNode
  | CallbackNode
  | CallNode
  | OrderingNode;

/** One handler for each kind, so that a forgotten kind is a compile error. */
export type ByKind<Result, Context = void> = {
  readonly [Kind in Node['kind']]: (
    node: Extract<Node, { kind: Kind }>,
    context: Context,
  ) => Result;
};

export const visit = <Result, Context>(
  handlers: ByKind<Result, Context>,
  node: Node,
  context?: Context,
): Result => handlers[node.kind](node as never, context as Context);
