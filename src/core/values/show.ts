import { hasMethod, isArray, isObject, isPlainObject, tagOf } from './kinds';

const SHOWN_ITEMS = 20;
const SHOWN_LEVELS = 3;

/** How much of a value or an expression goes into a message. */
export const BRIEF_LENGTH = 200;

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Quotes text so that it is safe in code and in a terminal. Users' text enters generated code only through this. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(/[\x7f-\x9f\u2028-\u202e]/g, unicodeEscape);

export const isIdentifier = (text: string): boolean => /^[\p{IDS}$_][\p{IDC}$]*$/u.test(text);

export const showKey = (key: string): string => (isIdentifier(key) ? key : quote(key));

/** A value as it would be written in source, with long and deep collections cut short. */
export function show(value: unknown, levels = SHOWN_LEVELS): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') {
    // Expressions and comparators print themselves.
    if (hasMethod(value, Symbol.toPrimitive)) return String(value);
    return showKey(String(value.name || 'anonymous'));
  }
  if (!isObject(value)) return String(value);
  const tag = tagOf(value);
  if (tag === 'Date') return `new Date(${show((value as object as Date).toJSON() ?? NaN)})`;

  const inner = (item: unknown): string => show(item, levels - 1);
  const list = <Item>(items: readonly Item[], showItem: (item: Item) => string): string => {
    const shown = items.slice(0, levels > 0 ? SHOWN_ITEMS : 0).map(showItem);
    return (shown.length < items.length ? [...shown, '…'] : shown).join(', ');
  };
  if (isArray(value)) return `[${list(value, inner)}]`;
  if (isPlainObject(value)) {
    const entries = list(Object.keys(value), (key) => `${showKey(key)}: ${inner(value[key])}`);
    return entries ? `{ ${entries} }` : '{}';
  }
  if (tag === 'Set' || tag === 'Map') return `new ${tag}([${list([...(value as [])], inner)}])`;
  return tag === 'RegExp' ? String(value) : `<${(value as object).constructor?.name}>`;
}

export const clip = (text: string, length = BRIEF_LENGTH): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** What was found, for an error message: `the number 5`, `{ message: "Not Found" }`. */
export function describe(value: unknown): string {
  if (hasMethod(value, 'then')) return 'a promise (await it first)';
  return clip(
    value == null || isObject(value) ? show(value) : `the ${typeof value} ${show(value)}`,
  );
}
