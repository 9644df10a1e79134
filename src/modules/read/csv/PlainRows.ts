// The fast path for the usual row: one line, with the header's count of cells and no quote inside a cell.
// It reads values straight from the text. Any other row is left to `CellSplitter`, and so is every error.
import type { Dialect, Shortcut } from './CellSplitter';
import type { BuildFromText } from './recordBuilder';

const enum Code {
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Tilde = 126,
}

const NOT_PLAIN = -1;

export class PlainRows implements Shortcut {
  rowCount = 0;
  /** Where each cell of the current row starts and ends, without its quotes. */
  readonly #bounds: Int32Array;
  readonly #delimiter: number;
  readonly #quote: number;
  readonly #comment: number;
  /** No character above this one is special, unless it is the delimiter. */
  readonly #highest: number;
  /** The text of the last call, where its rows ended, and how far its lines are known to be unchanged. */
  #text = '';
  #rowsEnd = 0;
  #unchangedEnd = 0;

  constructor(
    { delimiter, quote, comment }: Dialect,
    width: number,
    private readonly build: BuildFromText,
    private readonly unchanged:
      { readonly pattern: RegExp; readonly build: BuildFromText } | undefined,
    private readonly onRow: (record: object) => void,
  ) {
    this.#bounds = new Int32Array(2 * width);
    this.#delimiter = delimiter.charCodeAt(0);
    this.#quote = quote ? quote.charCodeAt(0) : -1;
    this.#comment = comment ? comment.charCodeAt(0) : -1;
    this.#highest = Math.max(this.#quote, Code.Return);
  }

  read(text: string, from: number): number {
    // The last complete line is left over too, so that the parser sees the file's last row.
    const limit = text.lastIndexOf('\n', text.lastIndexOf('\n') - 1) + 1;
    let start = from;
    if (text !== this.#text || from < this.#rowsEnd) this.#unchangedEnd = 0;
    let count = 0;
    while (start < limit) {
      const end = this.#findCells(text, start);
      if (end === NOT_PLAIN || this.#mayBeBlank(text)) break;
      const record = this.unchanged
        ? this.#withLine(text, start, end)
        : this.build(text, this.#bounds);
      if (!record) break;
      this.onRow(record);
      start = end;
      count++;
    }
    this.rowCount = count;
    this.#text = text;
    return (this.#rowsEnd = start);
  }

  #withLine(text: string, start: number, end: number): object | undefined {
    const { pattern, build } = this.unchanged!;
    if (start >= this.#unchangedEnd) {
      pattern.lastIndex = start;
      pattern.test(text);
      this.#unchangedEnd = pattern.lastIndex;
    }
    if (start >= this.#unchangedEnd) return this.build(text, this.#bounds);
    return build(
      text,
      this.#bounds,
      text.slice(start, text.charCodeAt(end - 2) === Code.Return ? end - 2 : end - 1),
    );
  }

  /** Fills in the bounds, and returns where the next row starts. There is a line feed after `start`. */
  #findCells(text: string, start: number): number {
    const bounds = this.#bounds;
    const delimiter = this.#delimiter;
    const quote = this.#quote;
    const highest = this.#highest;
    let i = start;
    let code = text.charCodeAt(i);
    if (code === this.#comment) return NOT_PLAIN;
    for (let slot = 0; slot < bounds.length; slot += 2) {
      const isQuoted = code === quote;
      if (isQuoted) code = text.charCodeAt(++i);
      bounds[slot] = i;
      const stop = isQuoted ? quote : delimiter;
      while (
        code !== stop &&
        (code > highest || (code !== quote && code !== Code.LineFeed && code !== Code.Return))
      )
        code = text.charCodeAt(++i);
      bounds[slot + 1] = i;
      if (isQuoted && code !== quote) return NOT_PLAIN;
      if (isQuoted) code = text.charCodeAt(++i);
      if (slot + 2 === bounds.length) break;
      if (code !== delimiter) return NOT_PLAIN;
      code = text.charCodeAt(++i);
    }
    if (code === Code.Return) code = text.charCodeAt(++i);
    return code === Code.LineFeed ? i + 1 : NOT_PLAIN;
  }

  /** A row with nothing but spaces is skipped, and the first filled cell nearly always rules that out. */
  #mayBeBlank(text: string): boolean {
    const bounds = this.#bounds;
    for (let slot = 0; slot < bounds.length; slot += 2) {
      if (bounds[slot] === bounds[slot + 1]) continue;
      const first = text.charCodeAt(bounds[slot]!);
      if (
        (first > Code.Space && first <= Code.Tilde) ||
        text.slice(bounds[slot], bounds[slot + 1]).trim()
      )
        return false;
    }
    return true;
  }
}
