import type { Sql } from '../fragment/Sql';
import type { Context, CorrelatedTotal } from '../translate/values/Context';
import { isPaged, type Select } from './Select';

/** Every column is written as `alias."name"`. */
const readsColumn = (text: string): boolean => text.includes('."');

/**
 * The aggregates over related rows that this `SELECT` would compute for every row of its table. The
 * query is translated again with those as joins. A filter on any column may leave only a few rows,
 * for which subqueries are faster, so there are none then.
 */
export function totalsToGroup(select: Select, context: Context): Set<string> {
  const totals = context.relatedTotals.correlated.filter(({ joins }) => joins === select.joins);
  if (!totals.length) return new Set();

  const withoutTotals = ({ text }: Sql): string =>
    totals.reduce((rest, { subquery }) => rest.replaceAll(subquery.text, ''), text);
  const filters = select.where.map((condition) => condition.sql);
  if (filters.map(withoutTotals).some(readsColumn)) return new Set();

  const usedIn = (parts: readonly Sql[]): CorrelatedTotal[] =>
    totals.filter(({ subquery }) => parts.some(({ text }) => text.includes(subquery.text)));
  const sortKeys = select.order.map(({ value }) => value.sql);
  const isLimited = !select.grouping && (context.isPaging || isPaged(select));
  // A limit stops the scan early, unless the rows are sorted by such an aggregate.
  if (isLimited && !usedIn(sortKeys.slice(0, 1)).length) return new Set();
  const needed = isLimited ? usedIn([...filters, ...sortKeys]) : totals;
  return new Set(needed.map(({ identity }) => identity));
}
