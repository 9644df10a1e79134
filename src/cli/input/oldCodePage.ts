import { isAscii, isUtf8 } from 'node:buffer';
import { looksWestern } from '../../internal/parsing/looksWestern';

const LONGEST_CHARACTER = 4;

/** UTF-16 and binary files start with bytes such as these. The readers handle those themselves. */
// eslint-disable-next-line no-control-regex -- they are what is looked for
const NO_PLAIN_TEXT = /^(\xff\xfe|\xfe\xff|\xd0\xcf\x11)|[\0-\x08\x1f]/;

const startsInUtf8 = (bytes: Buffer): boolean =>
  [2, 3, LONGEST_CHARACTER].some((length) => isUtf8(bytes.subarray(0, length)));

/**
 * Passes the bytes through, unless the first non-ASCII bytes are invalid UTF-8 and look like Western text.
 * In that case the rest is decoded as Windows-1252.
 */
export async function* turningToOldCodePage(
  head: Buffer,
  chunks: AsyncIterable<Buffer>,
  onTurn: () => void,
): AsyncGenerator<Buffer | string> {
  let isDecided = NO_PLAIN_TEXT.test(head.toString('latin1', 0, 64));
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let held: Buffer = Buffer.alloc(0);

  function decideEncoding(): void {
    isDecided = true;
    if (startsInUtf8(held) || !looksWestern(held)) return;
    onTurn();
    decoder = new TextDecoder('windows-1252');
  }
  // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and so loses the euro sign.
  const read = (bytes: Buffer): Buffer | string =>
    decoder?.decode(bytes, { stream: true }) ?? bytes;

  for await (const chunk of chunks) {
    if (isDecided || (!held.length && isAscii(chunk))) {
      yield read(chunk);
      continue;
    }
    const start = held.length ? 0 : chunk.findIndex((byte) => byte >= 0x80);
    yield chunk.subarray(0, start);
    held = Buffer.concat([held, chunk.subarray(start)]);
    if (held.length < LONGEST_CHARACTER && !startsInUtf8(held)) continue;
    decideEncoding();
    yield read(held);
  }
  if (isDecided || !held.length) return;
  decideEncoding();
  yield read(held);
}
