// Emitting takes two passes: first every field's plain output, and then escaping and templates. So
// no check sees an escaped value, and no value is escaped twice.
import { readKey } from '../../../core/values/keys';
import { isArray, isRecord } from '../../../core/values/kinds';
import { cutToLength } from '../../../internal/messages/characters';
import {
  byType,
  EMPTY_VALUES,
  isHidden,
  type ByType,
  type Field,
  type ModelLayout,
} from '../descriptors/Field';
import { memoize } from '../descriptors/memoize';
import { mapEntries, mapItems } from '../outcome/mapItems';
import { Failure, Pending, refuse, refuseToWait } from '../outcome/outcome';
import { dayEncoding, instantEncoding, mappingEncoding, type Encoding } from './encodings';
import { escapeRecord, type Escaper } from './escape';
import { toJSON } from './nesting';

const asItIs = (): Encoding => (value) => value;

const ENCODINGS: ByType<Encoding> = {
  any: asItIs,
  hidden: asItIs,
  string: asItIs,
  nullString: asItIs,
  int: asItIs,
  nullInt: asItIs,
  number: asItIs,
  boolean: asItIs,
  enum: asItIs,
  object: asItIs,
  null: () => () => null,
  json: () => toJSON,
  date: dayEncoding,
  dateTime: instantEncoding,
  mapping: mappingEncoding,
  array:
    ({ item }) =>
    (items) => {
      if (item && isHidden(item)) return [];
      return item && isArray(items) ? mapItems(items, (value) => bareValue(item, value)) : items;
    },
  model:
    ({ layout }) =>
    (record) =>
      bareRecord(layout, record),
};

const encodingOf = /* @__PURE__ */ memoize((field: Field) => byType(ENCODINGS, field));

/** What is emitted for a value before any escaping, or a `Failure`. */
function bareValue(field: Field, given: unknown): unknown {
  let value: unknown = given ?? EMPTY_VALUES[field.type.kind]?.() ?? null;
  if (value !== null) value = encodingOf(field)(value) ?? null;
  if (typeof value === 'string' && field.maxLength) value = cutToLength(value, field.maxLength);
  for (const stage of [field.validateOutput, field.anonymize]) {
    if (stage && value != null && !(value instanceof Failure)) value = stage.run(value) ?? null;
    if (value instanceof Pending) refuseToWait('only synchronous functions for emit', value);
  }
  return value;
}

function bareRecord({ fields, isPartial }: ModelLayout, record: unknown): unknown {
  if (!isRecord(record)) return refuse(record, 'is not a record');
  return mapEntries(
    fields.filter(
      ([key, field]) => !isHidden(field) && !(isPartial && readKey(record, key) === undefined),
    ),
    ([key, field]) => ({
      key,
      name: field.name ?? key,
      outcome: bareValue(field, readKey(record, key)),
    }),
  );
}

/** The output object, or a `Failure`. */
export function emitRecord(
  layout: ModelLayout,
  record: unknown,
  escaper: Escaper | undefined,
): unknown {
  const bare = bareRecord(layout, record);
  return bare instanceof Failure ? bare : escapeRecord(layout, bare as object, escaper);
}
