import { Candidate } from './Candidate';
import type { ExpectedColumns } from './expectedColumnsOf';
import { tidy } from './matchHeaders';

/** How many rows of title and notes may stand above the header. */
const MAX_ROWS_ABOVE = 20;

const filled = ({ headers }: Candidate): number => headers.filter(Boolean).length;

const isCloser = (a: Candidate, b: Candidate): boolean =>
  (a.positions.size - b.positions.size || filled(a) - filled(b)) > 0;

/** Looks through the first array rows for the one that names the model's columns. */
export class HeaderSearch {
  #best: Candidate | undefined;
  #rowsSeen = 0;

  constructor(readonly columns: ExpectedColumns) {}

  /** The header, if this row is it. */
  consider(row: readonly unknown[], rowNumber: number): Candidate | undefined {
    const { byName, leastWidth } = this.columns;
    const candidate = new Candidate(this.columns, Array.from(row, tidy), rowNumber, true);
    const isNamed =
      candidate.positions.size > 0 || [...byName.keys()].every((name) => candidate.isOwnKey(name));
    if (isNamed && row.length >= leastWidth && candidate.absent.length === 0) {
      candidate.checkClear();
      return candidate;
    }
    if (!this.#best || isCloser(candidate, this.#best)) this.#best = candidate;
    if (++this.#rowsSeen > MAX_ROWS_ABOVE) this.giveUp();
    return undefined;
  }

  /** Throws for the row that came closest, if there was any row at all. */
  giveUp(): void {
    this.#best?.refuseAsIncomplete();
  }
}
