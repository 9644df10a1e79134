import { BAD_DATA, Failure } from './Failure';
import { isTerminal, STDERR } from './node';
import { inertLine } from './terminalText';

const PROGRESS_DELAY_MS = 1_000;
const REDRAW_MS = 250;
const ERASE_LINE = '\r\x1b[K';

/** Counts something that may happen to many rows, and gives one warning for them all at the end. */
export interface Tally {
  count: number;
  describe(count: number): string;
}

/** Writes everything that goes to standard error: warnings, the final error, and progress on a terminal. */
export class Reporter {
  readonly #started = Date.now();
  readonly #warned = new Set<string>();
  readonly #tallies = new Set<Tally>();
  #bytes = 0;
  #drawn = 0;
  readonly #isTerminal = isTerminal(STDERR);
  #isProgressShown = false;

  /** With `--strict`, a warning is thrown. */
  isStrict = false;

  warn(message: string, status: Failure['status'] = BAD_DATA): void {
    if (this.isStrict) throw new Failure(message, status);
    this.#printOnce(`warning: ${message}`);
  }

  /** For something that was surely read right, but that the user may not expect. It is no error with `--strict`. */
  note(message: string): void {
    this.#printOnce(`note: ${message}`);
  }

  add(tally: Tally): void {
    tally.count++;
    if (this.isStrict) throw new Failure(tally.describe(tally.count), BAD_DATA);
    // Work on an endless input ends with Ctrl-C, and the counts should be shown then too.
    if (!this.#tallies.size)
      process.once('SIGINT', () => {
        this.finish();
        process.kill(process.pid, 'SIGINT');
      });
    this.#tallies.add(tally);
  }

  /** Prints the tallies, and erases the progress. */
  finish(): void {
    for (const tally of this.#tallies) this.warn(tally.describe(tally.count));
    this.#tallies.clear();
    this.eraseProgress();
  }

  fail({ message, excerpt }: Failure): void {
    this.finish();
    this.#print([`anyfield: ${message}`, ...excerpt.map((line) => `  ${line}`)]);
  }

  countRead(bytes: number): void {
    this.#bytes += bytes;
    const now = Date.now();
    if (
      !this.#isTerminal ||
      now - this.#started < PROGRESS_DELAY_MS ||
      now - this.#drawn < REDRAW_MS
    )
      return;
    this.#drawn = now;
    this.#isProgressShown = true;
    process.stderr.write(`${ERASE_LINE}Read ${(this.#bytes / 1e6).toFixed(1)} MB`);
  }

  eraseProgress(): void {
    if (this.#isProgressShown) process.stderr.write(ERASE_LINE);
    this.#isProgressShown = false;
  }

  #printOnce(text: string): void {
    if (!this.#warned.has(text)) this.#print([`anyfield: ${text}`]);
    this.#warned.add(text);
  }

  #print(lines: readonly string[]): void {
    this.eraseProgress();
    // If nobody reads the warnings any more, the rows are still wanted.
    if (!process.stderr.listenerCount('error')) process.stderr.on('error', () => {});
    process.stderr.write(lines.map((line) => `${inertLine(line)}\n`).join(''));
  }
}
