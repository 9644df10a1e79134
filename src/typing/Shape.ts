import type { ScalarType } from './DataType';

/** A kind, with `?` if it is nullable; or the shape of JSON, as an object or an array of one item. */
export type ColumnType = ScalarType | `${ScalarType}?` | ColumnTypes | readonly [ColumnType];

export interface ColumnTypes {
  readonly [name: string]: ColumnType;
}

interface ValueByKind {
  text: string;
  uuid: string;
  int: number;
  bigint: bigint;
  number: number;
  boolean: boolean;
  date: string;
  timestamp: Date;
}

/** Any part of JSON may be `null`, and any key absent. */
type JsonValue<Type> =
  | null
  | (Type extends ScalarType
      ? ValueByKind[Type]
      : Type extends `${infer Name extends ScalarType}?`
        ? ValueByKind[Name]
        : Type extends readonly [infer Item]
          ? JsonValue<Item>[]
          : { -readonly [Key in keyof Type]?: JsonValue<Type[Key]> } & {});

/** The row that some columns give. The `& {}` makes editors spell it out. */
export type RowOf<Columns> = {
  -readonly [Name in keyof Columns]: Columns[Name] extends ScalarType
    ? ValueByKind[Columns[Name]]
    : JsonValue<Columns[Name]>;
} & {};
