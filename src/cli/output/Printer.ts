import { once } from 'node:events';
import type { Reporter } from '../call/Reporter';
import { inertLines } from '../call/terminalText';

const BATCH_LENGTH = 65_536;

/** Standard output. It writes in batches, and at once whenever the input makes it wait. */
export class Printer {
  #batch = '';
  #isFlushDue = false;

  constructor(private readonly reporter: Reporter) {}

  /** Gives a promise to wait for, where whoever reads the output has fallen behind. */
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
