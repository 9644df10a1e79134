import { once } from 'node:events';
import type { Reporter } from '../call/Reporter';
import { inertLines } from '../call/terminalText';

const BATCH_LENGTH = 65_536;

/** Writes to standard output in batches, and flushes whenever it has to wait for input. */
export class Printer {
  #batch = '';
  #isFlushDue = false;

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
    return process.stdout.writableNeedDrain ? once(process.stdout, 'drain') : undefined;
  }

  flush(): void {
    if (!this.#batch) return;
    const { stdout } = process;
    if (stdout.isTTY) this.reporter.eraseProgress();
    stdout.write(stdout.isTTY ? inertLines(this.#batch) : this.#batch);
    this.#batch = '';
  }
}
