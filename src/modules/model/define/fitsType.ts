import { equals } from '../../../core/values/compare';
import { readKey } from '../../../core/values/keys';
import { isArray, isObject, isRecord } from '../../../core/values/kinds';
import type { Field } from '../descriptors/Field';
import { conversionOf } from '../read/read';

/** True if this `default` could be of the field's type. Of an array or an object, only the kind is checked. */
export function mayFitType(field: Field, value: unknown): boolean {
  const { type } = field;
  const convert = conversionOf(field);
  if (value == null || typeof value === 'function' || !convert) return true;
  // Converting a structure could run the user's code or call an API, so it is not tried.
  if (type.kind === 'model' || type.kind === 'array')
    return isObject(value) && isArray(value) === (type.kind === 'array');
  const converted = convert(value);
  return typeof converted === typeof value && equals(converted, value);
}

const fitsAsPart = (field: Field, value: unknown): boolean =>
  value == null ? !field.required && !field.default : surelyFitsType(field, value);

/** True if this `default` or `fallback` is certainly a value that parsing could have produced, at every depth. */
export function surelyFitsType(field: Field, value: unknown): boolean {
  const { type } = field;
  if (typeof value === 'function' || !mayFitType(field, value)) return false;
  if (type.kind === 'array' && type.item && isArray(value))
    return value.every((item) => fitsAsPart(type.item!, item));
  if (type.kind !== 'model' || !isRecord(value)) return true;
  return type.layout.fields.every(([key, inner]) => fitsAsPart(inner, readKey(value, key)));
}
