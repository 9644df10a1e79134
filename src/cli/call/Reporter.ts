import { BAD_DATA, Failure } from './Failure';
import { inertLine } from './terminalText';

const PROGRESS_DELAY_MS = 1_000;
const REDRAW_MS = 250;
const ERASE_LINE = '\r\x1b[K';

/** Writes everything that goes to standard error: warnings, the final error, and progress on a terminal. */
export class Reporter {
  readonly #started = Date.now();
  readonly #warned = new Set<string>();
  #bytes = 0;
  #drawn = 0;
  #isProgressShown = false;

  /** With `--strict`, a warning is thrown. */
  isStrict = false;

  warn(message: string, status: Failure['status'] = BAD_DATA): void {
    if (this.isStrict) throw new Failure(message, status);
    if (!this.#warned.has(message)) this.#print([`anyfield: warning: ${message}`]);
    this.#warned.add(message);
  }

  fail({ message, excerpt }: Failure): void {
    this.#print([`anyfield: ${message}`, ...excerpt.map((line) => `  ${line}`)]);
  }

  countRead(bytes: number): void {
    this.#bytes += bytes;
    const now = Date.now();
    if (
      !process.stderr.isTTY ||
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

  #print(lines: readonly string[]): void {
    this.eraseProgress();
    process.stderr.write(lines.map((line) => `${inertLine(line)}\n`).join(''));
  }
}
