import { constantNode } from '../../core/ast/create';
import type { CallNode, Node } from '../../core/ast/nodes';
import { createExpression } from '../../core/builder/Expression';
import { fieldNode, operandNode } from '../../core/builder/operands';
import { toClosure } from '../../core/compile/closures';
import { callNode, type NodeImplementation } from '../../core/compile/NodeImplementation';
import { callClosure } from '../../core/operators/Operator';
import { printBriefly } from '../../core/print/print';
import { checkNoExtra, isArrayCallback } from '../../core/values/arguments';
import { checkOptions, reject } from '../../core/values/errors';
import type { Rebuildable } from '../tree/rewrite';
import { checkedSettings } from './Definition';
import { maxArgumentsOf, type RejectValue, type ScalarDefinition } from './ScalarDefinition';

/** The constant arguments of a node. Default values are left out, so that a call has only one form in saved text. */
function constantsOf(
  definition: ScalarDefinition,
  settings: readonly unknown[],
  options: object,
): unknown[] {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  if (entries.length) return [...settings, Object.freeze(Object.fromEntries(entries))];
  const lastGiven = settings.findLastIndex((value, i) => value !== definition.settings[i]!.default);
  return settings.slice(0, lastGiven + 1);
}

/** The node for a call of a scalar function. `given` are its settings, and then its options. */
export function scalarNode(
  definition: ScalarDefinition,
  operands: readonly Node[],
  given: readonly unknown[] = [],
): CallNode {
  const { name } = definition;
  const settings = checkedSettings(definition, given);
  const options = given[settings.length] === undefined ? {} : given[settings.length];
  checkOptions(`${name}()`, options, definition.options ?? {});

  const rejectValue: RejectValue = (needed, value) => reject(printBriefly(node), needed, value);
  const run = definition.create(rejectValue, ...([...settings, options] as never[]));
  const [operand, ...args] = [
    ...operands,
    ...constantsOf(definition, settings, options as object).map(constantNode),
  ];
  const implementation: NodeImplementation<CallNode> & Rebuildable = {
    definition,
    onValues: run,
    closure: () => callClosure(run, operands.map(toClosure)),
    source: (_node, { code, constant }) => `${constant(run)}(${operands.map(code)})`,
    rebuild: (children) => scalarNode(definition, children.slice(0, operands.length), given),
  };
  const node: CallNode = callNode(
    args.length ? { name, operand: operand!, args } : { name, operand: operand! },
    implementation,
  );
  return node;
}

/** The expression for a call of a scalar function, from the arguments that a user gave. */
export function callScalar<Typed>(definition: ScalarDefinition, given: readonly unknown[]): Typed {
  const who = `${definition.name}()`;
  // In `columns.map(round)`, the second argument is an index, not a setting.
  const args = isArrayCallback(given) ? given.slice(0, 1) : given;
  checkNoExtra(who, args.slice(maxArgumentsOf(definition)));

  const operands = definition.parameters.map((_, i) =>
    typeof args[i] === 'function' ? fieldNode(who, args[i]) : operandNode(args[i]),
  );
  return createExpression(scalarNode(definition, operands, args.slice(operands.length)));
}
