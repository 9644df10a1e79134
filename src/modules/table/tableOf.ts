// The three ways to give a writer its table: a view and rows, rows alone, or what `pivot` gives.
import { checkNoExtra } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { isArray, isAsyncIterable, isIterable, isPlainObject } from '../../core/values/kinds';
import { isView } from '../../core/view/SView';
import { inferView } from './inferView';
import { checkSyncRows, type TableView } from './readTable';

/** What a writer takes in place of a view and rows. */
export type BareRows =
  | (Iterable<unknown> & object)
  | { readonly view: TableView<never>; readonly rows: Iterable<unknown> };

const hasOwnView = (
  value: unknown,
): value is { view: TableView<unknown>; rows: Iterable<unknown> } =>
  isPlainObject(value) && isView(value.view);

/** A writer's arguments, whichever form they came in. Nothing but the view has been checked. */
export function tableOf<Options>(
  who: string,
  [first, ...rest]: readonly unknown[],
): [view: TableView<unknown>, rows: Iterable<unknown>, options: Options] {
  const isViewFirst = isView(first);
  const [options = {}, ...extra] = rest.slice(isViewFirst ? 1 : 0) as [Options?];
  if (!isView(options) && !isIterable(options))
    checkNoExtra(who, extra, 'give all the options in one object');
  if (isViewFirst) return [first, rest[0] as Iterable<unknown>, options as Options];
  if (hasOwnView(first)) return [first.view, first.rows, options as Options];
  if (isView(options) || isIterable(options))
    reject(who, 'a view first, from SView() or inferView(), or else rows alone', first);
  if (!isIterable(first) && !isAsyncIterable(first))
    reject(who, 'rows, or else a view first and then rows', first);
  if (!isIterable(first)) {
    throw new TypeError(
      `${who} has to see all the rows to know their columns, and cannot wait for an async iterable. Collect them first, or stream them with csvLines(view, rows).`,
    );
  }
  checkSyncRows(who, first);
  // They are read once for the columns, and once for the cells.
  const rows = isArray(first) ? first : [...first];
  return [inferView(rows), rows, options as Options];
}
