// `--limit` with `--per`. Ranking the rows with `annotate` would hold them all.
import { sortBy, toFn, tuple, type Comparator } from 'anyfield';
import { AsyncSequence } from 'anyfield/sequence';
import { KeyIndex } from '../../internal/keys/KeyIndex';
import type { Field, Row } from '../call/Row';

/** The rows that are held are not sorted again until there are at least this many. */
const SMALLEST_BATCH = 1_000;

/** A test that passes the first `limit` rows of each group. */
function firstRowsTest(keyOf: (row: Row) => unknown, limit: number): (row: Row) => boolean {
  const index = new KeyIndex();
  const counts: number[] = [];
  return (row) => {
    const group = index.idOf(keyOf(row), true)!;
    return (counts[group] = (counts[group] ?? 0) + 1) <= limit;
  };
}

/** The same as sorting by `order` and then keeping the first rows of each group, but it holds only about twice those. */
export function firstOfEachGroup(
  rows: AsyncSequence<Row>,
  keys: readonly Field[],
  limit: number,
  order: Comparator<Row> | undefined,
): AsyncSequence<Row> {
  const keyOf = toFn<Row, unknown>(keys.length === 1 ? keys[0]! : tuple(...keys));
  if (!order) return rows.filter(firstRowsTest(keyOf, limit));

  // The sort is stable and the survivors came before all later rows, so ties keep their order.
  const best = (held: Row[]): Row[] => sortBy(held, order).filter(firstRowsTest(keyOf, limit));
  let capacity = SMALLEST_BATCH;
  function add(held: Row[], row: Row): Row[] {
    if (held.push(row) < capacity) return held;
    const kept = best(held);
    capacity = Math.max(SMALLEST_BATCH, 2 * kept.length);
    return kept;
  }
  return AsyncSequence([rows]).flatMap(async (all) => best(await all.reduce(add, [])));
}
