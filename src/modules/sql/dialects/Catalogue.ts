import type { DataType } from '../../../internal/shapes/DataType';
import type { Sql } from '../fragment/Sql';
import type { Storage } from '../schema/Storage';

export interface ListedTable {
  readonly schema: string;
  readonly name: string;
  /** True if a statement can refer to it by its name alone. SQLite gives 1 or 0. */
  readonly isVisible: boolean | number;
  /** A partition, or an internal table of an extension or of the engine. It is described only on request. */
  readonly isAuxiliary: boolean | number;
}

/** What a column's type in the database means to us. */
export interface FoundType {
  /** How to declare it, apart from nulls. `undefined` if no declared type fits. */
  readonly type: DataType | undefined;
  readonly stored?: Storage | undefined;
  /** True if it could also be declared with this type. */
  accepts(declared: DataType): boolean;
}

/** A kind of value that a column should not hold. Only its rows can show whether it does. */
export interface ValueCheck {
  /** True for a row that has such a value. */
  readonly test: Sql;
  /** True if such values are a problem only when the column holds no others. */
  readonly ofEveryRow?: boolean;
  readonly found: string;
  readonly hint: string;
}

export interface FoundColumn extends FoundType {
  readonly name: string;
  readonly sqlType: string;
  /** True if the database may treat two different texts as equal, as `citext` does. */
  readonly mayIgnoreCase: boolean;
  /** `unchecked` is for a column that is meant to have no `NULL`, although the database would allow one. */
  readonly nulls: 'allowed' | 'refused' | 'unchecked';
  /** What to look for in the rows, if it is declared with this type. */
  valueChecks(column: Sql, declared: DataType): ValueCheck[];
}

export interface ForeignKey {
  readonly columns: readonly string[];
  /** `null` means the schema of the table that has the key. */
  readonly schema: string | null;
  readonly table: string;
  /** `null` means the column of the other table's primary key. */
  readonly otherColumns: readonly (string | null)[];
  /** True if the database ensures, at every moment, that each row's match is there and can be read. */
  readonly isEnforced: boolean;
}

export interface FoundTable {
  readonly columns: readonly FoundColumn[];
  /** Each set of columns that is unique across all its rows. The primary key comes first. */
  readonly uniqueKeys: readonly (readonly string[])[];
  readonly foreignKeys: readonly ForeignKey[];
  /** The other tables that its partitions have foreign keys to, but that it has none to itself. */
  readonly referredToByPartitions: readonly string[];
  /** False for a view, for example, which cannot declare that its rows are unique or have no `NULL`. */
  readonly takesConstraints: boolean;
}

/** How to ask an engine what it holds. Each statement gives JSON text, in the column `found`. */
export interface Catalogue {
  /** A row for each table and view, as a `ListedTable`. */
  readonly listing: Sql;
  /** One row, or none if there is no such table. */
  detailsOf(path: readonly string[]): Sql;
  readDetails(found: unknown): FoundTable;
  /** True if the option `stored` changes this dialect's SQL. */
  readonly usesStored: boolean;
  /** Normalises a name, so that names which the database treats as the same are equal. */
  foldName(name: string): string;
}
