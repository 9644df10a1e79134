// A sort with `take` should read only its first rows from an index. If the index's order is only
// close to ours, it still shows roughly where the last of those rows is. Only the rows up to there
// are then sorted exactly.
import type { NearOrder } from '../dialects/Dialect';
import { withJoins } from '../fragment/joins';
import { bound, junction, raw, sql, type Sql } from '../fragment/Sql';
import { all, certain } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { sortsByColumn, type OrderTerm } from '../translate/values/ordering';
import { isOwnColumn, type Select } from './Select';

/** A subquery to use instead of the table, which has at least its first `count` rows in this order. */
export function firstRowsOf(
  { table, joins, where }: Select,
  near: NearOrder,
  { direction, missing }: Pick<OrderTerm, 'direction' | 'missing'>,
  count: number,
  context: Context,
): Sql {
  const { from, columns, alias } = table!;
  const [edges, first] = [context.alias('edges'), context.alias('first')];
  const limit = bound(count);
  const order = raw(direction === 'desc' ? ' DESC' : '');
  const placed = all([certain(near.isPlaced), ...where]).sql;
  const keys = sql`SELECT ${near.key} AS place FROM ${withJoins(from, joins)} WHERE ${placed} ORDER BY 1${order} LIMIT ${limit}`;
  // The slack is added here, since a foreign server is sent no arithmetic on times.
  const slack = (sign: string): Sql => (near.slack ? sql` ${raw(sign)} ${near.slack}` : raw(''));
  const found = sql`SELECT min(place)${slack('-')} AS low, max(place)${slack('+')} AS high, count(*) AS found FROM (${keys}) AS ${first}`;

  const rowsWhere = (test: Sql): Sql => sql`SELECT ${columns} FROM ${from} WHERE ${test}`;
  let rows = rowsWhere(
    near.within(sql`(SELECT low FROM ${edges})`, sql`(SELECT high FROM ${edges})`),
  );
  if (near.isMissing) {
    // Missing values that sort last are not even looked at while there are enough others.
    const areNeeded = missing === 'last' ? [sql`(SELECT found FROM ${edges}) < ${limit}`] : [];
    rows = sql`${rows} UNION ALL ${rowsWhere(junction('AND', [near.isMissing, ...areNeeded]))}`;
  }
  return sql`(WITH ${edges} AS (${found}) ${rows}) AS ${alias}`;
}

/** What a `SELECT` reads from: its source, or a shortlist of that where it would otherwise sort it all. */
export function shortlisted(select: Select, context: Context): Sql {
  const [first] = select.order;
  const count = select.offset + select.limit;
  const isWorthIt =
    first?.near &&
    isOwnColumn(select, first.column) &&
    Number.isSafeInteger(count) &&
    !sortsByColumn([...select.order, ...select.ties], context);
  return isWorthIt ? firstRowsOf(select, first.near!, first, count, context) : select.from;
}
