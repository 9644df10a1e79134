export const SCALAR_TYPES = [
  'text',
  'uuid',
  'int',
  'bigint',
  'number',
  'boolean',
  'date',
  'timestamp',
] as const;
export type ScalarType = (typeof SCALAR_TYPES)[number];

export interface LeafType {
  readonly type: 'leaf';
  readonly kind: ScalarType;
  readonly nullable: boolean;
  /** A timestamp in JSON that we wrote ourselves. Users' JSON holds ISO 8601 text. */
  readonly isMilliseconds?: boolean;
}

export interface ObjectType {
  readonly type: 'object';
  readonly keys: ReadonlyMap<string, DataType>;
}

export interface ListType {
  readonly type: 'list';
  readonly item: DataType;
}

/** A declared type, checked. */
export type DataType = LeafType | ObjectType | ListType;
