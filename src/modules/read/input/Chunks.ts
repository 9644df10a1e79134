// Every kind of source, as chunks that can be pulled and closed.
import { reject } from '../../../core/values/errors';
import { hasMethod, isArray, isAsyncIterable, isIterable, tagOf } from '../../../core/values/kinds';
import { clip, quote } from '../../../core/values/show';
import { openSource } from '../../../internal/streams/closing';
import { claimNodeSource, isLineReader } from '../../../internal/streams/nodeSources';
import { factsOf, type BodyFacts } from './bodyFacts';

type Chunk = string | ArrayBufferView | ArrayBuffer;

/** Text, bytes, a `Blob`, a `Response`, a Node or web stream, or an iterable of chunks. */
export type ReadSource =
  Chunk | Blob | Response | ReadableStream<Chunk> | AsyncIterable<Chunk> | Iterable<Chunk>;

export interface Chunks {
  next(): Promise<IteratorResult<unknown>> | IteratorResult<unknown>;
  close(): unknown;
}

export type OpenedSource = Chunks & BodyFacts;

/** A path or a URL, from someone who expects the reader to open it. As CSV it would be a header with no rows. */
const ADDRESS = /^(https?:\/\/\S+|[^\n\r"]{1,300}\.(csv|tsv|txt|json|jsonl|ndjson))$/i;

const isBytes = (value: unknown): value is ArrayBufferView | ArrayBuffer =>
  ArrayBuffer.isView(value) || tagOf(value) === 'ArrayBuffer';

const isBlob = (source: unknown): source is Blob =>
  hasMethod(source, 'stream') && hasMethod(source, 'slice');

const isResponse = (source: unknown): source is Response =>
  hasMethod(source, 'arrayBuffer') && 'body' in (source as object);

export function checkedChunk(who: string, chunk: unknown): string | Uint8Array {
  if (typeof chunk === 'string') return chunk;
  if (!isBytes(chunk)) reject(who, 'chunks of text or of bytes', chunk);
  return ArrayBuffer.isView(chunk)
    ? new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength)
    : new Uint8Array(chunk);
}

const alreadyRead = (who: string): TypeError =>
  new TypeError(
    `The source of ${who} has been read already, and can be read only once. Keep its rows, with AsyncSequence(rows).cache().`,
  );

/** A web stream does not say whether it has been read from, but `Response` refuses one that has. */
function isDisturbed(stream: unknown): boolean {
  try {
    new Response(stream as ReadableStream);
    return false;
  } catch {
    return true;
  }
}

/** The rest of a stream whose start was read is fine. But with no rest, it would pass for an empty file. */
function expectingChunk(who: string, chunks: Chunks): Chunks {
  let isFirst = true;
  return {
    ...chunks,
    async next() {
      const result = await chunks.next();
      if (isFirst && result.done) throw alreadyRead(who);
      isFirst = false;
      return result;
    },
  };
}

function open(source: unknown): Chunks {
  if (typeof source === 'string' || isBytes(source)) return open([source]);
  if (isBlob(source)) return open(source.stream());
  if (isResponse(source)) return open(source.body ?? []);
  if (isAsyncIterable(source) || hasMethod(source, 'getReader')) {
    const { iterator, close } = openSource(source as AsyncIterable<unknown>);
    return { next: () => iterator.next(), close: () => close(false) };
  }
  const iterator = (source as Iterable<unknown>)[Symbol.iterator]();
  return { next: () => iterator.next(), close: () => iterator.return?.() };
}

function checkSource(who: string, source: unknown): void {
  if (typeof source === 'string' && ADDRESS.test(source)) {
    throw new TypeError(
      `${who} takes the data itself, but got the address ${quote(clip(source))}. Give it createReadStream(path), or await fetch(url).`,
    );
  }
  if (isLineReader(source))
    reject(who, 'the stream itself, since readline drops the line ends', source);
  const tests = [isBytes, isBlob, isResponse, isIterable, isAsyncIterable];
  if (!tests.some((test) => test(source)) && !hasMethod(source, 'getReader'))
    reject(who, 'text, bytes, a Blob, a Response, a stream or an iterable of chunks', source);
}

/** Checks a source and takes ownership of it. The function that it returns opens the source, once for each pass. */
export function claimSource(who: string, source: unknown): () => OpenedSource {
  checkSource(who, source);
  if (isAsyncIterable(source)) claimNodeSource(source);
  const isRepeatable =
    typeof source === 'string' || isBytes(source) || isBlob(source) || isArray(source);
  let isSpent = false;
  return () => {
    const hasEnded = (source as { readableEnded?: unknown }).readableEnded === true;
    if (isSpent || hasEnded || (isResponse(source) && source.bodyUsed)) throw alreadyRead(who);
    isSpent = !isRepeatable;
    const wasStarted = hasMethod(source, 'getReader') && isDisturbed(source);
    return {
      ...(wasStarted ? expectingChunk(who, open(source)) : open(source)),
      ...factsOf(source),
    };
  };
}
