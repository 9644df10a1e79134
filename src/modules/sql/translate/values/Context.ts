import type { Setting } from '../../dialects/assumptions';
import type { Dialect } from '../../dialects/Dialect';
import type { Joins } from '../../fragment/joins';
import { raw, sql, type Sql } from '../../fragment/Sql';
import type { TextOrder } from '../../schema/TableSchema';

/** decimal.js's `Decimal`, big.js's `Big`, or another class that is made from a number's text. */
export type DecimalClass<Instance = unknown> = new (text: string) => Instance;

/** What all the statements on one table share. */
export interface Setup {
  readonly dialect: Dialect;
  readonly decimal: DecimalClass | undefined;
  readonly textOrder: TextOrder;
  /** The names of all the tables that a statement may read, in lower case. */
  readonly tableNames: ReadonlySet<string>;
  /** True if the table has a key, so that no two rows ever tie. */
  readonly hasKey: boolean;
}

/** An aggregate over related rows that was written as a subquery. */
export interface CorrelatedTotal {
  /** It is the same for each use of the aggregate, and in each translation of the query. */
  readonly identity: string;
  readonly subquery: Sql;
  /** Those of the `SELECT` that has the parent row. */
  readonly joins: Joins;
}

interface RelatedTotals {
  readonly correlated: CorrelatedTotal[];
  /** The identities of those to write as joins, which an earlier translation has chosen. */
  readonly toGroup: ReadonlySet<string>;
  /** The values of those that have been joined, by identity. */
  readonly grouped: Map<string, Sql>;
}

/** Longer SQL is not written twice, or nested steps would double it again and again. */
const REPEATABLE_LENGTH = 300;

/** The state of translating one statement. */
export class Context {
  #aliases = 0;
  /** The engine's settings that the statement relies on, and so has to check. */
  readonly settings = new Set<Setting>();

  readonly dialect: Dialect;
  readonly relatedTotals: RelatedTotals;

  constructor(
    readonly setup: Setup,
    /**
     * True for `page`. Every step then has to keep its rows in an order with no ties, which an
     * insert does not disturb.
     */
    readonly isPaging = false,
    totalsToGroup: ReadonlySet<string> = new Set(),
  ) {
    this.relatedTotals = { correlated: [], toGroup: totalsToGroup, grouped: new Map() };
    this.dialect = setup.dialect;
  }

  /** A name for a subquery, which hides no other. */
  alias(prefix: string): Sql {
    const name = `${prefix}${++this.#aliases}`;
    return this.setup.tableNames.has(name) ? this.alias(prefix) : raw(name);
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
    const { settings, check } = this.dialect.assumptions;
    return [...this.settings].flatMap((setting) => settings[setting] ?? []).map(check);
  }
}
