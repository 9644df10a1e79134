import { isArray, isObject, isPlainObject, tagOf } from '../../core/values/kinds';
import { describe, show, showKey } from '../../core/values/show';
import { MAX_NESTING } from './Parser';

/** Gives a function's name in the text, or throws. */
export type FunctionNamer = (fn: unknown) => string;

export function cannotWrite(part: string, hint: string): never {
  throw new TypeError(`stringify() cannot write ${part}. ${hint}`);
}

/** Unless it is in brackets, JavaScript treats `__proto__` as the prototype. */
export const writeObjectKey = (key: string): string =>
  key === '__proto__' ? '["__proto__"]' : showKey(key);

const PLAIN_REMEDY =
  'Use text, a number, a bigint, a Date, a RegExp, or an array, object, Set or Map of those. For an id, write F.id.toString().eq(String(id)); for a decimal, give a number, or its text to a comparison such as gt().';

/** Writes a constant, if it would parse back to the same value. An instance of a subclass would not. */
export function writeConstant(
  value: unknown,
  nameOf: FunctionNamer,
  holders: object[] = [],
): string {
  if (typeof value === 'function') return nameOf(value);
  if (typeof value === 'symbol') cannotWrite(describe(value), PLAIN_REMEDY);
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : show(value);
  if (holders.includes(value) || holders.length > MAX_NESTING) {
    cannotWrite(
      describe(value),
      `A constant may not hold itself, or nest more than ${MAX_NESTING} deep.`,
    );
  }

  const inside = [...holders, value];
  const write = (part: unknown): string => writeConstant(part, nameOf, inside);
  const writeList = (items: unknown): string =>
    `[${Array.from(items as Iterable<unknown>, write).join(', ')}]`;
  if (isPlainObject(value) && Reflect.ownKeys(value).length === Object.keys(value).length) {
    const entries = Object.entries(value).map(
      ([key, part]) => `${writeObjectKey(key)}: ${write(part)}`,
    );
    return entries.length ? `{ ${entries.join(', ')} }` : '{}';
  }
  const tag = tagOf(value);
  const className = value.constructor?.name;
  const isDense = isArray(value) && value.filter(() => true).length === value.length;
  if (className === tag) {
    if (isDense) return writeList(value);
    if (tag === 'Set' || tag === 'Map') return `new ${tag}(${writeList(value)})`;
    if (tag === 'Date' || tag === 'RegExp') return show(value);
  }
  return className === 'Array' || isPlainObject(value)
    ? cannotWrite(
        describe(value),
        'It has holes, or keys that are hidden or symbols. Give a plain copy.',
      )
    : cannotWrite(`an instance of ${className}`, PLAIN_REMEDY);
}
