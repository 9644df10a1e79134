// What the command asks of `toText` beyond its public options.

/** The key of the hooks among the options. It is registered, since the command is bundled separately. */
export const TABLE_HOOKS: unique symbol = Symbol.for('anyfield.tableHooks');

export interface TableHooks {
  /** Tells how to see the columns that do not fit. */
  readonly advice?: string;
  /** Each column's widths in earlier calls, by header. It is updated, so that the parts of one table line up. */
  readonly widths?: Map<string, { natural: number; least: number }>;
}
