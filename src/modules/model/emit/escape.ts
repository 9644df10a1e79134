// The last two steps of emitting: the escaper, and then the replacement. They wait until every
// field has its bare output, so that `validateOutput` and `anonymize` never see an escaped value.
import { writeKey } from '../../../core/values/keys';
import { isArray, isObject, isPlainObject } from '../../../core/values/kinds';
import { type Field, isHidden, type ModelLayout } from '../descriptors/Field';
import { memoize } from '../descriptors/memoize';
import { mapEntries, mapItems } from '../outcome/mapItems';
import { Failure } from '../outcome/outcome';
import { isTooDeep, toJSON, TOO_DEEP } from './nesting';

export type Escaper = (value: unknown) => unknown;

const isContainer = (value: unknown): value is object => isArray(value) || isPlainObject(value);

/** An escaper may handle an array or an object as a whole. If it returns that unchanged, it is called on the parts. */
function escapeParts(value: unknown, escaper: Escaper): unknown {
  const escaped = escaper(value);
  if (escaped !== value || !isContainer(value)) return escaped;
  if (isArray(value)) return Array.from(value, (item) => escapeParts(item, escaper));
  const copy = {};
  for (const [key, item] of Object.entries(value)) writeKey(copy, key, escapeParts(item, escaper));
  return copy;
}

function escapeData(value: unknown, escaper: Escaper | undefined): unknown {
  if (!escaper) return value;
  return isContainer(value) && isTooDeep(value) ? TOO_DEEP : escapeParts(value, escaper);
}

/** True if the field wraps the value's parts in other text, so that they have to be escaped first. */
const escapesItself = ({ type, replacement }: Field): boolean =>
  replacement !== undefined ||
  type.kind === 'model' ||
  (type.kind === 'array' && !!type.item && escapesItself(type.item));

function escapeValue({ type }: Field, value: unknown, escaper: Escaper | undefined): unknown {
  if (type.kind === 'model' && isPlainObject(value))
    return escapeRecord(type.layout, value, escaper);
  const item = type.kind === 'array' ? type.item : undefined;
  if (item && escapesItself(item) && isArray(value))
    return mapItems(value, (each) => escapeField(item, each, escaper));
  return escapeData(value, escaper);
}

function escapeField(field: Field, bare: unknown, escaper: Escaper | undefined): unknown {
  const { replacement } = field;
  const value = escapeValue(field, bare, escaper);
  if (value instanceof Failure || replacement === undefined) return value;
  if (typeof replacement === 'function') return replacement(value);
  const text = isObject(value) ? toJSON(value) : value;
  return text instanceof Failure ? text : replacement.replaceAll('{}', () => String(text));
}

const byOutputName = /* @__PURE__ */ memoize(
  ({ fields }: ModelLayout) =>
    new Map(
      fields
        .filter(([, field]) => !isHidden(field))
        .map(([key, field]) => [field.name ?? key, { key, field }]),
    ),
);

/** The output object, or a `Failure`. `anonymize` may have given it keys that no field has. */
export function escapeRecord(
  layout: ModelLayout,
  bare: object,
  escaper: Escaper | undefined,
): unknown {
  const fields = byOutputName(layout);
  return mapEntries(Object.entries(bare), ([name, value]) => {
    const { key = name, field } = fields.get(name) ?? {};
    return {
      key,
      name,
      outcome: field ? escapeField(field, value, escaper) : escapeData(value, escaper),
    };
  });
}
