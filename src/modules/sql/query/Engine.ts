import { reject } from '../../../core/values/errors';
import { type Dictionary, isArray, isAsyncIterable, isIterable } from '../../../core/values/kinds';
import type { CatalogueSource } from '../catalogue/lookUp';
import type { Catalogue } from '../dialects/Catalogue';
import type { Dialect } from '../dialects/Dialect';
import type { Sql } from '../fragment/Sql';
import type { RowReader } from '../results/rowReader';
import type { DecimalClass } from '../translate/values/Context';
import { explainFailure } from './explainFailure';
import { toStatement } from './render';
import type { Rows, Run, Statement } from './Statement';

/** A database, reached through the user's `run` function. */
export class Engine implements CatalogueSource {
  readonly #run: Run | undefined;

  constructor(
    readonly dialect: Dialect,
    readonly catalogue: Catalogue,
    run: Run | undefined,
    readonly decimal: DecimalClass | undefined,
  ) {
    this.#run = run;
  }

  async ask(statement: Sql): Promise<Dictionary[]> {
    return (await this.collect(toStatement(statement, this.dialect), (row) => row)) as Dictionary[];
  }

  async collect(statement: Statement, read: RowReader): Promise<unknown[]> {
    try {
      const rows = await this.#rowsOf(statement);
      // Not `map`, since some drivers' arrays are of a class of their own.
      if (isArray(rows)) return Array.from(rows, read);
      const results = [];
      for await (const row of rows) results.push(read(row));
      return results;
    } catch (error) {
      throw await this.#explained(error, statement);
    }
  }

  /** Translates when the first row is asked for, so that a refusal is a rejection like any other. */
  async *stream(translate: () => [Statement, RowReader]): AsyncGenerator<unknown> {
    const [statement, read] = translate();
    try {
      for await (const row of await this.#rowsOf(statement)) yield read(row);
    } catch (error) {
      throw await this.#explained(error, statement);
    }
  }

  async #rowsOf({ text, values }: Statement): Promise<Rows> {
    const run = this.#run;
    if (!run)
      throw new TypeError(
        'This query has nothing to run on. Give postgres() or sqlite() a function that runs SQL, or use toSQL().',
      );
    const rows = await run(text, values);
    if (typeof rows === 'string' || !(isIterable(rows) || isAsyncIterable(rows))) {
      reject(
        'A query',
        "run() to give an array or an iterable of rows, such as a result's .rows",
        rows,
      );
    }
    return rows;
  }

  /** A streaming driver may fail at any row, so this wraps all the reading. */
  async #explained(error: unknown, { text }: Statement): Promise<unknown> {
    return this.#run ? explainFailure(error, text, this.#run, this.dialect.assumptions) : error;
  }
}
