import type { SortKey } from '../../../core/ast/nodes';
import { operandNode } from '../../../core/builder/operands';
import {
  type AddedColumn,
  type Annotation,
  dependsOnOrder,
} from '../../../functions/columns/annotationOf';
import { op, raw, sql, type Sql } from '../fragment/Sql';
import { refuse, speakingOf } from '../fragment/TranslationError';
import { AGGREGATES, countWhere, medianBy } from '../translate/functions/aggregates';
import { testOf, valueOf } from '../translate/translate';
import { ALWAYS } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { ascending } from '../translate/values/ordering';
import { comparable, identity, opened, scalar } from '../translate/values/scalars';
import {
  computed,
  isMissingConstant,
  type Scalar,
  type Tuple,
  type Value,
  withSignedZero,
} from '../translate/values/Value';
import { nested, settled } from './nested';
import { withoutTies } from './places';
import { RowWindow } from './RowWindow';
import type { Select } from './Select';

const wholeNumber = (number: Sql): Scalar => computed('int', number, false);

const argumentOf = ({ field }: AddedColumn, { scope }: RowWindow): Value =>
  valueOf(operandNode(field), scope);

/**
 * Neither database has `countDistinct` or `median` over a window. They are made from these numbers,
 * which a subquery has to work out first.
 */
function numbersFor(column: AddedColumn, window: RowWindow): Scalar[] {
  const { aggregate } = column;
  if (aggregate !== 'countDistinct' && aggregate !== 'median') return [];
  const value = comparable(argumentOf(column, window), window.context);
  if (aggregate === 'countDistinct')
    return [wholeNumber(window.numberAmongEquals(identity(value, window.context)))];
  if (column.window)
    refuse('SQL has no running median. Use running(mean()), or the median of the whole group.');
  return [window.numberBy(ascending(value)), window.wholeGroup(sql`count(${value.sql})`)].map(
    wholeNumber,
  );
}

function previous(value: Value, { inOrder, context }: RowWindow): Value {
  const lag = (own: Sql): Sql => inOrder(sql`lag(${own})`);
  if (isMissingConstant(value)) return value;
  if (value.type === 'json') return { ...value, sql: lag(opened(value, context)), isColumn: false };
  const single = scalar(value, context);
  const { kind, mayBeNaN, isDouble, isWhole, name } = single;
  return {
    ...computed(kind, lag(withSignedZero(single)), true),
    mayBeNaN,
    isDouble,
    isWhole,
    name,
  };
}

function aggregated(
  column: AddedColumn,
  [place, count]: readonly Scalar[],
  window: RowWindow,
): Value {
  const { name, field } = column;
  const aggregate = column.aggregate!;
  const { context } = window;
  const over = column.window
    ? window.soFar
    : aggregate === 'list'
      ? window.wholeGroupInOrder
      : window.wholeGroup;
  if (aggregate === 'count')
    return countWhere(field ? testOf(operandNode(field), window.scope) : ALWAYS, over);
  const value = comparable(argumentOf(column, window), context);
  if (aggregate === 'countDistinct')
    return wholeNumber(over(sql`count(${value.sql}) FILTER (WHERE ${place!.sql} = 1)`));
  if (aggregate !== 'median')
    return AGGREGATES[aggregate](value, { context, order: [], name, over });

  const middle = (number: Sql, step: string): Sql =>
    over(sql`max(${number}) FILTER (WHERE ${place!.sql} = (${count!.sql} + ${raw(step)}) / 2)`);
  return medianBy(
    (number) => op`${op`${middle(number, '1')} + ${middle(number, '2')}`} / 2`,
    value,
    context,
  );
}

function columnValue(column: AddedColumn, numbers: readonly Scalar[], window: RowWindow): Value {
  if (column.window === 'rowNumber') return wholeNumber(window.inOrder(raw('row_number()')));
  if (column.window === 'rank') return wholeNumber(window.withTies(raw('rank()')));
  if (column.window === 'previous') return previous(argumentOf(column, window), window);
  return aggregated(column, numbers, window);
}

const tupleOf = (items: readonly Value[]): Tuple => ({ type: 'tuple', items });

export function annotated(
  given: Select,
  { columns, by }: Annotation,
  order: readonly SortKey[],
  context: Context,
): Select {
  let select = (columns.some(dependsOnOrder) ? withoutTies : settled)(given, context);
  let window = new RowWindow(select, by, order, context);
  let numbers = columns.map((column) => speakingOf(column.who, () => numbersFor(column, window)));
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

  if (select.row.type !== 'fields')
    refuse('It needs rows with columns. Make them with map(record({ … })).');
  const entries = new Map(select.row.entries);
  columns.forEach((column, k) =>
    entries.set(
      column.name,
      speakingOf(column.who, () => columnValue(column, numbers[k]!, window)),
    ),
  );
  // SQL works out windows after its other clauses, so every later step has to stand outside.
  return nested({ ...select, row: { ...select.row, entries } }, context);
}
