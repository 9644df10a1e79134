import type { Evaluator } from '../../../core/operators/Operator';
import { valuesFor } from '../../../core/values/rowErrors';
import { drain } from '../cursors/consuming';
import type { Cursor, Poll } from '../cursors/Cursor';

/**
 * Reads all the items and each function's results, and passes both to `use`. Unless the items are
 * in memory, the functions are called as each item arrives, since that is when an async result is
 * available.
 */
export function readColumns<Item, Result>(
  cursor: Cursor<Item>,
  fns: readonly Evaluator[],
  use: (items: readonly Item[], columns: unknown[][]) => Result,
): Poll<Result> {
  const { array } = cursor;
  if (array)
    return () =>
      use(
        array,
        fns.map((fn) => valuesFor(array, fn)),
      );
  const items: Item[] = [];
  const columns = fns.map((): unknown[] => []);
  function add(item: Item): void {
    items.push(item);
    for (let k = 0; k < fns.length; k++) columns[k]!.push(fns[k]!(item));
  }
  return drain(cursor, add, () => use(items, columns));
}
