import { withJoins } from '../fragment/joins';
import { bound, joined, raw, sql, type Sql } from '../fragment/Sql';
import { all, ALWAYS, certain } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { orderBy } from '../translate/values/ordering';
import { isPaged, type Select } from './Select';
import { shortlisted } from './shortlist';

const count = (rows: number): Sql => bound(Math.min(rows, Number.MAX_SAFE_INTEGER));

/** The outermost `SELECT` keeps its order, and checks the settings that any part of it relies on. */
export function writeSelect(
  select: Select,
  columns: Sql | undefined,
  isOutermost: boolean,
  context: Context,
): Sql {
  const { grouping, order, limit, offset } = select;
  // With an aggregate, a group is one row even if nothing of it is wanted.
  const clauses = [
    sql`SELECT ${columns ?? raw(grouping ? 'count(*)' : '1')} FROM ${withJoins(shortlisted(select, context), select.joins)}`,
  ];
  const ordering =
    (isOutermost || isPaged(select)) &&
    (order.length || (context.isPaging && select.ties.length)) &&
    orderBy([...order, ...select.ties], context);
  const where = all([all(select.where), ...(isOutermost ? context.checks().map(certain) : [])]);
  if (where !== ALWAYS) clauses.push(sql`WHERE ${where.sql}`);
  if (grouping?.keys.length) clauses.push(sql`GROUP BY ${joined(grouping.keys)}`);
  else if (grouping?.isKeyed) clauses.push(raw('HAVING count(*) > 0'));
  if (ordering) clauses.push(ordering);
  if (isPaged(select))
    clauses.push(sql`LIMIT ${limit < Infinity ? count(limit) : context.dialect.noLimit}`);
  if (offset > 0) clauses.push(sql`OFFSET ${count(offset)}`);
  return joined(clauses, ' ');
}
