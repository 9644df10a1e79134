import { isArray, isPlainObject } from '../../../core/values/kinds';
import { parseExactJSON } from '../../../internal/parsing/parseExactJSON';
import { refuse, type Failure } from '../outcome/outcome';

const BOOLEANS = /* @__PURE__ */ new Map<unknown, boolean | null>([
  ...['true', 'yes', 'y', 't', 'on', '1', 1].map((normalized) => [normalized, true] as const),
  ...['false', 'no', 'n', 'f', 'off', '0', 0].map((normalized) => [normalized, false] as const),
  ['', null],
]);

export function toBoolean(value: unknown): boolean | null | Failure {
  if (typeof value === 'boolean') return value;
  let result = BOOLEANS.get(value);
  if (result === undefined && typeof value === 'string')
    result = BOOLEANS.get(value.trim().toLowerCase());
  return result === undefined ? refuse(value, 'is not true/false, yes/no, on/off or 1/0') : result;
}

export function toText(value: unknown): string | Failure {
  if (typeof value === 'string') return value;
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) {
    return refuse(
      value,
      'is too large to be sure of its digits, which may have been rounded: send it as text',
    );
  }
  const hasOneForm =
    Number.isFinite(value) || typeof value === 'bigint' || typeof value === 'boolean';
  return hasOneForm ? String(value) : refuse(value, 'is not text');
}

/** A structure as it is, or as JSON text, which is how a CSV cell holds one. */
const structure =
  (name: string, accepts: (value: unknown) => boolean) =>
  (value: unknown): unknown => {
    if (typeof value !== 'string') return accepts(value) ? value : refuse(value, `is not ${name}`);
    if (value.trim() === '') return null;
    try {
      const parsed: unknown = parseExactJSON(value);
      if (parsed === null || accepts(parsed)) return parsed;
    } catch {
      // The same issue as for JSON of another kind.
    }
    return refuse(value, `is not ${name} in JSON: use parse to read other text`);
  };

export const toArray = /* @__PURE__ */ structure('an array', isArray);
export const toObject = /* @__PURE__ */ structure('an object', isPlainObject);

/** A lone value as a list of one. Text is never JSON here, since it could as well be an item. */
export function toListOfOneOrMore(value: unknown): unknown {
  if (typeof value === 'string' && value.trim() === '') return null;
  return isArray(value) ? value : [value];
}
