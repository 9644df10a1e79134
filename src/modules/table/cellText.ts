import { hasMethod, isDate, isIterable, isObject, tagOf } from '../../core/values/kinds';
import { show } from '../../core/values/show';
import { escapeControls } from '../../internal/messages/escapeControls';

const MAX_LEVELS = 100;

/** A cell as readable text, in no particular format yet. A missing value is blank. */
export function cellText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value == null) return '';
  if (typeof value === 'function') return show(value);
  if (!isObject(value)) return String(value);
  if (isDate(value)) return value.toJSON() ?? 'Invalid Date';
  const json: unknown = hasMethod(value, 'toJSON') ? (value.toJSON as () => unknown)() : value;
  return isObject(json) ? (ownText(json) ?? toJSON(json)) : cellText(json);
}

/** The text of an error, a RegExp or a class with its own `toString`. */
function ownText(value: object): string | undefined {
  if (isIterable(value) || !hasMethod(value, 'toString')) return undefined;
  const text = String(value);
  return text.startsWith('[object ') ? undefined : text;
}

/** JSON, extended to what it would refuse or leave empty: bigints, Sets, Maps and cycles. */
function toJSON(root: object): string {
  const ancestors: { original: object; written: object }[] = [];
  return JSON.stringify(root, function (this: unknown, _key, value: unknown): unknown {
    if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
    if (typeof value === 'bigint') return String(value);
    if (!isObject(value)) return value;

    while (ancestors.length && ancestors.at(-1)!.written !== this) ancestors.pop();
    if (ancestors.some(({ original }) => original === value)) return '[Circular]';
    if (ancestors.length === MAX_LEVELS) return '…';
    const isCollection = ['Set', 'Map'].includes(tagOf(value)) || ArrayBuffer.isView(value);
    const written = isCollection ? Array.from(value as object as Iterable<unknown>) : value;
    ancestors.push({ original: value, written });
    return ownText(value) ?? written;
  });
}

/** As `toFixed` and decimal libraries write one. A leading zero marks a code, and a bare `+` a phone number. */
const DECIMAL_TEXT = /^(?:-|\+(?=\d+\.))?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]\d+)?$/;

export const isNumber = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

export const isDecimalText = (text: string): boolean => DECIMAL_TEXT.test(text);

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

const isPrintableAscii = (text: string): boolean => !/[^ -~]/.test(text);

/** The lines of a text, safe to print. */
export const visibleLines = (text: string): string[] =>
  isPrintableAscii(text) ? [text] : text.split(LINE_BREAK).map(escapeControls);
