// What a user writes to declare tables. It is all plain JSON.
import type { ObjectShape } from '../../../internal/shapes/Shape';
import type { Storage } from './Storage';
import type { TextOrder } from './TableSchema';

export type TableName = string | readonly string[];

export interface TableOptions<Name extends string = string> {
  /** The column or columns that tell rows apart. Ties in a sort go by them, so that pages neither skip nor repeat. */
  readonly key?: Name | readonly Name[] | undefined;
  /** Other columns, or lists of columns, that no two rows share. A `one` relation may match on them. */
  readonly unique?: readonly (Name | readonly Name[])[] | undefined;
  /** The database's name for a column, where it differs: `{ customerId: 'customer_id' }`. */
  readonly names?: Readonly<Partial<Record<Name, string>>> | undefined;
  /** `'database'` orders text by the column's collation, and so can use its index. Default `'codePoint'`. */
  readonly textOrder?: TextOrder | undefined;
  /**
   * How some columns are stored. A `'timestamp'` that is stored as a number needs `'epochMs'` or
   * `'epochSeconds'`. The other entries only let PostgreSQL use more indexes.
   */
  readonly stored?: Readonly<Partial<Record<Name, Storage>>> | undefined;
}

/** The row of the table `one`, or the rows of the table `many`, that match on these columns. */
export type RelationDeclaration = ({ readonly one: string } | { readonly many: string }) & {
  /** From this table's columns to the other's. */
  readonly on: Readonly<Record<string, string>>;
  /** For a `one` that always finds its row. It is then an inner join, and is not optional in the types. */
  readonly required?: boolean | undefined;
};

export interface TableDeclaration extends TableOptions {
  /** Its name in the database, or `[schema, name]`. By default it is the name that it is declared under. */
  readonly name?: TableName | undefined;
  readonly columns: ObjectShape;
  readonly relations?: Readonly<Record<string, RelationDeclaration>> | undefined;
  /** The columns for which `describe` found no type. It is for information only. */
  readonly skipped?: readonly string[] | undefined;
  /** What `describe` could not tell for sure. It is for information only. */
  readonly notes?: readonly string[] | undefined;
}
