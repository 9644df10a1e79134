import { F } from '../../../core/builder/roots';
import type { Evaluator } from '../../../core/operators/Operator';
import type { Context } from '../translate/values/Context';
import type { Fields } from '../translate/values/Value';
import { nestedIfGroupedOrPaged } from './nested';
import type { Select } from './Select';
import { summarize } from './summarize';
import { withFirstOfGroup } from './withFirstOfGroup';

export function firstOfEach(given: Select, key: Evaluator, context: Context): Select {
  const [select, isFirst] = withFirstOfGroup(
    nestedIfGroupedOrPaged(given, context),
    [key],
    context,
  );
  return { ...select, where: [isFirst] };
}

/** Equal rows are one group, and so it does not matter which of them is kept. */
export function distinctRows(given: Select, isOrderUsedLater: boolean, context: Context): Select {
  const { row, table } = given;
  if (context.setup.hasKey && row.type === 'fields' && row.entries === table?.entries) return given;
  const columns = [{ name: 'row', who: 'distinct()', field: F as Evaluator }];
  const groups = summarize(given, columns, isOrderUsedLater, context);
  return { ...groups, row: (groups.row as Fields).entries.get('row')! };
}
