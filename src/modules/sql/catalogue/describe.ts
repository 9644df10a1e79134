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
import { coversKey } from '../schema/TableSchema';
import { chooseTables } from './chooseTables';
import { type CatalogueSource, findTable, listTables, namedIn } from './lookUp';
import { type RelationEnd, relationNames } from './relationNames';

interface Described extends FoundTable, ListedTable {
  /** The name that it is declared by. */
  readonly label: string;
  readonly key: readonly string[] | undefined;
  readonly ends: RelationEnd[];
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

async function described(
  label: string,
  table: ListedTable,
  database: CatalogueSource,
): Promise<Described[]> {
  let found: FoundTable | undefined;
  try {
    found = await findTable([table.schema, table.name], database);
  } catch (cause) {
    // In SQLite a view may read a table that is gone, and a virtual table may lack its module.
    throw new Error(
      `describe() cannot read ${showKey(table.name)}: ${(cause as Error).message}. Fix it, or give describe() the names of the other tables.`,
      { cause },
    );
  }
  return found ? [{ ...table, ...found, label, key: keyOf(found), ends: [] }] : [];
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
    return isUsable ? [[own.name, other.name]] : [];
  });
  return pairs.length === columns.length && pairs.length === others.length ? pairs : [];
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
    if (coversKey(on, parent.key ?? []))
      child.ends.push({ kind: 'one', other: parent.label, keyColumns, on });
    const back = on.map(([own, other]) => [other, own] as const);
    parent.ends.push({ kind: 'many', other: child.label, keyColumns, on: back });
  }
}

function declarationOf(table: Described): TableDeclaration {
  const { schema, name, isVisible, columns, key, ends } = table;
  const typed = columns.filter(({ type }) => type);
  const stored = typed.flatMap((column) =>
    column.stored ? [[column.name, column.stored] as const] : [],
  );
  const skipped = columns.filter(({ type }) => !type).map((column) => column.name);
  const names = relationNames(
    ends,
    columns.map((column) => column.name),
  );
  const relations = ends.map(({ kind, other, on }, i) => [
    names[i],
    { [kind]: other, on: Object.fromEntries(on) } as RelationDeclaration,
  ]);
  return {
    ...(!isVisible && { name: [schema, name] }),
    columns: Object.fromEntries(
      typed.map((column) => [column.name, shapeOf(typeOfColumn(column))]),
    ),
    ...(key && { key: key.length > 1 ? key : key[0] }),
    ...(stored.length > 0 && { stored: Object.fromEntries(stored) }),
    ...(relations.length > 0 && { relations: Object.fromEntries(relations) }),
    ...(skipped.length > 0 && { skipped }),
  };
}

/** What `tables` takes, from the database's catalogue. */
export async function describe(
  names: unknown,
  database: CatalogueSource,
): Promise<Record<string, TableDeclaration>> {
  const { catalogue } = database;
  const tables: Described[] = [];
  // One after another, since `run` may have only one connection.
  for (const [label, table] of chooseTables(names, await listTables(database), catalogue))
    tables.push(...(await described(label, table, database)));
  for (const table of tables) addEnds(table, tables, catalogue);
  return Object.fromEntries(tables.map((table) => [table.label, declarationOf(table)]));
}
