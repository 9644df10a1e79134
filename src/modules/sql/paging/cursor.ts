// A cursor is base64url of the JSON [sort, …values], and then a checksum of that text. `sort` is a hash
// of what ordered the rows. Neither hash is a secret: they find mistakes, and a forger gains nothing
// but another place to start from.
import { hashText } from '../../../core/values/hash';
import { isArray } from '../../../core/values/kinds';
import { libraryError } from '../../../internal/messages/libraryError';

/**
 * A cursor that `page` cannot continue from. It is thrown before anything runs, and its message may
 * be shown to whoever sent it.
 */
export class CursorError extends /* @__PURE__ */ libraryError(TypeError, 'ANYFIELD_CURSOR') {
  override readonly name = 'CursorError';
}

/** A row's value for one term of a sort, as text. `null` if it is missing. */
export type CursorValue = string | null;

const MAX_LENGTH = 32_000;
const HASH_LENGTH = 6;

const hashOf = (text: string): string => hashText(text).toString(36).padStart(HASH_LENGTH, '0');

const toBase64Url = (text: string): string =>
  btoa(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

function fromBase64Url(encoded: string): string {
  const bytes = atob(encoded.replaceAll('-', '+').replaceAll('_', '/'));
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

export function writeCursor(sort: string, values: readonly CursorValue[]): string {
  const body = toBase64Url(JSON.stringify([hashOf(sort), ...values]));
  if (body.length + HASH_LENGTH <= MAX_LENGTH) return body + hashOf(body);
  throw new RangeError(
    `The sort values of this page's last row do not fit in a cursor of ${MAX_LENGTH} characters. Sort by the start of a long text, as in F.body.slice(0, 200).`,
  );
}

export function refuseDamagedCursor(): never {
  throw new CursorError(
    'This cursor is damaged. Give the next of the page before, unchanged, or start again with none.',
  );
}

function parsed(body: string): unknown {
  try {
    return JSON.parse(fromBase64Url(body));
  } catch {
    return undefined;
  }
}

/** Decodes an untrusted cursor. Its values still have to be checked against their terms. */
export function readCursor(cursor: unknown, sort: string): readonly unknown[] {
  if (typeof cursor !== 'string' || cursor.length > MAX_LENGTH) refuseDamagedCursor();
  const body = cursor.slice(0, -HASH_LENGTH);
  const content = cursor === body + hashOf(body) ? parsed(body) : undefined;
  if (!isArray(content)) refuseDamagedCursor();
  const [sortHash, ...values] = content;
  if (sortHash === hashOf(sort)) return values;
  throw new CursorError(
    'This cursor is from another sort, or from another table. After a change of sort, start again with no cursor.',
  );
}
