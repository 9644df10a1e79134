import {
  type ByType,
  byType,
  type DateSettings,
  EMPTY_VALUES,
  type Field,
  isHidden,
  mayBeNull,
  type ModelLayout,
} from '../descriptors/Field';

type Schema = Record<string, unknown>;

const anything = (): Schema => ({});
const of = (type: string) => (): Schema => ({ type });

/** This uses `pattern`, since a strict validator rejects a `format` that it does not know. */
const dateText =
  (pattern: string) =>
  ({ format }: DateSettings): Schema =>
    format === undefined ? { type: 'string', pattern } : { type: 'string' };

const isListable = (value: unknown): boolean =>
  value === null || ['string', 'number', 'boolean'].includes(typeof value);

/** The schema of what each type emits for a present value. */
const SCHEMAS: ByType<Schema> = {
  any: anything,
  hidden: anything,
  null: of('null'),
  json: of('string'),
  string: of('string'),
  nullString: of('string'),
  int: of('integer'),
  nullInt: of('integer'),
  number: of('number'),
  boolean: of('boolean'),
  enum: ({ values }) => ({ enum: [...values] }),
  object: of('object'),
  date: dateText('^\\d{4}-\\d\\d-\\d\\d$'),
  dateTime: dateText('^[+-]?\\d+-\\d\\d-\\d\\dT[\\d:.]+Z$'),
  array: ({ item }) => (item ? { type: 'array', items: fieldSchema(item) } : { type: 'array' }),
  model: ({ layout }) => recordSchema(layout),
  mapping({ entries, asJson }, field) {
    if (asJson) return { type: ['string', 'null'] };
    const outputs = [...entries.map(([, value]) => value), field.default?.given].map(
      (value) => value ?? null,
    );
    return outputs.every(isListable) ? { enum: [...new Set(outputs)] } : {};
  },
};

const mayEmitNull = (field: Field, isPartial: boolean): boolean =>
  !EMPTY_VALUES[field.type.kind] && mayBeNull(field, isPartial);

/** A field whose output goes through a user's function has no type in the schema. */
function fieldSchema(field: Field, isPartial = false): Schema {
  if (typeof field.replacement === 'string') return { type: 'string' };
  if (field.replacement || field.anonymize || !field.keepsType) return {};

  const schema = byType(SCHEMAS, field);
  if (schema.enum && field.maxLength) return {};
  if (schema.type && field.maxLength) schema.maxLength = field.maxLength;
  if (typeof schema.type === 'string' && schema.type !== 'null' && mayEmitNull(field, isPartial)) {
    schema.type = [schema.type, 'null'];
  }
  if (Array.isArray(schema.enum) && !schema.enum.includes(null) && mayEmitNull(field, isPartial)) {
    schema.enum.push(null);
  }
  return schema;
}

export function recordSchema({ fields, isPartial }: ModelLayout): Schema {
  const properties = fields
    .filter(([, field]) => !isHidden(field))
    .map(([key, field]) => [field.name ?? key, fieldSchema(field, isPartial)] as const);
  return {
    type: 'object',
    properties: Object.fromEntries(properties),
    required: isPartial ? [] : properties.map(([name]) => name),
    additionalProperties: false,
  };
}
