import { isObject } from '../../../core/values/kinds';
import { catchingErrors, fail, messageOf } from '../outcome/outcome';

/** `JSON.stringify` recurses, and so may an escaper. This much is safe on any stack. */
const MAX_NESTING = 1_000;

export const TOO_DEEP = /* @__PURE__ */ fail(
  `is nested more than ${MAX_NESTING} levels deep, or holds itself, so it cannot be emitted: flatten it`,
);

export function isTooDeep(value: unknown): boolean {
  // This goes breadth first and visits each object once a level, so that a cycle cannot multiply
  // the work.
  let level = new Set([value].filter(isObject));
  for (let depth = 0; level.size > 0; depth++) {
    if (depth === MAX_NESTING) return true;
    const next = new Set<Record<PropertyKey, unknown>>();
    for (const holder of level) {
      // An object with `toJSON` decides its own JSON form.
      if (typeof holder.toJSON === 'function') continue;
      for (const item of Object.values(holder)) if (isObject(item)) next.add(item);
    }
    level = next;
  }
  return false;
}

const stringify = /* @__PURE__ */ catchingErrors(
  (value) => JSON.stringify(value),
  (error) => fail(`cannot be written as JSON: ${messageOf(error)}`),
);

/** JSON text, or a `Failure`. */
export const toJSON = (value: unknown): unknown => (isTooDeep(value) ? TOO_DEEP : stringify(value));
