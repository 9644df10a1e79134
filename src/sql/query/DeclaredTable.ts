import type { DataType, ObjectType } from '../../typing/DataType';
import { dataTypesOf } from '../../typing/dataTypeOf';
import { kindOf } from '../../typing/families';
import { checkOptions, type OptionRule, reject } from '../../values/errors';
import { readKey } from '../../values/keys';
import { isArray, isPlainObject } from '../../values/kinds';
import { quote, showKey } from '../../values/show';
import { type Storage, storagesFor } from '../schema/Storage';
import type { Dialect } from '../dialects/Dialect';
import { type Output, outputFor } from '../results/rowReader';
import { isSendable } from '../source/checkedText';
import { type Bindable, joined, sql, type Sql } from '../source/Sql';
import { type Select, selectFrom } from '../statement/Select';
import { Context, type TextOrder } from '../translate/Context';
import { ascending } from '../translate/ordering';
import { columnValue } from '../translate/stored';
import type { Scalar, Value } from '../translate/Value';

type Rows = Iterable<unknown> | AsyncIterable<unknown>;

/** Runs one statement, and gives its rows as objects. An iterable that is no array is streamed. */
export type Run = (text: string, values: Bindable[]) => Rows | PromiseLike<Rows>;

export interface TableOptions<Name extends string = string> {
  /** The column or columns that tell rows apart. Ties in a sort go by them, so that pages neither skip nor repeat. */
  readonly key?: Name | readonly Name[] | undefined;
  /** `'database'` orders text by the column's collation, and so can use its index. Default `'codePoint'`. */
  readonly textOrder?: TextOrder | undefined;
  /** How PostgreSQL stores some columns. The answers are right without it; with it, more indexes serve. */
  readonly stored?: Readonly<Partial<Record<Name, Storage>>> | undefined;
}

/** A declared table, as every query on it starts. */
export interface DeclaredTable {
  readonly dialect: Dialect;
  readonly run: Run | undefined;
  readonly type: ObjectType;
  readonly select: Select;
  /** How to select and read the whole row. It is made once, since most queries give that. */
  readonly output: Output;
  newContext(): Context;
}

const isName = (name: unknown): name is string =>
  typeof name === 'string' && name !== '' && isSendable(name);

const RULES: Record<keyof TableOptions, OptionRule> = {
  key: ["a column's name, or an array of names", (key) => [key].flat().every(isName)],
  textOrder: [
    '"codePoint" or "database"',
    (order) => order === 'codePoint' || order === 'database',
  ],
  stored: ["an object such as { tags: 'jsonb' }", isPlainObject],
};

function keyColumn(name: string, columns: ReadonlyMap<string, Value>): Scalar {
  const column = columns.get(name);
  if (column?.type === 'scalar' && !column.nullable) return column;
  return reject('table(): key', 'a declared column that is neither nullable nor JSON', name);
}

function checkStorable(name: string, type: DataType): void {
  if (!isSendable(name)) reject('table()', 'names with no NUL and no half of a character', name);
  if (kindOf(type) === 'decimal')
    reject(
      `table(): ${showKey(name)}`,
      "'number' or 'text', since SQL does not read decimals",
      'decimal',
    );
  if (type.type === 'list') checkStorable(name, type.item);
  if (type.type === 'object') for (const [key, part] of type.keys) checkStorable(key, part);
}

function storageOf(
  name: string,
  type: DataType,
  { stored = {} }: TableOptions,
): Storage | undefined {
  const storage = readKey(stored, name) as Storage | undefined;
  const allowed = storagesFor(type);
  if (storage === undefined || allowed.includes(storage)) return storage;
  const needed = allowed.length
    ? allowed.map(quote).join(' or ')
    : 'no entry, since its type says all';
  return reject(`table(): stored: ${showKey(name)}`, needed, storage);
}

export function declareTable(
  dialect: Dialect,
  run: Run | undefined,
  name: unknown,
  types: unknown,
  options: TableOptions,
): DeclaredTable {
  const path: readonly unknown[] = isArray(name) ? name : [name];
  if (!path.length || !path.every(isName)) reject('table()', 'a name, or [schema, name]', name);
  if (!isPlainObject(types) || !Object.keys(types).length) {
    reject('table()', "an object of columns, such as { id: 'int', title: 'text?' }", types);
  }
  checkOptions('table()', options, RULES);

  const tableName = path.at(-1)!;
  const keyNames = [options.key ?? []].flat();
  const newContext = (): Context =>
    new Context(dialect, options.textOrder ?? 'codePoint', tableName, keyNames.length > 0);
  const alias = dialect.quote(tableName);
  const entries = new Map<string, Value>();
  const columns: Sql[] = [];
  const keys = dataTypesOf('table()', types);
  for (const [column, type] of keys) {
    checkStorable(column, type);
    // Without its table's name, SQLite would take a column that it lacks for a string.
    const qualified = sql`${alias}.${dialect.quote(column)}`;
    const name = `${showKey(tableName)}.${showKey(column)}`;
    const stored = storageOf(column, type, options);
    entries.set(column, columnValue(type, { sql: qualified, name, stored }, newContext()));
    columns.push(qualified);
  }
  const stray = Object.keys(options.stored ?? {}).find((column) => !entries.has(column));
  if (stray !== undefined) reject('table(): stored', 'the names of declared columns', stray);
  const ties = keyNames.map((key) => ascending(keyColumn(key, entries)));
  const row: Value = { type: 'fields', entries };
  const from = joined(path.map(dialect.quote), '.');
  const select = {
    ...selectFrom(from, row, [], ties),
    table: { from, alias, columns: joined(columns) },
  };
  const type: ObjectType = { type: 'object', keys };
  return { dialect, run, type, select, output: outputFor(row, newContext()), newContext };
}
