import type { SortKey } from '../../../core/ast/nodes';
import { operandNode } from '../../../core/builder/operands';
import {
  type AddedColumn,
  type Annotation,
  dependsOnOrder,
} from '../../../functions/columns/annotationOf';
import type { WindowName } from '../../../functions/window';
import type { Over } from '../dialects/Dialect';
import { refuse, withErrorContext } from '../fragment/TranslationError';
import { supported } from '../translate/functions/FunctionTable';
import { aggregateSql, aggregateTranslation, functionsOf } from '../translate/functions/tables';
import { scopeOf } from '../translate/scope';
import { inputOf, valueOf } from '../translate/translate';
import type { Context } from '../translate/values/Context';
import { comparable } from '../translate/values/scalars';
import { type Scalar, type Tuple, type Value } from '../translate/values/Value';
import { nested, nestedIfGroupedOrPaged } from './nested';
import { withoutTies } from './places';
import { RowWindow } from './RowWindow';
import type { Select } from './Select';

/** The row numbers that a column's aggregate is made from, if SQL does not allow it over a window. */
function numbersFor(column: AddedColumn, window: RowWindow): Scalar[] {
  const { context, scope } = window;
  const overWindow = column.aggregate && aggregateTranslation(column.aggregate, context).overWindow;
  return (
    overWindow?.numbers(
      comparable(inputOf(column, scope), context),
      window,
      column.window !== undefined,
    ) ?? []
  );
}

function columnValue(column: AddedColumn, numbers: readonly Scalar[], window: RowWindow): Value {
  const { context, scope } = window;
  const value = (): Value => inputOf(column, scope);
  function aggregate(over: Over): Value {
    const group = { context, order: [], name: column.name, over };
    const { overWindow } = aggregateTranslation(column.aggregate!, context);
    return overWindow
      ? overWindow.total(
          comparable(value(), context),
          numbers,
          group,
          ...(column.aggregate!.settings as never[]),
        )
      : aggregateSql(column.aggregate!, value(), group);
  }

  if (!column.window)
    return aggregate(dependsOnOrder(column) ? window.wholeGroupInOrder : window.wholeGroup);
  const { definition, settings } = column.window;
  const translate = supported(functionsOf(context).windows[definition.name as WindowName]);
  return translate(window, { value, aggregate }, ...(settings as never[]));
}

const tupleOf = (items: readonly Value[]): Tuple => ({ type: 'tuple', items });

/** The same rows, and the value of each total for them. */
function withTotals(
  given: Select,
  { totals: columns, by }: Annotation,
  order: readonly SortKey[],
  context: Context,
): [Select, readonly Value[]] {
  let select = (columns.some(dependsOnOrder) ? withoutTies : nestedIfGroupedOrPaged)(
    given,
    context,
  );
  let window = new RowWindow(select, by, order, context);
  let numbers = columns.map((column) =>
    withErrorContext(column.who, () => numbersFor(column, window)),
  );
  if (numbers.flat().length) {
    const outer = nested(
      { ...select, row: tupleOf([select.row, ...numbers.map(tupleOf)]) },
      context,
    );
    const [row, ...handedOn] = (outer.row as Tuple).items;
    select = { ...outer, row: row! };
    window = new RowWindow(select, by, order, context);
    numbers = handedOn.map((tuple) => (tuple as Tuple).items as Scalar[]);
  }

  return [
    select,
    columns.map((column, k) =>
      withErrorContext(column.who, () => columnValue(column, numbers[k]!, window)),
    ),
  ];
}

export function annotated(
  given: Select,
  annotation: Annotation,
  order: readonly SortKey[],
  context: Context,
): Select {
  const { columns, slots } = annotation;
  let [select, totals] = annotation.totals.length
    ? withTotals(given, annotation, order, context)
    : [nestedIfGroupedOrPaged(given, context), []];
  const areAllTotals = columns.every(({ field }) => !field);
  // A calculation may repeat its operand or put it in a subquery, where a window function is not allowed.
  if (totals.length && !areAllTotals) {
    const outer = nested({ ...select, row: tupleOf([select.row, ...totals]) }, context);
    const [row, ...exported] = (outer.row as Tuple).items;
    [select, totals] = [{ ...outer, row: row! }, exported];
  }

  const { row } = select;
  if (row.type !== 'fields')
    refuse('It needs rows with columns. Make them with map(record({ … })).');
  const scope = {
    ...scopeOf(row, context),
    totals: new Map([...slots].map(([node, index]) => [node, totals[index]!])),
  };
  const entries = new Map(row.entries);
  for (const { name, field, total } of columns)
    entries.set(name, field ? valueOf(operandNode(field), scope) : totals[total]!);
  const extended = { ...select, row: { ...row, entries } };
  // SQL evaluates window functions after its other clauses, so every later step has to be in an outer query.
  return areAllTotals ? nested(extended, context) : extended;
}
