import { writeKey } from '../../../core/values/keys';
import type { Dictionary } from '../../../core/values/kinds';
import type { ModelLayout } from '../descriptors/Field';
import { memoize } from '../descriptors/memoize';

/** Up to this many fields, a copy costs less than a proxy. */
const COPIED_FIELDS = 100;

/** The place of each field in its model. */
export const placesOf = /* @__PURE__ */ memoize(
  ({ fields }: ModelLayout) => new Map(fields.map(([key], place) => [key, place])),
);

/** Any operation on the view other than reading a key is done on a full copy. */
const OTHER_TRAPS = [
  'has',
  'set',
  'ownKeys',
  'getOwnPropertyDescriptor',
  'defineProperty',
  'deleteProperty',
  'preventExtensions',
] as const;

/**
 * The first `count` fields of a record that is still being parsed, which a user's function may keep
 * or change. Copying for each field of a wide model would take quadratic time, so the copy is made
 * lazily.
 */
export function earlierFields(layout: ModelLayout, record: Dictionary, count: number): Dictionary {
  if (count <= COPIED_FIELDS) return { ...record };
  const places = placesOf(layout);
  const copy: Dictionary = {};
  let isFilled = false;

  function filled(): Dictionary {
    if (!isFilled) {
      for (const [key] of layout.fields.slice(0, count))
        if (Object.hasOwn(record, key)) writeKey(copy, key, record[key]);
    }
    isFilled = true;
    return copy;
  }

  const handler: ProxyHandler<Dictionary> = {
    get: (_copy, key) => (!isFilled && places.get(key as string)! < count ? record : copy)[key],
  };
  for (const trap of OTHER_TRAPS) {
    handler[trap] = (_copy: Dictionary, ...args: unknown[]) =>
      Reflect.apply(Reflect[trap], undefined, [filled(), ...args]);
  }
  return new Proxy(copy, handler);
}
