import { measureOf } from '../ast/measure';
import type { Node } from '../ast/nodes';
import type { Evaluator } from '../operators/Operator';
import { isStreamOptions } from '../values/arguments';
import type { Compare } from '../values/compare';
import { generate } from './instantiate';

/** What the shell, which is the function that users call, needs from the expression behind it. */
export interface Behaviour {
  /** The `this` that marks a call as one to record, as in `parent.name(…)`. */
  readonly parent: unknown;
  record(...args: unknown[]): unknown;
  /** `undefined` until the expression has seen enough rows to be worth compiling. */
  evaluator(): Evaluator | undefined;
  interpret(row: unknown): unknown;
  comparator(): Compare;
}

export type Shell = (...args: unknown[]) => unknown;
type ShellFactory = (behaviour: Behaviour, isSortCall: typeof areTwoRows) => Shell;

/** Tells `Array.sort`'s `(a, b)` from `(row, index)`, `(object, 'key')` and `(row, { signal })`. */
const areTwoRows = (a: unknown, b: unknown): boolean =>
  typeof b === 'object'
    ? (typeof a === 'object' || typeof a === 'string') && !isStreamOptions(b)
    : typeof b === 'string' && (typeof a === 'string' || a === null);

// This is written as a method, because a method has a `this` but no own `prototype`, which would
// hide a field of that name.
const sharedShell: ShellFactory = (behaviour, isSortCall) => {
  let evaluate: Evaluator | undefined;
  let compare: Compare | undefined;
  return {
    shell(this: unknown, row: unknown, other: unknown): unknown {
      // eslint-disable-next-line prefer-rest-params -- a rest array would be built for every row
      if (this === behaviour.parent) return behaviour.record(...arguments);
      if (arguments.length === 2 && isSortCall(row, other)) {
        return (compare ??= behaviour.comparator())(row, other);
      }
      // Two call sites, so that the hot one only ever sees the compiled function.
      evaluate ??= behaviour.evaluator();
      return evaluate ? evaluate(row) : behaviour.interpret(row);
    },
  }.shell;
};

/** `sharedShell` as source text. Calling `toString` on it would break under a transpiler or a coverage tool. */
const SHELL_SOURCE = `let evaluate, compare;
return { shell(row, other) {
  if (this === behaviour.parent) return behaviour.record(...arguments);
  if (arguments.length === 2 && isSortCall(row, other)) return (compare ??= behaviour.comparator())(row, other);
  evaluate ??= behaviour.evaluator();
  return evaluate ? evaluate(row) : behaviour.interpret(row);
} }.shell`;

const COPY_COUNT = 2_048;
/** A larger expression takes so long that inlining its call gains nothing. */
const MAX_INLINED_SIZE = 60;
const copies: (ShellFactory | undefined)[] = [];

/**
 * An engine inlines a call only where it has always seen the same code. So each shape of expression
 * gets a copy of the shell, and `rows.map(expr)` runs as one function. The copies are a fixed pool:
 * two shapes that get the same copy are a little slower, and memory stays bounded.
 */
function copyFor(node: Node): ShellFactory | undefined {
  const { shape, size } = measureOf(node);
  if (size > MAX_INLINED_SIZE) return undefined;
  const slot = shape % COPY_COUNT;
  // The comment keeps the engine from noticing that it has compiled this source before.
  return (copies[slot] ??= generate('behaviour, isSortCall', `/*${slot}*/${SHELL_SOURCE}`));
}

/** The function that users call. `hotNode` is given if it is likely to be called for many rows. */
export const createShell = (behaviour: Behaviour, hotNode?: Node): Shell =>
  ((hotNode && copyFor(hotNode)) ?? sharedShell)(behaviour, areTwoRows);
