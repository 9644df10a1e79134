import { operandNode } from '../../../core/builder/operands';
import type { AggregateName } from '../../../functions/aggregate';
import type { SummaryColumn } from '../../../functions/columns/planSummary';
import { extreme } from '../translate/functions/aggregates';
import { functionsOf } from '../translate/functions/tables';
import { scopeOf } from '../translate/scope';
import { valueOf } from '../translate/translate';
import { certain } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { nearOrderOf } from '../translate/values/ordering';
import { columnOf, type Scalar } from '../translate/values/Value';
import { isOwnColumn, selectFrom, type Select } from './Select';
import { firstRowsOf } from './shortlist';

/**
 * A faster form of a summary that is only the `min` or `max` of one column, for which the usual
 * form would read the whole table. Since there is no other aggregate, irrelevant rows can be
 * filtered out first.
 */
export function loneExtreme(
  rows: Select,
  columns: readonly SummaryColumn[],
  context: Context,
): Select | undefined {
  const { field } = columns[0]!;
  const extremes = columns
    .map(
      ({ aggregate }) =>
        aggregate && functionsOf(context).aggregates[aggregate.definition.name as AggregateName],
    )
    .map((entry) => (typeof entry === 'object' ? entry.extreme : undefined));
  const isLone = columns.every((column, i) => column.field === field && extremes[i]);
  const node = isLone ? operandNode(field) : undefined;
  const value = node && node.kind !== 'function' && valueOf(node, scopeOf(rows.row, context));
  const column = value && value.type === 'scalar' && columnOf(value);
  const near = column && nearOrderOf(value, context);
  if (!near) return undefined;

  function summary(of: Scalar, from: Select['from'], where: Select['where']): Select {
    const entries = new Map(
      columns.map(({ name }, i) => [name, extreme(extremes[i]!, of, context)]),
    );
    const select = selectFrom({ from, joins: rows.joins }, { type: 'fields', entries }, [], []);
    return { ...select, where, grouping: { keys: [], isKeyed: false } };
  }
  if (value.kind !== 'timestamp')
    return summary({ ...value, mayBeNaN: false }, rows.from, [
      certain(near.isPlaced),
      ...rows.where,
    ]);
  if (context.dialect.time.sortsAsStored || columns.length > 1 || !isOwnColumn(rows, column.sql))
    return undefined;
  const direction = extremes[0] === 'max' ? 'desc' : 'asc';
  return summary(
    value,
    firstRowsOf(rows, near, { direction, missing: 'last' }, 1, context),
    rows.where,
  );
}
