import { writeSync } from 'node:fs';
import { BAD_DATA, Failure, messageOf } from '../call/Failure';
import { isTerminal, STDOUT } from '../call/node';
import type { Reporter } from '../call/Reporter';
import { inertLines } from '../call/terminalText';

const BATCH_LENGTH = 65_536;

/**
 * Writes to standard output in batches, and flushes whenever the command has to wait for input. It writes
 * to the descriptor itself where it can: Node's stream is slow to load, and ignores a short write to a full disk.
 */
export class Printer {
  readonly isTerminal = isTerminal(STDOUT);
  #batch = '';
  #isFlushDue = false;
  /** For a terminal, and for a pipe that does not block when it is full. */
  #stream: NodeJS.WriteStream | undefined;

  constructor(private readonly reporter: Reporter) {}

  /** Returns a promise to await if the consumer of the output has fallen behind. */
  print(text: string): Promise<unknown> | undefined {
    this.#batch += text;
    if (this.#batch.length >= BATCH_LENGTH) this.flush();
    else if (!this.#isFlushDue) {
      this.#isFlushDue = true;
      setImmediate(() => {
        this.#isFlushDue = false;
        this.flush();
      });
    }
    const stream = this.#stream;
    return stream?.writableNeedDrain
      ? new Promise((resolve) => stream.once('drain', resolve))
      : undefined;
  }

  flush(): void {
    const batch = this.#batch;
    if (!batch) return;
    this.#batch = '';
    if (this.isTerminal) this.reporter.eraseProgress();
    if (this.isTerminal || this.#stream)
      this.#writeToStream(this.isTerminal ? inertLines(batch) : batch);
    else this.#writeNow(Buffer.from(batch));
  }

  #writeNow(bytes: Buffer): void {
    let written = 0;
    try {
      while (written < bytes.length) written += writeSync(STDOUT, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'EAGAIN')
        this.#writeToStream(bytes.subarray(written));
      else this.#stop(error as Error);
    }
  }

  #writeToStream(data: string | Buffer): void {
    this.#stream ??= process.stdout.on('error', (error) => this.#stop(error));
    this.#stream.write(data);
  }

  /** It is not an error if the reader closes the pipe early, as `head` does. */
  #stop(error: NodeJS.ErrnoException): never {
    const hasReaderLeft = error.code === 'EPIPE' || error.code === 'EOF';
    if (hasReaderLeft) this.reporter.finish();
    else
      this.reporter.fail(
        new Failure(`The output cannot be written: ${messageOf(error)}`, BAD_DATA),
      );
    process.exit(hasReaderLeft ? process.exitCode : BAD_DATA);
  }
}
