import { constantNode } from '../../core/ast/create';
import type { CallName } from '../../core/ast/freeFunctions';
import type { CallNode, ConstantNode } from '../../core/ast/nodes';
import { fieldNode, operandNode } from '../../core/builder/operands';
import { toClosure } from '../../core/compile/closures';
import { callNode } from '../../core/compile/Meaning';
import { printBriefly } from '../../core/print/print';
import { reject } from '../../core/values/errors';
import type { Conversion } from './convertValue';

/** A free function that turns one value into another. `settings` are its other arguments, which are constants. */
export function conversionNode(
  name: CallName,
  from: unknown,
  conversion: Conversion,
  settings: readonly unknown[] = [],
): CallNode {
  const refuse = (needed: string, value: unknown): never =>
    reject(printBriefly(node), needed, value);
  const operand = typeof from === 'function' ? fieldNode(`${name}()`, from) : operandNode(from);
  const node = callNode(
    settings.length ? { name, operand, args: settings.map(constantNode) } : { name, operand },
    {
      onValues: (value) => conversion(value, refuse),
      closure() {
        const evaluate = toClosure(operand);
        return (row, scope) => conversion(evaluate(row, scope), refuse);
      },
      source: (_node, { code, constant }) =>
        `${constant(conversion)}(${code(operand)},${constant(refuse)})`,
    },
  );
  return node;
}

/** The `settings` that a node was made with. */
export const settingsOf = ({ args = [] }: CallNode): unknown[] =>
  args.map((arg) => (arg as ConstantNode).value);
