import { checkOptions } from '../../../core/values/errors';
import { showKey } from '../../../core/values/show';
import { shapeOf } from '../../../internal/shapes/convert';
import type { DataType } from '../../../internal/shapes/DataType';
import { familyOf } from '../../../internal/shapes/families';
import type {
  Catalogue,
  ForeignKey,
  FoundColumn,
  FoundTable,
  ListedTable,
} from '../dialects/Catalogue';
import type { RelationDeclaration, TableDeclaration } from '../schema/declarations';
import { isEpoch } from '../schema/Storage';
import { coversKey, keyReachedBy } from '../schema/TableSchema';
import { chooseTables } from './chooseTables';
import { findTable, listTables, namedIn, type CatalogueSource } from './lookUp';
import { relationNames, type RelationEnd } from './relationNames';
import { findStoredTime } from './storedTimes';

interface Described extends FoundTable, ListedTable {
  /** The name that it is declared by. */
  readonly label: string;
  readonly key: readonly string[] | undefined;
  readonly unique: readonly (readonly string[])[];
  readonly notes: readonly string[];
  readonly ends: RelationEnd[];
  /** Relations to unique columns. They are named last, so that adding an index renames no other. */
  readonly uniqueEnds: RelationEnd[];
}

export interface DescribeOptions {
  /** `'int'` declares 64-bit integers as numbers, which `JSON.stringify` takes. Default `'bigint'`. */
  readonly bigint?: 'bigint' | 'int' | undefined;
}

/** How to declare a column that has a type. */
export function typeOfColumn({ type, nulls }: FoundColumn): DataType {
  const required = (part: DataType): DataType =>
    part.type === 'list'
      ? { ...part, item: required(part.item) }
      : part.type === 'leaf'
        ? { ...part, nullable: false }
        : part;
  return type!.type === 'leaf' && nulls === 'allowed' ? type! : required(type!);
}

function keyOf({ uniqueKeys, columns }: FoundTable): readonly string[] | undefined {
  const usable = columns.filter(({ type, nulls }) => type?.type === 'leaf' && nulls !== 'allowed');
  return uniqueKeys.find((key) => key.every((part) => usable.some(({ name }) => name === part)));
}

function uniqueOf({ uniqueKeys, columns }: FoundTable, key: Described['key']): Described['unique'] {
  const isUsable = (part: string): boolean =>
    columns.some(({ name, type }) => name === part && type?.type === 'leaf');
  const sets = uniqueKeys.filter((set) => set.every(isUsable) && String(set) !== String(key));
  return [...new Map(sets.map((set) => [JSON.stringify(set), set])).values()];
}

const withInts = (type: DataType): DataType =>
  type.type === 'list'
    ? { ...type, item: withInts(type.item) }
    : type.type === 'leaf' && type.kind === 'bigint'
      ? { ...type, kind: 'int' }
      : type;

async function readTable(
  label: string,
  table: ListedTable,
  { bigint }: DescribeOptions,
  database: CatalogueSource,
): Promise<Described[]> {
  const found = await findTable([table.schema, table.name], database);
  if (!found) return [];
  const notes = found.referredToByPartitions.map(
    (other) =>
      `Only its partitions have a foreign key to ${showKey(other)}, so no relation is declared. Add one yourself if all rows follow it.`,
  );
  const columns: FoundColumn[] = [];
  for (const column of found.columns) {
    const { stored = column.stored, note } = await findStoredTime(table, column, found, database);
    const type = bigint === 'int' && column.type ? withInts(column.type) : column.type;
    columns.push({ ...column, type, stored });
    if (note) notes.push(note);
  }
  const key = keyOf(found);
  const unique = uniqueOf(found, key);
  return [{ ...table, ...found, columns, label, key, unique, notes, ends: [], uniqueEnds: [] }];
}

/** In SQLite a view may read a table that is gone, and a virtual table may lack its module. */
function refuseTable({ name }: ListedTable, cause: unknown): never {
  throw new Error(
    `describe() cannot read ${showKey(name)}: ${(cause as Error).message}. Fix it, or give describe() the names of the other tables.`,
    { cause },
  );
}

/** The pairs of columns of a foreign key. `undefined` if a column is absent, or its type cannot match the other's. */
function pairsOf(
  { columns, otherColumns }: ForeignKey,
  child: Described,
  parent: Described,
  catalogue: Catalogue,
): [string, string][] {
  const others = otherColumns.includes(null)
    ? (parent.uniqueKeys[0] ?? [])
    : (otherColumns as string[]);
  const pairs = columns.flatMap((name, i): [string, string][] => {
    const own = namedIn(child.columns, name, catalogue);
    const other = namedIn(parent.columns, others[i] ?? '', catalogue);
    const isUsable =
      own?.type?.type === 'leaf' && other?.type && familyOf(own.type) === familyOf(other.type);
    const isStoredAlike =
      own?.stored === other?.stored || ![own?.stored, other?.stored].some(isEpoch);
    return isUsable && isStoredAlike ? [[own.name, other.name]] : [];
  });
  return pairs.length === columns.length && pairs.length === others.length ? pairs : [];
}

/** Our joins are case-sensitive, so a key that ignores case may allow a row that they do not match. */
function alwaysMatches(
  { isEnforced }: ForeignKey,
  on: RelationEnd['on'],
  child: Described,
  parent: Described,
): boolean {
  const columnIn = ({ columns }: Described, sought: string): FoundColumn =>
    columns.find(({ name }) => name === sought)!;
  return (
    isEnforced &&
    on.every(([ownName, otherName]) => {
      const [own, other] = [columnIn(child, ownName), columnIn(parent, otherName)];
      return own.nulls === 'refused' && !own.mayIgnoreCase && !other.mayIgnoreCase;
    })
  );
}

function addEnds(child: Described, tables: readonly Described[], catalogue: Catalogue): void {
  const seen = new Set<string>();
  for (const foreignKey of child.foreignKeys) {
    const inSchema = tables.filter(({ schema }) => schema === (foreignKey.schema ?? child.schema));
    const parent = namedIn(inSchema, foreignKey.table, catalogue);
    const on = parent ? pairsOf(foreignKey, child, parent, catalogue) : [];
    const identity = JSON.stringify([parent?.label, on]);
    if (!parent || !on.length || seen.has(identity)) continue;
    seen.add(identity);
    const keyColumns = on.map(([own]) => own);
    const isRequired = alwaysMatches(foreignKey, on, child, parent);
    const toParent: RelationEnd = { kind: 'one', other: parent.label, keyColumns, on, isRequired };
    if (coversKey(on, parent.key ?? [])) child.ends.push(toParent);
    else if (parent.unique.some((set) => coversKey(on, set))) child.uniqueEnds.push(toParent);

    const back = on.map(([own, other]) => [other, own] as const);
    const toChildren: RelationEnd = { kind: 'many', other: child.label, keyColumns, on: back };
    parent.ends.push(toChildren);
    if (keyReachedBy(back, { key: child.key ?? [], unique: child.unique }))
      parent.uniqueEnds.push({ ...toChildren, kind: 'one' });
  }
}

function declarationOf(table: Described): TableDeclaration {
  const { schema, name, isVisible, columns, key, unique, notes, ends, uniqueEnds } = table;
  const typed = columns.filter(({ type }) => type);
  const stored = typed.flatMap((column) =>
    column.stored ? [[column.name, column.stored] as const] : [],
  );
  const skipped = columns.filter(({ type }) => !type).map((column) => column.name);
  const columnNames = columns.map((column) => column.name);
  const names = relationNames(ends, columnNames);
  names.push(...relationNames(uniqueEnds, [...columnNames, ...names]));
  const relations = [...ends, ...uniqueEnds].map(({ kind, other, on, isRequired }, i) => [
    names[i],
    {
      [kind]: other,
      on: Object.fromEntries(on),
      ...(isRequired && { required: true }),
    } as RelationDeclaration,
  ]);
  return {
    ...(!isVisible && { name: [schema, name] }),
    columns: Object.fromEntries(
      typed.map((column) => [column.name, shapeOf(typeOfColumn(column))]),
    ),
    ...(key && { key: key.length > 1 ? key : key[0] }),
    ...(unique.length > 0 && { unique: unique.map((set) => (set.length > 1 ? set : set[0]!)) }),
    ...(stored.length > 0 && { stored: Object.fromEntries(stored) }),
    ...(relations.length > 0 && { relations: Object.fromEntries(relations) }),
    ...(skipped.length > 0 && { skipped }),
    ...(notes.length > 0 && { notes }),
  };
}

/** What `tables` takes, from the database's catalogue. */
export async function describe(
  names: unknown,
  options: DescribeOptions,
  database: CatalogueSource,
): Promise<Record<string, TableDeclaration>> {
  checkOptions('describe()', options, {
    bigint: ['"bigint" or "int"', (type) => type === 'bigint' || type === 'int'],
  });
  const { catalogue } = database;
  const tables: Described[] = [];
  // One after another, since `run` may have only one connection.
  for (const [label, table] of chooseTables(names, await listTables(database), catalogue)) {
    const found = readTable(label, table, options, database);
    tables.push(...(await found.catch((cause) => refuseTable(table, cause))));
  }
  for (const table of tables) addEnds(table, tables, catalogue);
  return Object.fromEntries(tables.map((table) => [table.label, declarationOf(table)]));
}
