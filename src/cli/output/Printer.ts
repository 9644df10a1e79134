import { once } from 'node:events';
import { fstatSync, writeSync } from 'node:fs';
import { BAD_DATA, Failure, messageOf } from '../call/Failure';
import type { Reporter } from '../call/Reporter';
import { inertLines } from '../call/terminalText';

const BATCH_LENGTH = 65_536;
const STANDARD_OUTPUT = 1;

export const cannotWrite = (error: unknown): Failure =>
  new Failure(`The output cannot be written: ${messageOf(error)}`, BAD_DATA);

/** Node's own stream ignores a write that is cut short, as the last one is when the disk is full. */
function writeToFile(text: string): void {
  const bytes = Buffer.from(text);
  try {
    for (let written = 0; written < bytes.length;)
      written += writeSync(STANDARD_OUTPUT, bytes, written);
  } catch (error) {
    throw cannotWrite(error);
  }
}

/** Writes to standard output in batches, and flushes whenever it has to wait for input. */
export class Printer {
  #batch = '';
  #isFlushDue = false;
  readonly #isFile = fstatSync(STANDARD_OUTPUT).isFile();

  /** `onFailure` is for a write that fails while the command waits for input. */
  constructor(
    private readonly reporter: Reporter,
    private readonly onFailure: (failure: Failure) => void,
  ) {}

  /** Returns a promise to await if the consumer of the output has fallen behind. */
  print(text: string): Promise<unknown> | undefined {
    this.#batch += text;
    if (this.#batch.length >= BATCH_LENGTH) this.flush();
    else if (!this.#isFlushDue) {
      this.#isFlushDue = true;
      setImmediate(() => {
        this.#isFlushDue = false;
        try {
          this.flush();
        } catch (error) {
          this.onFailure(error as Failure);
        }
      });
    }
    return process.stdout.writableNeedDrain ? once(process.stdout, 'drain') : undefined;
  }

  flush(): void {
    const batch = this.#batch;
    if (!batch) return;
    this.#batch = '';
    if (this.#isFile) return writeToFile(batch);
    const { stdout } = process;
    if (stdout.isTTY) this.reporter.eraseProgress();
    stdout.write(stdout.isTTY ? inertLines(batch) : batch);
  }
}
