import { checkedField } from '../../core/builder/operands';
import type { Evaluator } from '../../core/operators/Operator';
import type { FieldLike, ForRows, OrderBy } from '../../core/types/helpers';
import { checkOptions, reject } from '../../core/values/errors';
import { isPlainObject } from '../../core/values/kinds';
import { showKey } from '../../core/values/show';
import { ANYTHING } from '../../internal/steps/optionRules';
import { isAggregate } from '../aggregate/Aggregate';
import { isAggregateName } from '../aggregate/functions';
import { isWindowFunction, type WindowName } from '../window/WindowFunction';
import type { SummaryColumn } from './columnsOf';

export interface AnnotateOptions<Row> extends Partial<ForRows<Row>> {
  /** The key or keys of a row's group. With none, all rows are one group. */
  readonly by?: FieldLike<Row, unknown> | readonly FieldLike<Row, unknown>[] | undefined;
  /** The order within a group, as `sort` takes it. With none, it is the order in which the rows come. */
  readonly order?: OrderBy<Row> | readonly OrderBy<Row>[] | undefined;
}

/** With no `window`, it is an aggregate over the whole group. */
export interface AddedColumn extends SummaryColumn {
  readonly window?: WindowName;
}

/** The arguments of `annotate`, checked. */
export interface Annotation {
  readonly columns: readonly AddedColumn[];
  readonly by: readonly Evaluator[];
  readonly order: readonly unknown[];
}

function addedColumn([name, entry]: [string, unknown]): AddedColumn {
  const who = `annotate(): ${showKey(name)}`;
  if (isWindowFunction(entry)) {
    const { name: window, aggregate, of: field } = entry;
    return { name, who: `${who}: ${aggregate ?? window}()`, window, aggregate, field };
  }
  if (isAggregate(entry) && isAggregateName(entry.name))
    return { name, who: `${who}: ${entry.name}()`, aggregate: entry.name, field: entry.of };
  return reject(
    who,
    'an aggregate such as sum(F.price), or rowNumber(), rank(), running() or previous() (for a value of the row alone, use map())',
    entry,
  );
}

export const dependsOnOrder = ({ window, aggregate }: AddedColumn): boolean =>
  window !== undefined || aggregate === 'list';

export function annotationOf(given: unknown, options: AnnotateOptions<never> = {}): Annotation {
  if (!isPlainObject(given) || isAggregate(given) || Object.keys(given).length === 0)
    reject('annotate()', 'an object of columns, such as { place: rowNumber() }', given);
  checkOptions('annotate()', options, { by: ANYTHING, order: ANYTHING });
  const columns = Object.entries(given).map(addedColumn);
  const [by, order] = [options.by, options.order].map((keys) =>
    keys === undefined ? [] : [keys].flat(),
  ) as [unknown[], unknown[]];
  const ranked = columns.find(({ window }) => window === 'rank');
  if (ranked && order.length === 0) {
    throw new TypeError(
      `${ranked.who} needs the option order, as in { order: F.total.desc() }, or every row would tie. To number the rows as they come, use rowNumber().`,
    );
  }
  return { columns, by: by.map((key) => checkedField('annotate(): by', key)), order };
}
