import type { Untyped } from '../../../core/types/helpers';
import { checkNoExtra, checkOneArgument } from '../../../core/values/arguments';
import { checkOptions, reject } from '../../../core/values/errors';
import type { ObjectShape, RowOf } from '../../../internal/shapes/Shape';
import { describe, type DescribeOptions } from '../catalogue/describe';
import type { Catalogue } from '../dialects/Catalogue';
import type { Dialect } from '../dialects/Dialect';
import { POSTGRES_CATALOGUE } from '../dialects/postgres/catalogue';
import { POSTGRES } from '../dialects/postgres/dialect';
import { SQLITE_CATALOGUE } from '../dialects/sqlite/catalogue';
import { SQLITE } from '../dialects/sqlite/dialect';
import type { TableDeclaration, TableName, TableOptions } from '../schema/declarations';
import { relatedSchemasOf } from '../schema/relatedSchemasOf';
import { schemaOf } from '../schema/schemaOf';
import type { TableSchema } from '../schema/TableSchema';
import type { DecimalClass } from '../translate/values/Context';
import { DeclaredTable } from './DeclaredTable';
import { Engine } from './Engine';
import { LazyTable } from './LazyTable';
import type { AnyDecimal, Consistent, Declarations, LinkedRow } from './linkedRows';
import type { Table } from './Query';
import type { Run } from './Statement';

export interface DatabaseOptions<Exact> {
  /** The class that a `'decimal'` is read as, such as decimal.js's `Decimal`. */
  readonly decimal?: DecimalClass<Exact> | undefined;
}

type Tables<All extends Declarations, Exact> = {
  -readonly [Name in keyof All]: ObjectShape extends All[Name]['columns']
    ? Table<Untyped>
    : Table<RowOf<All[Name]['columns'], Exact>, LinkedRow<All, Name, Exact>>;
};

/** `Exact` is what a `'decimal'` is read as. */
export interface Database<Exact = AnyDecimal> {
  /** Declares the columns that expressions may read. `name` may be `[schema, name]`. */
  table<const Columns extends ObjectShape>(
    name: TableName,
    columns: Columns,
    options?: TableOptions<NoInfer<keyof Columns & string>>,
  ): Table<RowOf<Columns, Exact>>;

  /** Declares several tables, and the relations between them, which expressions read as paths. */
  tables<const All extends Declarations>(
    declarations: All & NoInfer<Consistent<All>>,
  ): Tables<All, Exact>;

  /** Reads the database's catalogue, and gives what `tables` takes, as plain JSON. By default it has every table and view. */
  describe(
    names?: readonly TableName[],
    options?: DescribeOptions,
  ): Promise<Record<string, TableDeclaration>>;
}

const isClass = (value: unknown): boolean => typeof value === 'function' && 'prototype' in value;

function database<Exact>(
  who: string,
  dialect: Dialect,
  catalogue: Catalogue,
  run: Run | undefined,
  options: DatabaseOptions<Exact> = {},
  ...extra: []
): Database<Exact> {
  checkNoExtra(who, extra);
  if (run !== undefined && typeof run !== 'function')
    reject(who, 'a function of (text, values) that gives rows', run);
  checkOptions(who, options, { decimal: ["a class, such as decimal.js's Decimal", isClass] });
  const engine = new Engine(dialect, catalogue, run, options.decimal);
  const tableOf = (schema: TableSchema, group = [schema]): LazyTable =>
    new LazyTable(new DeclaredTable(engine, schema, group));
  return {
    table(name, columns, tableOptions = {}, ...unused: []) {
      checkNoExtra('table()', unused);
      return tableOf(schemaOf('table()', name, columns, tableOptions)) as never;
    },
    tables(declarations, ...unused: []) {
      checkOneArgument('tables()', declarations, unused);
      const schemas = relatedSchemasOf(declarations);
      const group = [...schemas.values()];
      return Object.fromEntries(
        [...schemas].map(([name, schema]) => [name, tableOf(schema, group)]),
      ) as never;
    },
    async describe(names, describeOptions = {}, ...unused: []) {
      const extra = typeof describeOptions === 'string' ? [describeOptions] : unused;
      checkNoExtra('describe()', extra, 'give all the names in one array');
      return describe(names, describeOptions, engine);
    },
  };
}

/**
 * Queries for PostgreSQL. It opens no connection: `run` is yours, and may be left out if you only want SQL.
 *
 * @example
 * const issues = postgres().table('issues', { id: 'int' });
 * issues.filter(F.id.in([1, 2])).toSQL().values; // => ['{1,2}']
 */
export const postgres = <Exact = AnyDecimal>(
  run?: Run,
  options?: DatabaseOptions<Exact>,
  ...extra: []
): Database<Exact> => database('postgres()', POSTGRES, POSTGRES_CATALOGUE, run, options, ...extra);

/**
 * Queries for SQLite. It opens no connection: `run` is yours, and may be left out if you only want SQL.
 *
 * @example
 * const issues = sqlite().table('issues', { id: 'int' });
 * issues.filter(F.id.in([1, 2])).toSQL().values; // => ['[1,2]']
 */
export const sqlite = <Exact = AnyDecimal>(
  run?: Run,
  options?: DatabaseOptions<Exact>,
  ...extra: []
): Database<Exact> => database('sqlite()', SQLITE, SQLITE_CATALOGUE, run, options, ...extra);
