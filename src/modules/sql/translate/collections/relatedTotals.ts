// An aggregate over a row's related rows is usually a correlated subquery, which the database runs
// once for each row. If every row needs it, one join to the grouped table reads far fewer pages.
import { caseOf, joined, op, raw, sql, type Sql } from '../../fragment/Sql';
import { NEVER } from '../values/conditions';
import type { Context } from '../values/Context';
import type { ItemRows, Match } from '../values/Value';
import { selectFromItems } from './itemRows';

/** Two uses of one aggregate differ only in the alias of their table. */
function identityOf(subquery: Sql, { alias }: Match): string {
  const text = subquery.text.replaceAll(new RegExp(`(?<![\\w"])${alias.text}(?![\\w"])`, 'g'), '');
  return JSON.stringify([text, subquery.parameters]);
}

function joinGrouped(aggregate: Sql, rows: ItemRows, match: Match, context: Context): Sql {
  const alias = context.alias('totals');
  const keyName = (i: number): Sql => raw(`key${i + 1}`);
  const keys = match.columns.map(([, other]) => other);
  const columns = joined([
    ...keys.map((key, i) => sql`${key} AS ${keyName(i)}`),
    sql`${aggregate} AS total`,
  ]);
  // The first conditions are those that tie the rows to their parent.
  const allRows = { ...rows, where: rows.where.slice(keys.length) };
  const matches = match.columns.map(([own], i) => op`${sql`${alias}.${keyName(i)}`} = ${own}`);
  match.joins.push({
    kind: 'LEFT JOIN',
    table: sql`(${selectFromItems(columns, allRows)} GROUP BY ${joined(keys)}) AS ${alias}`,
    on: joined(matches, ' AND '),
  });
  const ofNoRows = sql`(${selectFromItems(aggregate, { ...rows, where: [NEVER] })})`;
  return caseOf([[sql`${alias}.${keyName(0)} IS NULL`, ofNoRows]], sql`${alias}.total`);
}

/** The value of an aggregate over a list's rows, as the `SELECT` around the list reads it. */
export function totalOf(aggregate: Sql, rows: ItemRows, context: Context): Sql {
  const subquery = sql`(${selectFromItems(aggregate, rows)})`;
  const { match } = rows;
  // A join would also evaluate the rows that belong to no parent, and one of those might fail.
  if (!match || subquery.canFail || !context.dialect.groupsRelatedRows) return subquery;

  const { correlated, toGroup, grouped } = context.relatedTotals;
  const identity = identityOf(subquery, match);
  if (!toGroup.has(identity)) {
    correlated.push({ identity, subquery, joins: match.joins });
    return subquery;
  }
  if (!grouped.has(identity)) grouped.set(identity, joinGrouped(aggregate, rows, match, context));
  return grouped.get(identity)!;
}
