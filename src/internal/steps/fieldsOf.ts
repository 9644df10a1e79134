import { type Dictionary, hasMethod, isPlainObject, isRecord } from '../../core/values/kinds';

/** What `JSON.stringify` would look into: a record's `toJSON()`, if it has one. */
export const shownAs = (value: unknown): unknown =>
  isRecord(value) && hasMethod(value, 'toJSON') ? (value.toJSON as () => unknown)() : value;

/** Copies a record's fields. An ORM document keeps them behind getters, not in its own properties. */
export function fieldsOf(record: Dictionary): Dictionary {
  const shown = isPlainObject(record) ? record : shownAs(record);
  const isBehindGetter = (key: string): boolean =>
    !Object.hasOwn(record, key) && record[key] !== undefined;
  const isDocument = shown !== record && isRecord(shown) && Object.keys(shown).some(isBehindGetter);
  return { ...(isDocument ? shown : record) };
}
