import { checkOptions, reject, type OptionRule } from '../../../core/values/errors';
import { readKey } from '../../../core/values/keys';
import { isArray, isPlainObject } from '../../../core/values/kinds';
import { quote, showKey } from '../../../core/values/show';
import { dataTypesOf } from '../../../internal/shapes/convert';
import type { DataType } from '../../../internal/shapes/DataType';
import { kindOf } from '../../../internal/shapes/families';
import { isSendable } from '../fragment/literals';
import type { TableOptions } from './declarations';
import { storagesFor, type Storage } from './Storage';
import type { ColumnSchema, TableSchema } from './TableSchema';

export const isName = (name: unknown): name is string =>
  typeof name === 'string' && name !== '' && isSendable(name);

export const TABLE_RULES: Record<keyof TableOptions, OptionRule> = {
  key: ["a column's name, or an array of names", (key) => [key].flat().every(isName)],
  textOrder: [
    '"codePoint" or "database"',
    (order) => order === 'codePoint' || order === 'database',
  ],
  stored: ["an object such as { tags: 'jsonb' }", isPlainObject],
  names: [
    "an object such as { customerId: 'customer_id' }",
    (names) =>
      isPlainObject(names) &&
      Object.values(names).every((name) => name === undefined || isName(name)),
  ],
  unique: [
    "an array of columns, or of lists of columns, such as ['email', ['teamId', 'slug']]",
    (sets) =>
      isArray(sets) && sets.every((set) => [set].flat().length && [set].flat().every(isName)),
  ],
};

export function pathOf(who: string, name: unknown): readonly string[] {
  const path: readonly unknown[] = isArray(name) ? name : [name];
  return path.length && path.every(isName) ? path : reject(who, 'a name, or [schema, name]', name);
}

function checkStorable(who: string, name: string, type: DataType, isInJson = false): void {
  if (!isSendable(name)) reject(who, 'names with no NUL and no half of a character', name);
  if (isInJson && kindOf(type) === 'decimal')
    reject(
      `${who}: ${showKey(name)}`,
      "'number' or 'text', since a number in JSON is read as a double",
      'decimal',
    );
  if (type.type === 'list') checkStorable(who, name, type.item, true);
  if (type.type === 'object')
    for (const [key, part] of type.keys) checkStorable(who, key, part, true);
}

function storageOf(
  who: string,
  name: string,
  type: DataType,
  { stored }: TableOptions,
): Storage | undefined {
  const storage = readKey(stored, name) as Storage | undefined;
  const allowed = storagesFor(type);
  if (storage === undefined || allowed.includes(storage)) return storage;
  const needed = allowed.length
    ? allowed.map(quote).join(' or ')
    : 'no entry, since its type says all';
  return reject(`${who}: stored: ${showKey(name)}`, needed, storage);
}

/** Checks a table's declaration, apart from its relations. It `mayBeEmpty` if `describe` has skipped all its columns. */
export function schemaOf(
  who: string,
  name: unknown,
  types: unknown,
  options: TableOptions,
  mayBeEmpty = false,
): TableSchema {
  const path = pathOf(who, name);
  if (!isPlainObject(types) || !(mayBeEmpty || Object.keys(types).length))
    reject(who, "an object of columns, such as { id: 'int', title: 'text?' }", types);
  checkOptions(who, options, TABLE_RULES);

  const columns = new Map<string, ColumnSchema>();
  for (const [column, type] of dataTypesOf(who, types)) {
    checkStorable(who, column, type);
    const sqlName = (readKey(options.names, column) as string | undefined) ?? column;
    columns.set(column, { type, sqlName, stored: storageOf(who, column, type, options) });
  }
  for (const option of ['stored', 'names'] as const) {
    const stray = Object.keys(options[option] ?? {}).find((column) => !columns.has(column));
    if (stray !== undefined) reject(`${who}: ${option}`, 'the names of declared columns', stray);
  }
  const key = [options.key ?? []].flat();
  for (const column of key) {
    const type = columns.get(column)?.type;
    if (type?.type !== 'leaf' || type.nullable)
      reject(`${who}: key`, 'a declared column that is neither nullable nor JSON', column);
  }
  const unique = (options.unique ?? []).map((set) => [set].flat());
  for (const column of unique.flat()) {
    if (columns.get(column)?.type.type !== 'leaf')
      reject(`${who}: unique`, 'a declared column that is not JSON', column);
  }
  const { textOrder = 'codePoint' } = options;
  return { path, columns, key, unique, textOrder, relations: new Map() };
}
