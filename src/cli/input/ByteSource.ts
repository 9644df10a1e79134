import {
  closeSync,
  createReadStream,
  fstatSync,
  open,
  openSync,
  readSync,
  statSync,
} from 'node:fs';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { BAD_DATA, Failure, messageOf, wrongCall } from '../call/Failure';
import { nodeModule } from '../call/node';
import { showsFormat } from './formatOf';

export const STANDARD_INPUT = '-';

const CHUNK_SIZE = 65_536;
/** A file is read synchronously, which is faster. After this many chunks, other events get their turn. */
const CHUNKS_IN_A_TURN = 16;

const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

function checkIsFile(file: string): void {
  let isFolder: boolean;
  try {
    isFolder = statSync(file).isDirectory();
  } catch {
    const hint = /^https?:/.test(file)
      ? 'To read a URL, pipe it in from curl.'
      : 'Check its name, and that each text after a flag is in quotes.';
    wrongCall(`There is no file ${file}. ${hint}`);
  }
  if (isFolder) wrongCall(`${file} is a folder. Name the files in it.`);
}

async function* chunksOfFile(descriptor: number): AsyncGenerator<Buffer> {
  for (let count = 1; ; count++) {
    const chunk = Buffer.allocUnsafeSlow(CHUNK_SIZE);
    const size = readSync(descriptor, chunk);
    if (size === 0) return;
    yield chunk.subarray(0, size);
    if (count % CHUNKS_IN_A_TURN === 0) await new Promise((resolve) => setImmediate(resolve));
  }
}

/** The bytes of a file or of standard input, unpacked if they are gzipped. The start can be read twice. */
export class ByteSource {
  #iterator: AsyncIterator<Buffer> | undefined;
  /** The chunks that have been taken from the iterator, but will be needed again. */
  #kept: Buffer[] = [];
  #closers: (() => void)[] = [];

  constructor(readonly file: string) {
    if (file !== STANDARD_INPUT) checkIsFile(file);
  }

  /** True for a pipe or a terminal, where the next row may take a long time to arrive. */
  get mayPause(): boolean {
    return !(this.file === STANDARD_INPUT ? fstatSync(0) : statSync(this.file)).isFile();
  }

  /** Enough of the first bytes to tell their format. */
  async head(): Promise<Buffer> {
    this.#iterator ??= await this.#open();
    let head = Buffer.concat(this.#kept.slice(0, 64));
    for (let isPacked = false; ; head = Buffer.concat(this.#kept)) {
      if (!isPacked && isGzip(head)) {
        isPacked = true;
        this.#iterator = this.#unpacked(this.#kept.splice(0), this.#iterator);
      } else if (showsFormat(head) || !(await this.#keepNext())) return head;
    }
  }

  /** Call `head` first. With `willRewind`, the chunks are kept, so that they can be read again. */
  async *chunks(willRewind: boolean): AsyncGenerator<Buffer> {
    const iterator = this.#iterator!;
    yield* willRewind ? [...this.#kept] : this.#kept.splice(0);
    for (let next; !(next = await iterator.next()).done;) {
      if (willRewind) this.#kept.push(next.value);
      yield next.value;
    }
    if (!willRewind) this.close();
  }

  /** A file can be opened again, so there is no need to keep it open while thousands of others are read. */
  rewind(): void {
    if (this.file === STANDARD_INPUT || this.mayPause) return;
    this.close();
    this.#iterator = undefined;
    this.#kept = [];
  }

  close(): void {
    for (const close of this.#closers.splice(0)) close();
  }

  async #keepNext(): Promise<boolean> {
    const { done, value } = await this.#iterator!.next();
    if (!done) this.#kept.push(value);
    return !done;
  }

  async #open(): Promise<AsyncIterator<Buffer>> {
    const { file } = this;
    if (!this.mayPause) {
      const descriptor = file === STANDARD_INPUT ? 0 : openSync(file, 'r');
      if (descriptor) this.#closers.push(() => closeSync(descriptor));
      return chunksOfFile(descriptor);
    }
    const stream = file === STANDARD_INPUT ? process.stdin : await this.#openPipe();
    this.#closers.push(() => stream.destroy());
    return stream[Symbol.asyncIterator]();
  }

  async #openPipe(): Promise<Readable> {
    const fd = await promisify(open)(this.file, 'r');
    if (!fstatSync(fd).isFIFO()) return createReadStream('', { fd });
    // A file stream's pending read cannot be cancelled, and would keep the process alive. A socket's can.
    const { Socket } = nodeModule('net');
    return new Socket({ fd, readable: true, writable: false });
  }

  async *#unpacked(start: readonly Buffer[], rest: AsyncIterator<Buffer>): AsyncGenerator<Buffer> {
    const [{ createGunzip }, { pipeline }] = [nodeModule('zlib'), nodeModule('stream')];
    async function* packed(): AsyncGenerator<Buffer> {
      yield* start;
      for (let next; !(next = await rest.next()).done;) yield next.value;
    }
    // An error reaches the loop below, since the pipeline destroys its last stream with it.
    const gunzip = pipeline(packed(), createGunzip({ chunkSize: CHUNK_SIZE }), () => {});
    this.#closers.unshift(() => gunzip.destroy());
    try {
      yield* gunzip;
    } catch (error) {
      const place = this.file === STANDARD_INPUT ? '' : `${this.file}: `;
      throw new Failure(
        `${place}This gzip file is cut off or damaged (${messageOf(error)}). Fetch or copy it again.`,
        BAD_DATA,
      );
    }
  }
}
