import type { Dictionary } from '../../../core/values/kinds';
import type { Catalogue, FoundTable, ListedTable } from '../dialects/Catalogue';
import type { Dialect } from '../dialects/Dialect';
import type { Sql } from '../fragment/Sql';

/** A database whose catalogue can be queried. */
export interface CatalogueSource {
  readonly dialect: Dialect;
  readonly catalogue: Catalogue;
  ask(statement: Sql): Promise<Dictionary[]>;
}

const foundBy = async (statement: Sql, database: CatalogueSource): Promise<unknown[]> =>
  (await database.ask(statement)).map(({ found }) => JSON.parse(found as string));

export const listTables = async (database: CatalogueSource): Promise<ListedTable[]> =>
  (await foundBy(database.catalogue.listing, database)) as ListedTable[];

export async function findTable(
  path: readonly string[],
  database: CatalogueSource,
): Promise<FoundTable | undefined> {
  const [found] = await foundBy(database.catalogue.detailsOf(path), database);
  return found === undefined ? undefined : database.catalogue.readDetails(found);
}

export const namedIn = <Named extends { readonly name: string }>(
  things: readonly Named[],
  name: string,
  { foldName }: Catalogue,
): Named | undefined => things.find((thing) => foldName(thing.name) === foldName(name));
