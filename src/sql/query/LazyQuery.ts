import type { Aggregate } from '../../aggregates/Aggregate';
import { type AnnotateOptions, annotationOf } from '../../aggregates/annotationOf';
import { columnsOf } from '../../aggregates/columnsOf';
import { count, max, mean, min, sum } from '../../aggregates/functions';
import { checkedField, fieldNode } from '../../builder/operands';
import { F } from '../../builder/roots';
import { unnestingOf, type UnnestOptions } from '../../builder/unnesting';
import { toSortKeys } from '../../sort/by';
import type { FieldLike } from '../../types/helpers';
import { checkCount } from '../../values/checkCount';
import { reject } from '../../values/errors';
import { type RowReader } from '../results/rowReader';
import { speakingOf } from '../source/TranslationError';
import * as steps from '../statement/steps';
import { writeSelect } from '../statement/writeSelect';
import { Context } from '../translate/Context';
import type { DeclaredTable } from './DeclaredTable';
import { MemoryOnlySteps } from './MemoryOnlySteps';
import type { Query } from './Query';
import { toStatement } from './render';
import { Statement } from './Statement';

/** The body of a query. `Query` says what its members mean. */
export class LazyQuery extends MemoryOnlySteps implements Record<keyof Query<unknown>, unknown> {
  readonly #table: DeclaredTable;
  readonly #steps: readonly steps.Step[];

  constructor(table: DeclaredTable, chain: readonly steps.Step[]) {
    super();
    this.#table = table;
    this.#steps = chain;
  }

  #then(step: steps.Step): LazyQuery {
    return new LazyQuery(this.#table, [...this.#steps, step]);
  }

  #translate(): [Statement, RowReader] {
    return speakingOf('The query', () => {
      const context = new Context(this.#table.setup);
      const select = steps.applySteps(this.#table.newSelect(), this.#steps, context);
      const { columns, read } = this.#table.outputOf(select.row, context);
      return [toStatement(writeSelect(select, columns, true, context), context.dialect), read];
    });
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

  distinct(key?: unknown): LazyQuery {
    return this.#then(steps.distinct(key === undefined ? key : checkedField('distinct()', key)));
  }

  summarize(columns: unknown): LazyQuery {
    return this.#then(steps.group(columnsOf(columns)));
  }

  annotate(columns: unknown, options?: AnnotateOptions<never>): LazyQuery {
    return this.#then(steps.annotate(annotationOf(columns, options)));
  }

  async collect(): Promise<unknown[]> {
    return this.#table.engine.collect(...this.#translate());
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
    yield* this.#table.engine.stream(...this.#translate());
  }
}
