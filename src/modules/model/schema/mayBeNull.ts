import type { Field, Substitute } from '../descriptors/Field';

/** A function may give `null`, so only a value is sure not to. */
const isSureValue = (supply: Substitute | undefined): boolean =>
  supply?.given != null && typeof supply.given !== 'function';

/** Can a record have `null` in this field? A patch takes no default. */
export function mayBeNull(field: Field, isPartial: boolean): boolean {
  const isFilled = field.required || (!isPartial && isSureValue(field.default));
  return !isFilled || (field.fallback !== undefined && !isSureValue(field.fallback));
}
