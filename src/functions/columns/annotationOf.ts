import { checkedField } from '../../core/builder/operands';
import type { Evaluator } from '../../core/operators/Operator';
import type { FieldLike, Flat, ForRows, IsAny, OrderBy, Untyped } from '../../core/types/helpers';
import { checkOptions, reject } from '../../core/values/errors';
import { isPlainObject } from '../../core/values/kinds';
import { showKey } from '../../core/values/show';
import { ANYTHING } from '../../internal/steps/optionRules';
import { aggregateCallOf } from '../aggregate';
import { isAggregate, type Aggregate } from '../aggregate/Aggregate';
import { windowCallOf, type WindowCall } from '../window';
import type { WindowFunction } from '../window/WindowFunction';
import type { Summary, SummaryColumn } from './columnsOf';

/** What `annotate` takes, by the name of their column. */
export type AddedColumns<Row> = Record<
  string,
  Aggregate<Row, unknown> | WindowFunction<Row, unknown>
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

/** The arguments of `annotate`, checked. */
export interface Annotation {
  readonly columns: readonly AddedColumn[];
  readonly by: readonly Evaluator[];
  readonly order: readonly unknown[];
}

function addedColumn([name, entry]: [string, unknown]): AddedColumn {
  const who = `annotate(): ${showKey(name)}`;
  const window = windowCallOf(entry);
  const aggregate = window ? window.aggregate : aggregateCallOf(entry);
  const called = aggregate ?? window;
  if (called)
    return {
      name,
      who: `${who}: ${called.definition.name}()`,
      window,
      aggregate,
      field: (entry as Aggregate).of,
    };
  return reject(
    who,
    'an aggregate such as sum(F.price), or rowNumber(), rank(), running() or previous() (for a value of the row alone, use map())',
    entry,
  );
}

export const dependsOnOrder = ({ window, aggregate }: AddedColumn): boolean =>
  window !== undefined || aggregate?.definition.dependsOnOrder === true;

export function annotationOf(given: unknown, options: AnnotateOptions<never> = {}): Annotation {
  if (!isPlainObject(given) || isAggregate(given) || Object.keys(given).length === 0)
    reject('annotate()', 'an object of columns, such as { place: rowNumber() }', given);
  checkOptions('annotate()', options, { by: ANYTHING, order: ANYTHING });
  const columns = Object.entries(given).map(addedColumn);
  const [by, order] = [options.by, options.order].map((keys) =>
    keys === undefined ? [] : [keys].flat(),
  ) as [unknown[], unknown[]];
  for (const { who, window } of order.length ? [] : columns) {
    const advice = window?.definition.withoutOrder;
    if (advice)
      throw new TypeError(
        `${who} needs the option order, as in { order: F.total.desc() }, ${advice}.`,
      );
  }
  return { columns, by: by.map((key) => checkedField('annotate(): by', key)), order };
}
