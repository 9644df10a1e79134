import { tuple } from '../../../core/builder/literals';
import { checkedField, fieldNode } from '../../../core/builder/operands';
import { F } from '../../../core/builder/roots';
import { toSortKeys } from '../../../core/sort/by';
import type { FieldLike } from '../../../core/types/helpers';
import { checkNoExtra } from '../../../core/values/arguments';
import { checkOptions, reject } from '../../../core/values/errors';
import { showKey } from '../../../core/values/show';
import type { Aggregate } from '../../../functions/aggregate/Aggregate';
import { count } from '../../../functions/aggregate/count';
import { max } from '../../../functions/aggregate/max';
import { mean } from '../../../functions/aggregate/mean';
import { min } from '../../../functions/aggregate/min';
import { sum } from '../../../functions/aggregate/sum';
import { annotationOf, type AnnotateOptions } from '../../../functions/columns/annotationOf';
import { planSummary } from '../../../functions/columns/planSummary';
import { checkNoTotal } from '../../../internal/definitions/Total';
import { checkCount, FIRST_OF_SOME, SEVERAL_TESTS } from '../../../internal/steps/checks';
import { ANYTHING, POSITIVE_INTEGER } from '../../../internal/steps/optionRules';
import { pickingOf } from '../../../internal/steps/picking';
import { unnestingOf, type UnnestOptions } from '../../../internal/steps/unnesting';
import { withErrorContext } from '../fragment/TranslationError';
import { readCursor, writeCursor } from '../paging/cursor';
import { pageSelect, type PageSelect } from '../paging/pageSelect';
import type { RowReader } from '../results/rowReader';
import { nameOfTable } from '../schema/TableSchema';
import type { Select } from '../statement/Select';
import * as steps from '../statement/steps';
import { totalsToGroup } from '../statement/totalsToGroup';
import { writeSelect } from '../statement/writeSelect';
import { Context } from '../translate/values/Context';
import type { DeclaredTable } from './DeclaredTable';
import { MemoryOnlySteps } from './MemoryOnlySteps';
import type { Page, PageOptions, Query } from './Query';
import { toStatement } from './render';
import type { Statement } from './Statement';

/** Implements a query. The members are documented in `Query`. */
export class LazyQuery extends MemoryOnlySteps implements Record<keyof Query<unknown>, unknown> {
  readonly #table: DeclaredTable;
  readonly #steps: readonly steps.Step[];

  constructor(table: DeclaredTable, chain: readonly steps.Step[]) {
    super(table);
    this.#table = table;
    this.#steps = chain;
  }

  #then(step: steps.Step): LazyQuery {
    return new LazyQuery(this.#table, [...this.#steps, step]);
  }

  #applySteps(isPaging: boolean, grouped?: ReadonlySet<string>): [Select, Context] {
    const context = new Context(this.#table.setup, isPaging, grouped);
    const select = steps.applySteps(this.#table.newSelect(), this.#steps, context);
    const toGroup = grouped ? undefined : totalsToGroup(select, context);
    return toGroup?.size ? this.#applySteps(isPaging, toGroup) : [select, context];
  }

  /** `toPage` makes one page of the chain's rows. */
  #translate(toPage?: (select: Select, context: Context) => Select): [Statement, RowReader] {
    const translate = (): [Statement, RowReader] => {
      const [whole, context] = this.#applySteps(toPage !== undefined);
      const select = toPage?.(whole, context) ?? whole;
      const { columns, read } = this.#table.outputOf(select.row, context);
      return [toStatement(writeSelect(select, columns, true, context), context.dialect), read];
    };
    return this.#table.withRelationHint(() => withErrorContext('The query', translate));
  }

  async #aggregate(name: string, create: () => Aggregate): Promise<unknown> {
    const [row] = await this.summarize({ [name]: create() }).collect();
    return (row as Record<string, unknown>)[name];
  }

  filter(test: unknown, ...extra: unknown[]): LazyQuery {
    checkNoExtra('filter()', extra, SEVERAL_TESTS);
    return this.#then(steps.filter(checkNoTotal(fieldNode('filter()', test))));
  }

  sort(...keys: unknown[]): LazyQuery {
    return this.#then(steps.sort(toSortKeys(keys, 'sort()')));
  }

  take(rows: number, ...extra: unknown[]): LazyQuery {
    checkNoExtra('take()', extra);
    checkCount('take()', rows, 0);
    return this.#then(steps.take(rows));
  }

  drop(rows: number, ...extra: unknown[]): LazyQuery {
    checkNoExtra('drop()', extra);
    checkCount('drop()', rows, 0);
    return this.#then(steps.drop(rows));
  }

  map(field: unknown, ...extra: unknown[]): LazyQuery {
    checkNoExtra('map()', extra, 'it takes one expression or function');
    const picking = pickingOf(field);
    if (picking) return this.#then(steps.pick(picking));
    return this.#then(steps.map(checkNoTotal(fieldNode('map()', field))));
  }

  unnest(path: unknown, options?: UnnestOptions, ...extra: unknown[]): LazyQuery {
    checkNoExtra('unnest()', extra);
    return this.#then(steps.unnest(unnestingOf(path, options)));
  }

  distinct(...keys: unknown[]): LazyQuery {
    if (keys.every((key) => key === undefined)) return this.#then(steps.distinct(undefined));
    const fields = (keys.slice(1).some((key) => key !== undefined) ? keys : [keys[0]]).map((key) =>
      checkedField('distinct()', key),
    );
    return this.#then(steps.distinct(fields.length > 1 ? tuple(...fields) : fields[0]));
  }

  summarize(columns: unknown, ...extra: unknown[]): LazyQuery {
    checkNoExtra(
      'summarize()',
      extra,
      'keys to group by are columns too, as in { city: F.city, n: count() }',
    );
    return this.#then(steps.group(planSummary(columns)));
  }

  annotate(columns: unknown, options?: AnnotateOptions<never>, ...extra: unknown[]): LazyQuery {
    checkNoExtra('annotate()', extra);
    return this.#then(steps.annotate(annotationOf(columns, options)));
  }

  async collect(...extra: unknown[]): Promise<unknown[]> {
    checkNoExtra('collect()', extra);
    return this.#table.engine.collect(...this.#translate());
  }

  async page(options: PageOptions, ...extra: unknown[]): Promise<Page<unknown>> {
    checkNoExtra('page()', extra, 'give the cursor as the option after');
    checkOptions('page()', options, { size: POSITIVE_INTEGER, after: ANYTHING });
    const { size, after } = options;
    if (size === undefined) reject('page(): size', POSITIVE_INTEGER[0], size);
    const { schema, engine } = this.#table;
    if (!schema.key.length)
      throw new TypeError(
        `page() needs a key, to tell apart rows that tie. Declare one for ${showKey(nameOfTable(schema))}, as in { key: 'id' }.`,
      );
    const sort = [
      nameOfTable(schema),
      schema.key,
      schema.textOrder,
      steps.signatureOf(this.#steps),
    ].join(' ');
    const start = after == null ? undefined : readCursor(after, sort);
    // One row more shows whether another page follows.
    let page: PageSelect | undefined;
    const translated = this.#translate(
      (select, context) => (page = pageSelect(select, size + 1, start, context)).select,
    );
    const found = (await engine.collect(...translated)) as [row: unknown, marks: unknown[]][];
    return {
      rows: found.slice(0, size).map(([row]) => row),
      next:
        found.length > size
          ? writeCursor(sort, page!.cursorValuesOf(found[size - 1]![1]))
          : undefined,
    };
  }

  async first(...extra: unknown[]): Promise<unknown> {
    checkNoExtra('first()', extra, FIRST_OF_SOME);
    return (await this.take(1).collect())[0];
  }

  count(...args: unknown[]): Promise<unknown> {
    return this.#aggregate('count', () =>
      args.length ? reject('count()', 'no argument (see filter())', args[0]) : count(),
    );
  }

  sum(key: FieldLike = F, ...extra: []): Promise<unknown> {
    return this.#aggregate('sum', () => sum(key, ...extra));
  }

  mean(key: FieldLike = F, ...extra: []): Promise<unknown> {
    return this.#aggregate('mean', () => mean(key, ...extra));
  }

  min(key: FieldLike = F, ...extra: []): Promise<unknown> {
    return this.#aggregate('min', () => min(key, ...extra));
  }

  max(key: FieldLike = F, ...extra: []): Promise<unknown> {
    return this.#aggregate('max', () => max(key, ...extra));
  }

  toSQL(...extra: unknown[]): Statement {
    checkNoExtra('toSQL()', extra);
    return this.#translate()[0];
  }

  [Symbol.asyncIterator](): AsyncGenerator<unknown> {
    return this.#table.engine.stream(() => this.#translate());
  }
}
