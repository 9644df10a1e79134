import type { Evaluator } from '../../../core/operators/Operator';
import { op, raw } from '../fragment/Sql';
import { certain } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { computed, type Condition, type Scalar, type Tuple } from '../translate/values/Value';
import { nested } from './nested';
import { RowWindow } from './RowWindow';
import type { Select } from './Select';

/** The same rows, and a test for being the first of those that have the same keys. */
export function withFirstOfGroup(
  select: Select,
  keys: readonly Evaluator[],
  context: Context,
): [Select, isFirst: Condition] {
  const place = new RowWindow(select, keys, [], context).inOrder(raw('row_number()'));
  const items = [select.row, computed('int', place, false)];
  const outer = nested({ ...select, row: { type: 'tuple', items } }, context);
  const [row, number] = (outer.row as Tuple).items;
  return [{ ...outer, row: row! }, certain(op`${(number as Scalar).sql} = 1`)];
}
