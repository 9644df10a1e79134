import { isSendable } from '../fragment/literals';
import { joined, sql, type Sql } from '../fragment/Sql';
import type { Context } from '../translate/values/Context';

/** PostgreSQL cuts a name at 63 bytes. */
const isUsable = (name: string): boolean =>
  name !== '' &&
  name !== '__proto__' &&
  isSendable(name) &&
  name.length + 2 * name.replace(/\p{ASCII}/gu, '').length <= 63;

/** The columns of one `SELECT`, each under a name of its own. */
export class SelectList {
  readonly #names = new Map<Sql, string>();
  /** In lower case, since SQLite ignores it. */
  readonly #taken = new Set<string>();
  readonly #items: Sql[] = [];

  constructor(readonly context: Context) {}

  /** Adds a column, and returns its name. That is `wanted` if it is usable and free. */
  add(value: Sql, wanted: string): string {
    let name = this.#names.get(value);
    if (name !== undefined) return name;
    name = wanted;
    for (
      let n = this.#items.length + 1;
      !isUsable(name) || this.#taken.has(name.toLowerCase());
      n++
    )
      name = `column${n}`;
    this.#names.set(value, name);
    this.#taken.add(name.toLowerCase());
    this.#items.push(sql`${value} AS ${this.context.dialect.quote(name)}`);
    return name;
  }

  /** `undefined` if nothing is selected. */
  toSql(): Sql | undefined {
    return this.#items.length ? joined(this.#items) : undefined;
  }
}
