import { countOf } from '../input/lineBreaks';

/** From the end of one object through the first key of the next, such as `},{"id"`. */
const SEAM = /\}[\s,]{0,80}\{\s{0,80}"[^"]{0,40}"/y;

/** A wrong guess costs about as much as this many right ones save. */
const COST_OF_MISS = 20;

/**
 * Guesses where a row ends, from the text that separated two earlier rows. That takes a tenth of
 * the time of scanning. A guess is safe, since only one prefix that starts at the row and ends in
 * `}` can be valid JSON.
 */
export class RowGuesser {
  #seam: string | undefined;
  #credit = 5 * COST_OF_MISS;

  /** A row has been scanned, and ends just before `end`. */
  learn(text: string, end: number): void {
    SEAM.lastIndex = end - 1;
    this.#seam = this.#credit > 0 ? (SEAM.exec(text)?.[0] ?? this.#seam) : undefined;
  }

  /** The text that is probably the row at `start`. `room` is how deep it may nest. */
  guess(text: string, start: number, room: number): string | undefined {
    if (this.#seam === undefined) return undefined;
    const row = text.slice(start, text.indexOf(this.#seam, start) + 1);
    const isShallow = row.length <= 2 * room || countOf('{', row) + countOf('[', row) <= room;
    this.#credit += row && isShallow ? 1 : -1;
    if (this.#credit <= 0) this.#seam = undefined;
    return row && isShallow ? row : undefined;
  }

  wasWrong(): void {
    this.#credit -= COST_OF_MISS;
  }
}
