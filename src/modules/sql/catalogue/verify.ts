import { showKey } from '../../../core/values/show';
import { isBefore } from '../dialects/assumptions';
import { raw } from '../fragment/Sql';
import { nameOfTable, type TableSchema } from '../schema/TableSchema';
import { columnProblems } from './columnProblems';
import { keyProblems, lacksTable } from './keyProblems';
import { findTable, type CatalogueSource } from './lookUp';
import { relationProblems } from './relationProblems';

async function tableProblems(schema: TableSchema, database: CatalogueSource): Promise<string[]> {
  const table = await findTable(schema.path, database);
  if (!table) return [lacksTable(schema)];
  const problems = await columnProblems(schema, table, database);
  for (const columns of [schema.key, ...schema.unique])
    problems.push(...(await keyProblems(columns, schema, table, database)));
  for (const relation of schema.relations.values()) {
    const found = await relationProblems(relation, schema, table, database);
    problems.push(...found.map((problem) => `The relation ${showKey(relation.name)}: ${problem}`));
  }
  return problems;
}

async function engineProblems(database: CatalogueSource): Promise<string[]> {
  const { engine, versionQuery, lowestVersion, settings } = database.dialect.assumptions;
  const [row] = await database.ask(raw(versionQuery));
  const version = String(row?.version);
  if (isBefore(version, lowestVersion))
    return [`This is ${engine} ${version}, and anyfield needs ${lowestVersion} or later.`];
  const problems: string[] = [];
  for (const { test, hint } of Object.values(settings))
    if ((await database.ask(raw(`SELECT 1 AS found WHERE NOT (${test})`))).length)
      problems.push(`${hint}.`);
  return problems;
}

/** Rejects with every way in which a table's declaration, or its engine, would give wrong answers. */
export async function verify(schema: TableSchema, database: CatalogueSource): Promise<void> {
  const problems = await engineProblems(database);
  try {
    problems.push(...(await tableProblems(schema, database)));
  } catch (error) {
    // An engine that is too old may not understand the catalogue query.
    if (!problems.length) throw error;
  }
  if (problems.length)
    throw new TypeError(
      [`${showKey(nameOfTable(schema))} is not as it is declared:`, ...problems].join('\n- '),
    );
}
