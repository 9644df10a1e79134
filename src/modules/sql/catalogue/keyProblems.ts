import { showKey } from '../../../core/values/show';
import { listed } from '../../../internal/messages/nearest';
import type { FoundTable } from '../dialects/Catalogue';
import { joined, junction, op, sql } from '../fragment/Sql';
import type { TableSchema } from '../schema/TableSchema';
import { tableSql } from '../translate/values/tableRow';
import { namedIn, type CatalogueSource } from './lookUp';

const showTable = ({ path }: TableSchema): string => path.map(showKey).join('.');

/** `declared` is the table's key, or one of its sets of unique columns. */
export async function keyProblems(
  declared: readonly string[],
  schema: TableSchema,
  table: FoundTable,
  database: CatalogueSource,
): Promise<string[]> {
  const sqlNames = declared.map((name) => schema.columns.get(name)!.sqlName);
  const key = sqlNames.flatMap(
    (name) => namedIn(table.columns, name, database.catalogue)?.name ?? [],
  );
  const isUnique = table.uniqueKeys.some((unique) => unique.every((name) => key.includes(name)));
  if (!key.length || key.length < sqlNames.length || isUnique) return [];
  const isKey = declared === schema.key;
  const subject = `The ${isKey ? 'key' : 'unique entry'} of ${showTable(schema)} (${listed(declared, showKey)})`;
  if (table.takesConstraints)
    return [
      `${subject} may repeat. ${isKey ? 'Declare another key' : 'Leave it out'}, or give it a unique index.`,
    ];
  const columns = key.map(database.dialect.quote);
  const arePresent = junction(
    'AND',
    columns.map((column) => op`${column} IS NOT NULL`),
  );
  const repeats = await database.ask(
    sql`SELECT 1 AS found FROM ${tableSql(schema, database)} WHERE ${arePresent} GROUP BY ${joined(columns)} HAVING count(*) > 1 LIMIT 1`,
  );
  const hint = isKey ? 'Declare a key that tells its rows apart.' : 'Leave it out.';
  return repeats.length ? [`${subject} repeats. ${hint}`] : [];
}

export const lacksTable = (schema: TableSchema): string =>
  `There is no table ${showTable(schema)}. Check its name, or give it as [schema, name].`;
