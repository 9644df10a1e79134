import { writeKey } from '../../core/values/keys';
import { type Dictionary, isObject } from '../../core/values/kinds';

/** Every whole number of 15 digits fits in a `number`. */
const MAY_HAVE_LONG_NUMBER = /\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

const isRoundedInteger = (token: string): boolean =>
  /^-?\d{16,}$/.test(token) && String(Number(token)) !== token;

/** `JSON.parse`, except that a whole number whose digits would change is a bigint. */
export const parseExactJSON = (text: string): unknown =>
  MAY_HAVE_LONG_NUMBER.test(text) ? parseWithBigints(text, isRoundedInteger) : JSON.parse(text);

/** `needsBigint` is called with the source of every number and every string. */
export function parseWithBigints(text: string, needsBigint: (token: string) => boolean): unknown {
  const root: Dictionary = { value: JSON.parse(text) };
  // Parse a second time with those numbers in quotes. They are wherever the two results differ in
  // type.
  const quoted = text.replace(STRING_OR_NUMBER, (token) =>
    needsBigint(token) ? `"${token}"` : token,
  );
  const pending: [rounded: Dictionary, exact: Dictionary][] = [
    [root, { value: JSON.parse(quoted) }],
  ];
  for (const [rounded, exact] of pending) {
    for (const [key, value] of Object.entries(rounded)) {
      const other = exact[key];
      if (isObject(value)) pending.push([value, other as Dictionary]);
      else if (typeof value !== typeof other) writeKey(rounded, key, BigInt(other as string));
    }
  }
  return root.value;
}
