import type { DataType } from '../../../internal/shapes/DataType';
import type { Storage } from './Storage';

export type TextOrder = 'codePoint' | 'database';

export interface ColumnSchema {
  readonly type: DataType;
  /** What the database calls it. */
  readonly sqlName: string;
  readonly stored: Storage | undefined;
}

export interface Relation {
  readonly name: string;
  readonly isMany: boolean;
  /** True for a `one` that always finds its row. */
  readonly isRequired: boolean;
  readonly target: TableSchema;
  readonly on: readonly (readonly [own: string, other: string])[];
}

/** A declared table, checked. */
export interface TableSchema {
  /** Its name in the database, after that of its schema if one was given. */
  readonly path: readonly string[];
  readonly columns: ReadonlyMap<string, ColumnSchema>;
  /** Empty if it has none. */
  readonly key: readonly string[];
  /** Other sets of columns that no two rows share, unless one of the values is missing. */
  readonly unique: readonly (readonly string[])[];
  readonly textOrder: TextOrder;
  readonly relations: ReadonlyMap<string, Relation>;
}

export const nameOfTable = ({ path }: TableSchema): string => path.at(-1)!;

/** The table's key or unique columns that a relation matches in full, if there are any. */
export const keyReachedBy = (
  on: Relation['on'],
  { key, unique }: Pick<TableSchema, 'key' | 'unique'>,
): readonly string[] | undefined => [key, ...unique].find((columns) => coversKey(on, columns));

/** If so, at most one row of the other table matches. */
export const coversKey = (on: Relation['on'], key: readonly string[]): boolean =>
  key.length > 0 && key.every((column) => on.some(([, other]) => other === column));
