import { fieldNode } from '../../builder/operands';
import { checkOptions, type OptionRule, reject } from '../../values/errors';
import type { ObjectShape, RowOf, Shape } from '../../typing/Shape';
import { shapeOf } from '../../typing/shapeOf';
import type { Dialect } from '../dialects/Dialect';
import { POSTGRES } from '../dialects/postgres';
import { SQLITE } from '../dialects/sqlite';
import { bracketed, junction } from '../source/Sql';
import { speakingOf } from '../source/TranslationError';
import { scopeOf, testOf } from '../translate/translate';
import { LazyQuery } from './LazyQuery';
import type { ConditionOptions, Fragment, Table } from './Query';
import { toFragment } from './render';
import { declareTable, type Run, type DeclaredTable, type TableOptions } from './DeclaredTable';

export interface Database {
  /** Declares the columns that expressions may read. `name` may be `[schema, name]`. */
  table<const Columns extends ObjectShape>(
    name: string | readonly string[],
    columns: Columns,
    options?: TableOptions<NoInfer<keyof Columns & string>>,
  ): Table<RowOf<Columns>>;
}

const FIRST_PARAMETER: OptionRule = [
  'a whole number from 1 up',
  (value) => Number.isSafeInteger(value) && (value as number) > 0,
];

class LazyTable extends LazyQuery {
  readonly #table: DeclaredTable;

  constructor(table: DeclaredTable) {
    super(table, []);
    this.#table = table;
  }

  get shape(): Shape {
    return shapeOf(this.#table.type);
  }

  condition(test: unknown, options: ConditionOptions = {}): Fragment {
    const node = fieldNode('condition()', test);
    checkOptions('condition()', options, { firstParameter: FIRST_PARAMETER });
    const context = this.#table.newContext();
    // Strict, since the other builder may negate it.
    const whole = speakingOf(node, () => {
      const test = testOf(node, scopeOf(this.#table.select.row, context)).strict();
      return bracketed(junction('AND', [test, ...context.checks()]));
    });
    return toFragment(whole, context.dialect, options.firstParameter ?? 1);
  }
}

function database(who: string, dialect: Dialect, run: Run | undefined): Database {
  if (run !== undefined && typeof run !== 'function')
    reject(who, 'a function of (text, values) that gives rows', run);
  return {
    table: (name, columns, options = {}) =>
      new LazyTable(declareTable(dialect, run, name, columns, options)) as never,
  };
}

/**
 * Queries for PostgreSQL. It opens no connection: `run` is yours, and may be left out if you only want SQL.
 *
 * @example
 * const issues = postgres().table('issues', { id: 'int' });
 * issues.filter(F.id.in([1, 2])).toSQL().values; // => ['{1,2}']
 */
export const postgres = (run?: Run): Database => database('postgres()', POSTGRES, run);

/**
 * Queries for SQLite. It opens no connection: `run` is yours, and may be left out if you only want SQL.
 *
 * @example
 * const issues = sqlite().table('issues', { id: 'int' });
 * issues.filter(F.id.in([1, 2])).toSQL().values; // => ['[1,2]']
 */
export const sqlite = (run?: Run): Database => database('sqlite()', SQLITE, run);
