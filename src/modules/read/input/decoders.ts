// The result of strict decoding. A decoder that fails still returns the text before the bad byte,
// so the rows and the line of the error do not depend on where the chunks were cut.

export interface Decoded {
  readonly text: string;
  /** If not, the text ends where the bad bytes start. */
  readonly isValid: boolean;
  /** For invalid UTF-8: the bytes from the first bad one on. */
  readonly rest?: Uint8Array;
}

export type Decode = (bytes: Uint8Array, isLast: boolean) => Decoded;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array();

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Where the last UTF-8 character starts, if it may be incomplete. */
function startOfOpenCharacter(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back]!;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return bytes.length - back;
  }
  return bytes.length;
}

/** Decodes leniently and encodes again. The result first differs from the original at the bad character. */
function validStartOf(bytes: Uint8Array): string {
  const lenient = new TextDecoder('utf-8', { ignoreBOM: true });
  const rewritten = new TextEncoder().encode(lenient.decode(bytes));
  const end = rewritten.findIndex((byte, i) => byte !== bytes[i]);
  return lenient.decode(bytes.subarray(0, end), { stream: true });
}

/** It holds back a split character itself, since Node decodes much faster without `stream`. */
function utf8Decoder(): Decode {
  const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  let open = NO_BYTES;
  return (given, isLast) => {
    const bytes = open.length ? joinBytes(open, given) : given;
    const end = isLast ? bytes.length : startOfOpenCharacter(bytes);
    open = bytes.slice(end);
    try {
      return { text: strict.decode(bytes.subarray(0, end)), isValid: true };
    } catch {
      const text = validStartOf(bytes.subarray(0, end));
      return { text, isValid: false, rest: bytes.subarray(new TextEncoder().encode(text).length) };
    }
  };
}

/** Node's decoders for these lack the vendors' extensions, and turn their first bytes into control characters. */
const INCOMPLETE_DECODERS = ['euc-kr', 'euc-jp', 'big5', 'shift_jis'];

export function decoderFor(encoding: string): Decode {
  const strict = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  if (strict.encoding === 'utf-8') return utf8Decoder();
  const lenient = new TextDecoder(encoding, { ignoreBOM: true });
  const badCharacter = INCOMPLETE_DECODERS.includes(strict.encoding) ? /[\x80-\x9f]/ : undefined;
  return (bytes, isLast) => {
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and so loses the euro sign.
    const read = (decoder: TextDecoder): string =>
      decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : '');
    const text = read(lenient);
    let end = text.length;
    let isValid = true;
    try {
      read(strict);
    } catch {
      [end, isValid] = [Math.max(0, text.indexOf('\uFFFD')), false];
    }
    const control = badCharacter?.exec(text.slice(0, end));
    return { text: text.slice(0, control?.index ?? end), isValid: isValid && !control };
  };
}
