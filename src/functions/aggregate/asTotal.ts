import { constantNode } from '../../core/ast/create';
import { measured } from '../../core/ast/measure';
import type { CallNode, Node } from '../../core/ast/nodes';
import { createExpression } from '../../core/builder/Expression';
import { operandNode } from '../../core/builder/operands';
import { TOTAL } from '../../core/builder/total';
import { withImplementation } from '../../core/compile/NodeImplementation';
import { OPERATORS } from '../../core/operators';
import { show } from '../../core/values/show';
import type { AggregateDefinition } from '../../internal/definitions/AggregateDefinition';
import type { Total } from '../../internal/definitions/Total';

type WithNode = { readonly [TOTAL]: { readonly node: Node } };

/** The node by which an aggregate or a window function appears in an expression. */
export const totalNodeOf = (value: object): Node | undefined =>
  (value as Partial<WithNode>)[TOTAL]?.node;

/** Each operator records itself on the total's node. They are not enumerable, so a total stays plain data. */
const OPERATOR_METHODS: PropertyDescriptorMap = /* @__PURE__ */ Object.fromEntries(
  [...Object.keys(OPERATORS), 'invoke', 'asc', 'desc'].map((name) => [
    name,
    {
      value(this: WithNode, ...args: unknown[]): unknown {
        type Methods = Record<string, (...args: unknown[]) => unknown>;
        return createExpression<Methods>(this[TOTAL].node, true)[name]!(...args);
      },
    },
  ]),
);

/**
 * Gives an aggregate or a window function its operators and its node, and freezes it. `args` are shown
 * in its source, and `problem` says why it is not a value of one row.
 */
export function asTotal<Result>(
  data: { readonly name: string; readonly of: unknown },
  args: readonly unknown[],
  problem: string,
  aggregate: AggregateDefinition | undefined,
): Result {
  const showArgument = (arg: unknown): string =>
    totalNodeOf(Object(arg)) && typeof arg !== 'function' ? String(arg) : show(arg);
  const source = (): string =>
    `${data.name}(${args
      .filter((arg) => arg !== undefined)
      .map(showArgument)
      .join(', ')})`;
  const misuse = (): TypeError =>
    new TypeError(
      `${source()} ${problem}, as in .annotate({ value: ${source()} }), and use F.value after that.`,
    );
  function refuse(): never {
    throw misuse();
  }

  const total: Total = { column: data, aggregate, hasInput: data.of !== undefined, misuse };
  const operand = total.hasInput ? operandNode(data.of) : constantNode(true);
  const call: CallNode = { kind: 'call', name: data.name, operand };
  const implementation = { closure: refuse, source: refuse, total };
  Object.defineProperty(call, 'pieces', { value: () => [source()] });
  const node = measured(withImplementation(call, implementation), data.name);

  return Object.freeze(
    Object.defineProperties(data, {
      ...OPERATOR_METHODS,
      // Otherwise `sum(F.a) / 2` would silently be NaN.
      [Symbol.toPrimitive]: { value: (hint: string) => (hint === 'string' ? source() : refuse()) },
      [TOTAL]: { value: { node, misuse } },
    }),
  ) as Result;
}
