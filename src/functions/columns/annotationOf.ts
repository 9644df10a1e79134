import { functionNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { createExpression } from '../../core/builder/Expression';
import { checkedField, fieldNode } from '../../core/builder/operands';
import type { Evaluator } from '../../core/operators/Operator';
import type { OverRows } from '../../core/types/Calculation';
import type { FieldLike, Flat, ForRows, IsAny, OrderBy, Untyped } from '../../core/types/helpers';
import { checkOptions, reject } from '../../core/values/errors';
import { isPlainObject } from '../../core/values/kinds';
import { showKey } from '../../core/values/show';
import { ANYTHING } from '../../internal/steps/optionRules';
import { aggregateCallOf } from '../aggregate';
import { isAggregate, type Aggregate } from '../aggregate/Aggregate';
import { count } from '../aggregate/count';
import { calculationOf, replaceTotals } from '../aggregate/replaceTotals';
import { windowCallOf, type WindowCall } from '../window';
import { rank } from '../window/rank';
import { rowNumber } from '../window/rowNumber';
import type { WindowFunction } from '../window/WindowFunction';
import { isSameColumn, type Summary, type SummaryColumn } from './planSummary';

/** What `annotate` takes, by the name of their column. */
export type AddedColumns<Row> = Record<
  string,
  | FieldLike<Row, unknown>
  | OverRows<Row, unknown>
  | Aggregate<Row, unknown>
  | WindowFunction<Row, unknown>
>;

/** The row that `annotate` gives. A new column takes the place of one with its name. */
export type Annotated<Row, Given> =
  IsAny<Row> extends true
    ? Untyped
    : Row extends unknown
      ? Flat<Omit<Row, keyof Given> & Summary<Given>>
      : never;

export interface AnnotateOptions<Row> extends Partial<ForRows<Row>> {
  /** The key or keys of a row's group. With none, all rows are one group. */
  readonly by?: FieldLike<Row, unknown> | readonly FieldLike<Row, unknown>[] | undefined;
  /** The order within a group, as `sort` takes it. With none, it is the order in which the rows come. */
  readonly order?: OrderBy<Row> | readonly OrderBy<Row>[] | undefined;
}

/** With no `window`, it is an aggregate over the whole group. */
export interface AddedColumn extends SummaryColumn {
  readonly window?: WindowCall | undefined;
}

/** A column that `annotate` adds: one of its `totals`, or else a function of the row. */
export type OutputColumn = { readonly name: string; readonly who: string } & (
  | { readonly total: number; readonly field?: undefined }
  | { readonly total?: undefined; readonly field: Evaluator; readonly usesTotals: boolean }
);

/** The arguments of `annotate`, checked. */
export interface Annotation {
  /** Each distinct aggregate and window function. */
  readonly totals: readonly AddedColumn[];
  readonly columns: readonly OutputColumn[];
  /** In a calculation, each total is replaced by a node like this, which reads `current`. */
  readonly slots: ReadonlyMap<Node, number>;
  /** The values of the totals for one row. Set them before evaluating a column that `usesTotals`. */
  readonly current: unknown[];
  readonly by: readonly Evaluator[];
  readonly order: readonly unknown[];
  /** The source of each column that is not simply a total. */
  readonly sources: ReadonlyMap<string, Node>;
}

function addedColumn(name: string, who: string, entry: unknown): AddedColumn | undefined {
  const window = windowCallOf(entry);
  const aggregate = window ? window.aggregate : aggregateCallOf(entry);
  const called = aggregate ?? window;
  const field = (entry as Aggregate | undefined)?.of;
  return called && { name, who: `${who}: ${called.definition.name}()`, window, aggregate, field };
}

const isSameTotal = (a: AddedColumn, b: AddedColumn): boolean =>
  a.window?.definition === b.window?.definition &&
  String(a.window?.settings) === String(b.window?.settings) &&
  isSameColumn(a, b);

export const dependsOnOrder = ({ window, aggregate }: AddedColumn): boolean =>
  window !== undefined || aggregate?.definition.dependsOnOrder === true;

/** True for `rank` in place of `rank()`, which would otherwise be called on each row. */
const isUncalled = (entry: unknown): boolean => [count, rank, rowNumber].includes(entry as never);

export function annotationOf(given: unknown, options: AnnotateOptions<never> = {}): Annotation {
  if (!isPlainObject(given) || isAggregate(given) || Object.keys(given).length === 0)
    reject('annotate()', 'an object of columns, such as { place: rowNumber() }', given);
  checkOptions('annotate()', options, { by: ANYTHING, order: ANYTHING });
  const totals: AddedColumn[] = [];
  const slots = new Map<Node, number>();
  const current: unknown[] = [];
  const sources = new Map<string, Node>();

  function indexOf(total: AddedColumn): number {
    const index = totals.findIndex((other) => isSameTotal(total, other));
    return index < 0 ? totals.push(total) - 1 : index;
  }

  const columns = Object.entries(given).map(([name, entry]): OutputColumn => {
    const who = `annotate(): ${showKey(name)}`;
    const total = typeof entry === 'function' ? undefined : addedColumn(name, who, entry);
    if (total) return { name, who, total: indexOf(total) };
    if (typeof entry !== 'function' || isUncalled(entry))
      reject(
        who,
        'an expression, an aggregate such as sum(F.price), or a window function such as rank()',
        entry,
      );
    sources.set(name, fieldNode(who, entry));
    const calculation = calculationOf(entry);
    if (!calculation) return { name, who, field: entry as Evaluator, usesTotals: false };
    const tree = replaceTotals(who, calculation, ({ column }) => {
      const index = indexOf(addedColumn(name, who, column)!);
      const slot = functionNode(() => current[index]);
      slots.set(slot, index);
      return slot;
    });
    return { name, who, field: createExpression(tree, true), usesTotals: true };
  });
  const [by, order] = [options.by, options.order].map((keys) =>
    keys === undefined ? [] : [keys].flat(),
  ) as [unknown[], unknown[]];
  for (const { who, window } of order.length ? [] : totals) {
    const advice = window?.definition.withoutOrder;
    if (advice)
      throw new TypeError(
        `${who} needs the option order, as in { order: F.total.desc() }, ${advice}.`,
      );
  }
  return {
    totals,
    columns,
    slots,
    current,
    sources,
    by: by.map((key) => checkedField('annotate(): by', key)),
    order,
  };
}
