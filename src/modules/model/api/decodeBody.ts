import { fail, type Failure } from '../outcome/outcome';

function decodeAs(encoding: string, chunks: readonly Uint8Array[]): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return (
      chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join('') + decoder.decode()
    );
  } catch {
    return undefined;
  }
}

function markedEncoding([first, second]: Iterable<number>): string | undefined {
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  return first === 0xfe && second === 0xff ? 'utf-16be' : undefined;
}

/** Decodes a response body, using its byte-order mark or its declared charset. */
export function decodeBody(
  chunks: readonly Uint8Array[],
  contentType: string | null,
): string | Failure {
  const declared =
    markedEncoding(chunks[0] ?? []) ??
    /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType ?? '')?.[1] ??
    'utf-8';
  // Many servers call everything Latin-1, and other text is hardly ever valid UTF-8 by chance.
  const asUTF8 = /^utf-?16/i.test(declared) ? undefined : decodeAs('utf-8', chunks);
  return (
    asUTF8 ??
    decodeAs(declared, chunks) ??
    fail("the API's answer is not UTF-8, nor in a charset that its Content-Type names")
  );
}
