// The ways in which the sandbox overrides the evaluation of a node, on both back ends. The tree
// itself stays the same.
import { childrenOf } from '../../core/ast/children';
import type { Node } from '../../core/ast/nodes';
import { toClosure } from '../../core/compile/closures';
import {
  type FunctionWriter,
  type NodeImplementation,
  implementationOf,
  withImplementation,
} from '../../core/compile/NodeImplementation';
import type { Closure } from '../../core/operators/Operator';
import type { CostCounter } from './CostCounter';
import { isSmallSource } from './sizes';

/** A step whose operands are all evaluated first. */
export interface SandboxedStep {
  run(...operands: unknown[]): unknown;
  /** For a method: with a missing subject it gives `undefined`, and its arguments do not run. */
  readonly skipsMissing?: boolean;
  /** Faster source for the common case. `sandboxed` is the call of `run`, for all other cases. */
  readonly source?:
    ((operands: string[], writer: FunctionWriter, sandboxed: string) => string) | undefined;
}

export const areSmallSource = (names: readonly string[]): string =>
  names.map(isSmallSource).join('&&');

/** A copy of a node that keeps its current implementation, even if the original is given another. */
export const asItIs = <Own extends Node>(node: Own): Own =>
  Object.defineProperties({}, Object.getOwnPropertyDescriptors(node)) as Own;

function stepClosure([subject, ...args]: Closure[], { run, skipsMissing }: SandboxedStep): Closure {
  return (row, scope) => {
    const value = subject!(row, scope);
    if (skipsMissing && value == null) return undefined;
    if (args.length === 1) return run(value, args[0]!(row, scope));
    return run(value, ...args.map((arg) => arg(row, scope)));
  };
}

export function replaceStep(node: Node, step: SandboxedStep): void {
  const [subject, ...args] = childrenOf(node);
  withImplementation(node, {
    onValues: step.run,
    closure: () => stepClosure([subject!, ...args].map(toClosure), step),
    source: (_node, writer) =>
      writer.withValues([subject!], (value) => {
        const call = writer.withValues(args, (...rest) => {
          const names = [value, ...rest];
          const sandboxed = `${writer.constant(step.run)}(${names})`;
          return step.source?.(names, writer, sandboxed) ?? sandboxed;
        });
        return step.skipsMissing ? `${value}==null?void 0:(${call})` : call;
      }),
  });
}

/** Passes each result of a node through `change`. */
export function mapResults(node: Node, change: (value: unknown) => unknown): void {
  const inner = asItIs(node);
  withImplementation(node, {
    ...implementationOf(inner),
    closure() {
      const evaluate = toClosure(inner);
      return (row, scope) => change(evaluate(row, scope));
    },
    source: (_node, writer) => `${writer.constant(change)}(${writer.code(inner)})`,
  });
}

/** Calls `inspect` with each result of a node. */
export function inspectResults(node: Node, inspect: (value: unknown) => void): void {
  mapResults(node, (value) => {
    inspect(value);
    return value;
  });
}

/**
 * Gives each evaluation of the whole expression its own budget, if it `needsBudget`. Translation to
 * SQL always gets one.
 */
export function attachCostLimit(
  root: Node,
  costLimit: CostCounter,
  listed: NodeImplementation['listed'],
  needsBudget: boolean,
): void {
  const inner = asItIs(root);
  withImplementation(root, {
    ...implementationOf(inner),
    costLimit,
    listed,
    closure() {
      const evaluate = toClosure(inner);
      return needsBudget
        ? (row, scope) => costLimit.run(row, () => evaluate(row, scope))
        : evaluate;
    },
    source: (_node, writer) =>
      needsBudget
        ? `${writer.constant(costLimit)}.run(row${writer.level},()=>${writer.code(inner)})`
        : writer.code(inner),
  });
}
