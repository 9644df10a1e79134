export const SCALAR_TYPES = [
  'text',
  'uuid',
  'int',
  'bigint',
  'number',
  'decimal',
  'boolean',
  'date',
  'timestamp',
] as const;
export type ScalarType = (typeof SCALAR_TYPES)[number];

export interface LeafType {
  readonly type: 'leaf';
  readonly kind: ScalarType;
  readonly nullable: boolean;
  /** For an enum, which is text: the values that it may have. */
  readonly labels?: readonly string[] | undefined;
  /** A timestamp that is sure to be a `Date`. One in a row may be text, or another library's time. */
  readonly isDate?: boolean;
  /** A timestamp in JSON that we wrote ourselves. Users' JSON holds ISO 8601 text. */
  readonly isMilliseconds?: boolean;
}

export interface ObjectType {
  readonly type: 'object';
  readonly keys: ReadonlyMap<string, DataType>;
  /** If true, undeclared keys are dropped when it is read from a database. */
  readonly isCut?: boolean;
}

export interface ListType {
  readonly type: 'list';
  readonly item: DataType;
}

export interface AnyType {
  readonly type: 'any';
  /**
   * True if the type is known to differ between rows, as when `orElse` combines text and a number.
   * No method fits all of them.
   */
  readonly isMixed?: boolean;
}

/** A declared type, checked. */
export type DataType = LeafType | ObjectType | ListType | AnyType;

export const ANY: AnyType = { type: 'any' };

/** The type of a calculated value, which may always be missing. */
export const leafOf = (kind: ScalarType): LeafType => ({ type: 'leaf', kind, nullable: true });

/** A calculated time, which is always a `Date`. */
export const DATE_OBJECT: LeafType = {
  type: 'leaf',
  kind: 'timestamp',
  nullable: true,
  isDate: true,
};

export const listOf = (item: DataType): ListType => ({ type: 'list', item });

/** A key that reads an item of a list, or a character. No list has more items than nine digits can count. */
export const INDEX = /^(0|[1-9]\d{0,8})$/;
