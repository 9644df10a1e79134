// Node's streams and readline interfaces start work by themselves, and their iterators do not
// always clean them up. They are recognised by their methods, so that no Node module is imported.
import { hasMethod } from '../../core/values/kinds';

interface Emitter {
  on(event: 'error', listener: () => void): unknown;
}

interface NodeStream extends Emitter {
  /** A file's stream has one. */
  readonly path?: unknown;
  /** An HTTP request has one. */
  readonly method?: unknown;
  destroy(): void;
}

interface LineReader extends Emitter, AsyncIterable<unknown> {
  readonly input?: unknown;
  close(): void;
}

const offers = (source: unknown, names: readonly string[]): boolean =>
  names.every((name) => hasMethod(source, name));

const isNodeStream = (source: unknown): source is NodeStream =>
  offers(source, ['on', 'pipe', 'destroy']);

export const isLineReader = (source: unknown): source is LineReader =>
  offers(source, ['on', 'question', 'close']);

/** An `error` event with no listener ends the process. The source keeps the error for its reader. */
function keepErrors(emitter: Emitter): void {
  emitter.on('error', () => {});
}

/** Takes ownership of a source, and returns what to read instead of it. */
export function claimNodeSource(source: AsyncIterable<unknown>): AsyncIterable<unknown> {
  if (isNodeStream(source)) keepErrors(source);
  return isLineReader(source) ? claimLines(source) : source;
}

function claimLines(source: LineReader): AsyncIterable<unknown> {
  const { input } = source;
  keepErrors(source);
  if (isNodeStream(input)) keepErrors(input);
  // Create the iterator now: lines that arrive before it exists are lost, and so is the end of the
  // input.
  const lines = source[Symbol.asyncIterator]();
  function close(): void {
    source.close();
    // A partly read file is of no use to anyone else, so it is closed. Standard input and sockets
    // stay open.
    if (isNodeStream(input) && input.path != null) input.destroy();
  }
  const iterator: AsyncIterator<unknown> = {
    next: () =>
      lines.next().catch((error: unknown) => {
        close();
        throw error;
      }),
    async return() {
      close();
      return (await lines.return?.()) ?? { done: true, value: undefined };
    },
  };
  return { [Symbol.asyncIterator]: () => iterator };
}

/** A stream's own iterator cannot close it before its first read, nor while it waits for data. */
export function destroyIfNodeStream(source: unknown): void {
  if (!isNodeStream(source)) return;
  // Node's iterator does the same for a request to a server, so that the server can still answer it.
  if (typeof source.method === 'string') Reflect.set(source, 'socket', null);
  source.destroy();
}
