import { shapeOf } from '../../../internal/shapes/convert';
import { ANY, type DataType, listOf, type ScalarType } from '../../../internal/shapes/DataType';
import type { ObjectShape } from '../../../internal/shapes/Shape';
import {
  type ByType,
  byType,
  type Field,
  isHidden,
  mayBeNull,
  type ModelLayout,
} from '../descriptors/Field';

const anything = (): DataType => ANY;
const leaf = (kind: ScalarType) => (): DataType => ({ type: 'leaf', kind, nullable: false });

/** The type that each kind of field has in a record, if its value is present. */
const TYPES: ByType<DataType> = {
  any: anything,
  hidden: anything,
  null: anything,
  json: anything,
  object: anything,
  mapping: anything,
  string: leaf('text'),
  nullString: leaf('text'),
  int: leaf('int'),
  nullInt: leaf('int'),
  number: leaf('number'),
  boolean: leaf('boolean'),
  date: leaf('date'),
  dateTime: leaf('timestamp'),
  enum: ({ values }) => ({ type: 'leaf', kind: 'text', nullable: false, labels: values }),
  array: ({ item }) => listOf(item ? typeOfField(item, false) : ANY),
  model: ({ layout }) => typeOfRecord(layout),
};

function typeOfField(field: Field, isPartial: boolean): DataType {
  const type = field.keepsType ? byType(TYPES, field) : ANY;
  return type.type === 'leaf' ? { ...type, nullable: isPartial || mayBeNull(field, false) } : type;
}

/** A shape also decides what untrusted input may read, so hidden fields are left out. */
function typeOfRecord({ fields, isPartial }: ModelLayout): DataType {
  const shown = fields.filter(([, field]) => !isHidden(field));
  const keys = shown.map(([key, field]) => [key, typeOfField(field, isPartial)] as const);
  return { type: 'object', keys: new Map(keys) };
}

export const recordShape = (layout: ModelLayout): ObjectShape =>
  shapeOf(typeOfRecord(layout)) as ObjectShape;
