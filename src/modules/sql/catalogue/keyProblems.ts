import { showKey } from '../../../core/values/show';
import { listed } from '../../../internal/messages/nearest';
import type { FoundTable } from '../dialects/Catalogue';
import { joined, sql } from '../fragment/Sql';
import type { TableSchema } from '../schema/TableSchema';
import { tableSql } from '../translate/values/tableRow';
import { type CatalogueSource, namedIn } from './lookUp';

const showTable = ({ path }: TableSchema): string => path.map(showKey).join('.');

export async function keyProblems(
  schema: TableSchema,
  table: FoundTable,
  database: CatalogueSource,
): Promise<string[]> {
  const sqlNames = schema.key.map((name) => schema.columns.get(name)!.sqlName);
  const key = sqlNames.flatMap(
    (name) => namedIn(table.columns, name, database.catalogue)?.name ?? [],
  );
  const isUnique = table.uniqueKeys.some((unique) => unique.every((name) => key.includes(name)));
  if (!key.length || key.length < sqlNames.length || isUnique) return [];
  const subject = `The key of ${showTable(schema)} (${listed(schema.key, showKey)})`;
  if (table.takesConstraints)
    return [`${subject} may repeat. Declare another key, or give it a unique index.`];
  const columns = joined(key.map(database.dialect.quote));
  const repeats = await database.ask(
    sql`SELECT 1 AS found FROM ${tableSql(schema, database)} GROUP BY ${columns} HAVING count(*) > 1 LIMIT 1`,
  );
  return repeats.length ? [`${subject} repeats. Declare a key that tells its rows apart.`] : [];
}

export const lacksTable = (schema: TableSchema): string =>
  `There is no table ${showTable(schema)}. Check its name, or give it as [schema, name].`;
