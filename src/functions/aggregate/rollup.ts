import { callbackNode, constantNode } from '../../core/ast/create';
import type { CallbackNode, CallNode, Node } from '../../core/ast/nodes';
import { isOuter } from '../../core/ast/paths';
import { createExpression } from '../../core/builder/Expression';
import { fieldNode, operandNode } from '../../core/builder/operands';
import type { SField } from '../../core/builder/roots';
import { toClosure } from '../../core/compile/closures';
import { callNode, type NodeImplementation } from '../../core/compile/NodeImplementation';
import type { Evaluator } from '../../core/operators/Operator';
import { printBriefly } from '../../core/print/print';
import type { OverRows } from '../../core/types/Calculation';
import type { FieldLike, IsAny, Missing, Settled, Untyped } from '../../core/types/helpers';
import { checkNoExtra } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { isArray } from '../../core/values/kinds';
import {
  startAccumulator,
  type AggregateCall,
} from '../../internal/definitions/AggregateDefinition';
import { itemsOfList } from '../../internal/steps/unnesting';
import type { Rebuildable, Replace } from '../../internal/tree/rewrite';
import { type Aggregate } from './Aggregate';
import { aggregateCallOf } from './index';
import { calculationOf, readsRow, replaceTotals } from './replaceTotals';

type Reducer = (list: unknown, valueOf?: Evaluator) => unknown;

function reducerFor(node: CallNode, aggregate: AggregateCall): Reducer {
  const who = printBriefly(node);
  return (list, valueOf) => {
    const items = itemsOfList(who, list);
    if (!valueOf) return items.length;
    const accumulator = startAccumulator(aggregate, who);
    for (let i = 0; i < items.length; i++) accumulator.add(valueOf(items[i]));
    return accumulator.result();
  };
}

/** `value` is read from each item. Only `count()` has none. */
export function rollupNode(
  list: Node,
  aggregate: AggregateCall,
  value: Node | undefined,
): CallNode {
  const { definition, settings } = aggregate;
  const operands = value ? [list, callbackNode(value)] : [list];
  const args = [...operands.slice(1), ...settings.map(constantNode)];
  const implementation: NodeImplementation<CallNode> & Rebuildable = {
    definition,
    closure() {
      const reduce = reducerFor(node, aggregate);
      const [listOf, callbackOf] = operands.map(toClosure);
      return (row, scope) => reduce(listOf!(row, scope), callbackOf?.(row, scope) as Evaluator);
    },
    source: (_node, { code, constant }) =>
      `${constant(reducerFor(node, aggregate))}(${operands.map(code)})`,
    rebuild: ([items, callback]) =>
      rollupNode(items!, aggregate, (callback as CallbackNode | undefined)?.body),
  };
  const node: CallNode = callNode(
    { name: 'rollup', operand: list, args, aggregate: definition.name },
    implementation,
  );
  return node;
}

function rollupOf(list: Node, aggregate: unknown): Node {
  const call = aggregateCallOf(aggregate);
  if (!call)
    reject('rollup()', 'an aggregate such as count() or sum(F.price), after the list', aggregate);
  const { of } = aggregate as Aggregate;
  return rollupNode(list, call, of && operandNode(of));
}

/** A calculation becomes one `rollup` for each aggregate. What is around those is back at the level of the row. */
const outsideAggregates: Replace = (node, level) => {
  if (readsRow(node, level))
    throw new TypeError(
      `rollup(): ${printBriefly(node)} is outside an aggregate, where there is no single item to read. Put it in one, or use outer() for a field of the row.`,
    );
  return isOuter(node) && level === 0 ? (node as CallNode).operand : undefined;
};

type ItemOf<List> =
  IsAny<List> extends true ? Untyped : List extends Iterable<infer Item> ? Item : never;

/**
 * An aggregate, or a calculation with aggregates, over a list in the row. Inside the aggregate, `F` is each item. A
 * missing list is an empty one.
 *
 * @example
 * [{ lines: [{ price: 2 }, { price: 3 }] }, {}].map(rollup(F.lines, sum(F.price))); // => [5, 0]
 */
export function rollup<
  Row = Untyped,
  List extends readonly unknown[] | ReadonlySet<unknown> | Missing = Untyped,
  Value = Untyped,
>(
  list: FieldLike<Row, List>,
  aggregate:
    | Aggregate<ItemOf<Settled<List>>, Value>
    | (OverRows<ItemOf<Settled<List>>, Value> & { readonly '~window'?: never }),
  ...extra: []
): SField<Row, Settled<Value>> {
  checkNoExtra('rollup()', extra);
  const items = isArray(list) ? operandNode(list) : fieldNode('rollup()', list);
  const calculation = calculationOf(aggregate);
  if (!calculation) return createExpression(rollupOf(items, aggregate));
  return createExpression(
    replaceTotals(
      'rollup()',
      calculation,
      ({ column }) => rollupOf(items, column),
      outsideAggregates,
    ),
  );
}
