import { reject } from '../../../core/values/errors';
import { isArray } from '../../../core/values/kinds';
import { quote, showKey } from '../../../core/values/show';
import { listed, nearest } from '../../../internal/messages/nearest';
import type { Catalogue, ListedTable } from '../dialects/Catalogue';
import { pathOf } from '../schema/schemaOf';
import { claimName } from './relationNames';

function refuseName(path: readonly string[], tables: readonly ListedTable[]): never {
  const names = tables.filter(({ isAuxiliary }) => !isAuxiliary).map(({ name }) => name);
  const last = path.at(-1)!;
  const elsewhere = tables.filter(
    ({ schema, name }) => name === last || `${schema}.${name}` === last,
  );
  const meant = elsewhere.length
    ? listed(
        elsewhere.map(({ schema, name }) => `[${quote(schema)}, ${quote(name)}]`),
        String,
      )
    : nearest(last, names);
  const hint = meant ? `Did you mean ${meant}?` : `The tables are: ${listed(names, showKey)}.`;
  throw new TypeError(
    `describe() finds no single table ${path.map(showKey).join('.')} that it may read. ${hint}`,
  );
}

function tableAt(
  path: readonly string[],
  tables: readonly ListedTable[],
  { foldName }: Catalogue,
): ListedTable {
  const [name, schema] = [...path].reverse().map(foldName);
  const found = tables.filter(
    (table) =>
      foldName(table.name) === name && (schema === undefined || foldName(table.schema) === schema),
  );
  return (
    (found.length === 1 ? found[0] : found.find(({ isVisible }) => isVisible)) ??
    refuseName(path, tables)
  );
}

/** The tables to describe, each under the name that it is to be declared by. */
export function chooseTables(
  names: unknown,
  tables: readonly ListedTable[],
  catalogue: Catalogue,
): Map<string, ListedTable> {
  if (names !== undefined && !isArray(names))
    reject(
      'describe()',
      "an array of names, such as ['users', ['shop', 'orders']], or nothing",
      names,
    );
  const chosen = names
    ? [...new Set(names.map((name) => tableAt(pathOf('describe()', name), tables, catalogue)))]
    : tables.filter(({ isAuxiliary }) => !isAuxiliary);
  const keepsName = (table: ListedTable): boolean =>
    Boolean(table.isVisible) ||
    !chosen.some((other) => other !== table && other.name === table.name);
  const taken = new Set(chosen.filter(keepsName).map(({ name }) => name));
  return new Map(
    chosen.map((table) => [
      keepsName(table) ? table.name : claimName(`${table.schema}_${table.name}`, taken),
      table,
    ]),
  );
}
