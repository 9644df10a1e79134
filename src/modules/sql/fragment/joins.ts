import { joined, raw, sql, type Sql } from './Sql';
import { refuse } from './TranslationError';

export interface Join {
  readonly kind: 'JOIN' | 'LEFT JOIN' | 'CROSS JOIN';
  readonly table: Sql;
  readonly on?: Sql;
}

/**
 * What follows the first table of one `FROM` clause. It grows as expressions read relations, so the
 * clause is written only after everything else that belongs to its `SELECT`.
 */
export type Joins = Join[];

/** SQLite's limit. */
const MAX_TABLES = 64;

export function withJoins(first: Sql, joins: readonly Join[]): Sql {
  if (!joins.length) return first;
  if (joins.length >= MAX_TABLES)
    refuse(`It joins more than ${MAX_TABLES} tables. Follow fewer relations.`);
  const clauses = joins.map(({ kind, table, on }) =>
    on ? sql`${raw(kind)} ${table} ON ${on}` : sql`${raw(kind)} ${table}`,
  );
  return joined([first, ...clauses], ' ');
}
