import type { Aggregate } from '../../aggregates/Aggregate';
import { type AnnotateOptions, annotationOf } from '../../aggregates/annotationOf';
import { columnsOf } from '../../aggregates/columnsOf';
import { count, max, mean, min, sum } from '../../aggregates/functions';
import { fieldNode } from '../../builder/operands';
import { F } from '../../builder/roots';
import { type UnnestOptions, unnestingOf } from '../../builder/unnesting';
import { toSortKeys } from '../../sort/by';
import type { FieldLike } from '../../types/helpers';
import { checkCount } from '../../values/checkCount';
import { reject } from '../../values/errors';
import { isArray, isAsyncIterable, isIterable } from '../../values/kinds';
import { outputFor, type RowReader } from '../results/rowReader';
import { speakingOf } from '../source/TranslationError';
import * as steps from '../statement/steps';
import { writeSelect } from '../statement/writeSelect';
import type { DeclaredTable, Run } from './DeclaredTable';
import { explainFailure } from './explainFailure';
import type { Query, Statement } from './Query';
import { toStatement } from './render';

/** The body of a query. `Query` says what its members mean. */
export class LazyQuery implements Record<keyof Query<unknown>, unknown> {
  readonly #table: DeclaredTable;
  readonly #steps: readonly steps.Step[];

  constructor(table: DeclaredTable, chain: readonly steps.Step[]) {
    this.#table = table;
    this.#steps = chain;
  }

  #then(step: steps.Step): LazyQuery {
    return new LazyQuery(this.#table, [...this.#steps, step]);
  }

  #translate(): [Statement, RowReader] {
    return speakingOf('The query', () => {
      const context = this.#table.newContext();
      const select = steps.applySteps(this.#table.select, this.#steps, context);
      const { columns, read, settings } =
        select.row === this.#table.select.row ? this.#table.output : outputFor(select.row, context);
      for (const setting of settings) context.settings.add(setting);
      return [toStatement(writeSelect(select, columns, true, context), context.dialect), read];
    });
  }

  async #run({ text, values }: Statement): Promise<Awaited<ReturnType<Run>>> {
    const { run } = this.#table;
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

  /** A driver that streams may fail at any row, so this stands around all the reading. */
  async #explained(error: unknown, { text }: Statement): Promise<unknown> {
    const { run, dialect } = this.#table;
    return run ? explainFailure(error, text, run, dialect.assumptions) : error;
  }

  async #aggregate(name: string, create: () => Aggregate): Promise<unknown> {
    const [row] = await this.summarize({ [name]: create() }).collect();
    return (row as Record<string, unknown>)[name];
  }

  filter(test: unknown): LazyQuery {
    return this.#then(steps.filter(fieldNode('filter()', test)));
  }

  sort(...keys: unknown[]): LazyQuery {
    return this.#then(steps.sort(toSortKeys(keys, 'sort()')));
  }

  take(rows: number): LazyQuery {
    checkCount('take()', rows, 0);
    return this.#then(steps.take(rows));
  }

  drop(rows: number): LazyQuery {
    checkCount('drop()', rows, 0);
    return this.#then(steps.drop(rows));
  }

  map(field: unknown): LazyQuery {
    return this.#then(steps.map(fieldNode('map()', field)));
  }

  unnest(path: unknown, options?: UnnestOptions): LazyQuery {
    return this.#then(steps.unnest(unnestingOf(path, options)));
  }

  summarize(columns: unknown): LazyQuery {
    return this.#then(steps.group(columnsOf(columns)));
  }

  annotate(columns: unknown, options?: AnnotateOptions<never>): LazyQuery {
    return this.#then(steps.annotate(annotationOf(columns, options)));
  }

  async collect(): Promise<unknown[]> {
    const [statement, read] = this.#translate();
    try {
      const rows = await this.#run(statement);
      // Not `map`, since some drivers' arrays are of a class of their own.
      if (isArray(rows)) return Array.from(rows, read);
      const results = [];
      for await (const row of rows) results.push(read(row));
      return results;
    } catch (error) {
      throw await this.#explained(error, statement);
    }
  }

  async first(): Promise<unknown> {
    return (await this.take(1).collect())[0];
  }

  count(...args: unknown[]): Promise<unknown> {
    return this.#aggregate('count', () =>
      args.length ? reject('count()', 'no argument (see filter())', args[0]) : count(),
    );
  }

  sum(key: FieldLike = F): Promise<unknown> {
    return this.#aggregate('sum', () => sum(key));
  }

  mean(key: FieldLike = F): Promise<unknown> {
    return this.#aggregate('mean', () => mean(key));
  }

  min(key: FieldLike = F): Promise<unknown> {
    return this.#aggregate('min', () => min(key));
  }

  max(key: FieldLike = F): Promise<unknown> {
    return this.#aggregate('max', () => max(key));
  }

  toSQL(): Statement {
    return this.#translate()[0];
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<unknown> {
    const [statement, read] = this.#translate();
    try {
      for await (const row of await this.#run(statement)) yield read(row);
    } catch (error) {
      throw await this.#explained(error, statement);
    }
  }
}
