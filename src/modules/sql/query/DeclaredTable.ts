import type { Joins } from '../fragment/joins';
import { joined, sql } from '../fragment/Sql';
import { TranslationError } from '../fragment/TranslationError';
import { outputFor, type Output } from '../results/rowReader';
import { nameOfTable, type TableSchema } from '../schema/TableSchema';
import { selectFrom, type BaseTable, type Select } from '../statement/Select';
import { Context, type Setup } from '../translate/values/Context';
import { byKey, type OrderTerm } from '../translate/values/ordering';
import { columnsAt, keyIn, tableRow, tableSql } from '../translate/values/tableRow';
import type { Value } from '../translate/values/Value';
import type { Engine } from './Engine';

/** A declared table, from which every query on it starts. It builds what they all share once. */
export class DeclaredTable {
  readonly setup: Setup;
  readonly #base: BaseTable;
  readonly #ties: readonly OrderTerm[];
  /** How to select and read the whole row, which is what most queries give. */
  readonly #output: Output;

  /** `group` has the tables that were declared with it, and itself. */
  constructor(
    readonly engine: Engine,
    readonly schema: TableSchema,
    group: readonly TableSchema[],
  ) {
    const { dialect, decimal } = engine;
    const tableNames = new Set(group.map((table) => nameOfTable(table).toLowerCase()));
    const { textOrder, key, columns } = schema;
    this.setup = { dialect, decimal, textOrder, tableNames, hasKey: key.length > 0 };

    const context = new Context(this.setup);
    const alias = dialect.quote(nameOfTable(schema));
    const entries = columnsAt(schema, alias, context);
    const names = new Set([...columns.values()].map(({ sqlName }) => sqlName));
    const list = joined([...names].map((name) => sql`${alias}.${dialect.quote(name)}`));
    this.#base = {
      from: tableSql(schema, context),
      alias,
      columns: list,
      columnCount: names.size,
      entries,
    };
    this.#ties = keyIn(schema, entries).map(byKey);
    this.#output = outputFor({ type: 'fields', entries }, context);
  }

  /** A `SELECT` of all its rows. Each statement needs its own, since joins are added to it. */
  newSelect(): Select {
    const { from, entries } = this.#base;
    const joins: Joins = [];
    const row = tableRow(this.schema, entries, joins);
    return { ...selectFrom({ from, joins }, row, [], this.#ties), table: this.#base };
  }

  /**
   * Adds a hint about relations to a refusal. The usual advice to continue in memory would mislead,
   * since a fetched row has no relations.
   */
  withRelationHint<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof TranslationError) || !this.schema.relations.size) throw error;
      throw new TranslationError(
        `${error.message} Fetch the related rows that you need there first, with map(record({ … })).`,
      );
    }
  }

  outputOf(row: Value, context: Context): Output {
    if (row.type !== 'fields' || row.entries !== this.#base.entries) return outputFor(row, context);
    for (const setting of this.#output.settings) context.settings.add(setting);
    return this.#output;
  }
}
