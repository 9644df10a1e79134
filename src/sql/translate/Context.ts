import type { Setting } from '../dialects/assumptions';
import type { Dialect } from '../dialects/Dialect';
import { raw, sql, type Sql } from '../source/Sql';

export type TextOrder = 'codePoint' | 'database';

/** Longer SQL is not written twice, or nested steps would double it again and again. */
const REPEATABLE_LENGTH = 300;

/** What holds for one whole statement. */
export class Context {
  #aliases = 0;
  /** The engine's settings that the statement relies on, and so has to check. */
  readonly settings = new Set<Setting>();

  constructor(
    readonly dialect: Dialect,
    readonly textOrder: TextOrder,
    readonly tableName: string,
    /** Has the table a key? Then no two rows ever tie. */
    readonly hasKey: boolean,
  ) {}

  /** A name for a subquery, which hides no other. */
  alias(prefix: string): Sql {
    const name = `${prefix}${++this.#aliases}`;
    return name === this.tableName.toLowerCase() ? this.alias(prefix) : raw(name);
  }

  /** For SQL that needs a value more than once. */
  readonly reusing = (value: Sql, use: (value: Sql) => Sql): Sql => {
    if (value.text.length <= REPEATABLE_LENGTH) return use(value);
    const alias = this.alias('v');
    // The limit keeps the planner from writing the value out again.
    return sql`(SELECT ${use(sql`${alias}.value`)} FROM (SELECT ${value} AS value LIMIT 1) AS ${alias})`;
  };

  /** Tests that are true, or raise an error that names the setting. */
  checks(): Sql[] {
    return [...this.settings].flatMap((setting) => this.dialect.assumptions.checks[setting] ?? []);
  }
}
