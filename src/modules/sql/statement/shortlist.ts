// A sort with `take` should read only its first rows from an index. If the index's order is only
// close to ours, we take its first rows, add all that are close to the last of them, and sort this
// short list exactly.
import type { NearOrder } from '../dialects/Dialect';
import { withJoins } from '../fragment/joins';
import { bound, joined, junction, raw, sql, type Sql } from '../fragment/Sql';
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
  const { from, columns, columnCount, alias } = table!;
  const [first, edge] = [context.alias('first'), context.alias('edge')];
  const limit = bound(count);
  const isDescending = direction === 'desc';
  const placed = all([certain(near.isPlaced), ...where]).sql;
  // The columns are renamed, since one of them may be called `place`.
  const renamed = joined(Array.from({ length: columnCount }, (_, i) => raw(`c${i + 1}`)));
  const firstRows = sql`SELECT ${columns}, ${near.key} FROM ${withJoins(from, joins)} WHERE ${placed} ORDER BY ${near.key}${raw(isDescending ? ' DESC' : '')} LIMIT ${limit}`;
  const last = isDescending ? 'min' : 'max';
  // The rows that pass a filter may lie far apart, with most of the table between them.
  const reusesFirstRows = near.reusesFirstRows && where.length > 0;
  const [lowest, highest] = reusesFirstRows ? [last, last] : ['min', 'max'];
  // The slack is added here, since a foreign server is sent no arithmetic on times.
  const slack = (sign: string): Sql => (near.slack ? sql` ${raw(sign)} ${near.slack}` : raw(''));
  const edges = sql`SELECT ${raw(lowest)}(place)${slack('-')} AS low, ${raw(highest)}(place)${slack('+')} AS high, count(*) AS found FROM ${first}`;
  const [low, high] = [sql`(SELECT low FROM ${edge})`, sql`(SELECT high FROM ${edge})`];

  const rowsWhere = (test: Sql): Sql => sql`SELECT ${columns} FROM ${from} WHERE ${test}`;
  let rows = rowsWhere(near.within(low, high));
  if (reusesFirstRows) {
    const isBeforeEdge = isDescending ? sql`place > ${high}` : sql`place < ${low}`;
    rows = sql`${rows} UNION ALL SELECT ${renamed} FROM ${first} WHERE ${isBeforeEdge}`;
  }
  if (near.isMissing) {
    // Missing values that sort last are not even looked at while there are enough others.
    const areNeeded = missing === 'last' ? [sql`(SELECT found FROM ${edge}) < ${limit}`] : [];
    rows = sql`${rows} UNION ALL ${rowsWhere(junction('AND', [near.isMissing, ...areNeeded]))}`;
  }
  return sql`(WITH ${first} (${renamed}, place) AS (${firstRows}), ${edge} AS (${edges}) ${rows}) AS ${alias}`;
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
