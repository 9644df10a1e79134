import type { DataType } from '../../../internal/shapes/DataType';
import type { Sql } from '../fragment/Sql';
import type { Storage } from '../schema/Storage';

export interface ListedTable {
  readonly schema: string;
  readonly name: string;
  /** A statement finds it by its name alone. SQLite gives 1 or 0. */
  readonly isVisible: boolean | number;
  /** A partition, or the own table of an extension or of the engine. It is described only if it is asked for. */
  readonly isAuxiliary: boolean | number;
}

/** What a column's type in the database means to us. */
export interface FoundType {
  /** How to declare it, apart from nulls. None if it has no type here. */
  readonly type: DataType | undefined;
  readonly stored?: Storage | undefined;
  /** Could it be declared as this, too? */
  accepts(declared: DataType): boolean;
}

/** A kind of value that a column should not hold. Only its rows can show whether it does. */
export interface ValueCheck {
  /** True for a row that has such a value. */
  readonly test: Sql;
  readonly found: string;
  readonly hint: string;
}

export interface FoundColumn extends FoundType {
  readonly name: string;
  readonly sqlType: string;
  /** The database may take two of its texts for equal though they differ, as `citext` does. */
  readonly mayIgnoreCase: boolean;
  /** `unchecked` is for a column that is meant to have no `NULL`, though the database would let one in. */
  readonly nulls: 'allowed' | 'refused' | 'unchecked';
  /** What to look for in the rows, if it is declared with this type. */
  valueChecks(column: Sql, declared: DataType): ValueCheck[];
}

export interface ForeignKey {
  readonly columns: readonly string[];
  /** None for the schema of the table that has the key. */
  readonly schema: string | null;
  readonly table: string;
  /** `null` where it leaves them to the other table's primary key. */
  readonly otherColumns: readonly (string | null)[];
}

export interface FoundTable {
  readonly columns: readonly FoundColumn[];
  /** Each set of columns that is unique across all its rows. The primary key comes first. */
  readonly uniqueKeys: readonly (readonly string[])[];
  readonly foreignKeys: readonly ForeignKey[];
  /** A view, for one, cannot say in the catalogue that its rows are unique or have no `NULL`. */
  readonly takesConstraints: boolean;
}

/** How to ask an engine what it holds. Each statement gives JSON text, in the column `found`. */
export interface Catalogue {
  /** A row for each table and view, as a `ListedTable`. */
  readonly listing: Sql;
  /** One row, or none if there is no such table. */
  detailsOf(path: readonly string[]): Sql;
  readDetails(found: unknown): FoundTable;
  /** Does the option `stored` change its SQL? */
  readonly usesStored: boolean;
  /** The same for all the spellings of one name. */
  foldName(name: string): string;
}
