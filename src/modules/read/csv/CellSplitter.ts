import { countLineBreaks } from '../input/lineBreaks';
import { ReadError } from '../input/ReadError';
import { MAX_ROW_LENGTH } from '../input/RowParser';

const MAX_CELLS = 100_000;

/** A row as it stands in the file. */
export interface TextRow {
  readonly cells: string[];
  /** Where it starts. */
  readonly line: number;
}

/**
 * The state within a cell. `quote` is just after a quote inside a quoted cell, which ends the cell
 * unless it is doubled. `closed` is after that end.
 */
type Place = 'bare' | 'quoted' | 'quote' | 'closed';

/** Finds each occurrence of a character in turn, without searching any part of the text twice. */
class Finder {
  #found = -1;

  constructor(
    private readonly text: string,
    private readonly character: string,
  ) {}

  /** Its next index, or the text's length if it does not come again. */
  from(start: number): number {
    if (this.#found < start) {
      const index = this.text.indexOf(this.character, start);
      this.#found = index < 0 ? this.text.length : index;
    }
    return this.#found;
  }
}

/** Splits text into rows of cells, as RFC 4180 has them, with any line ends. It takes linear time. */
export class CellSplitter {
  #place: Place = 'bare';
  #cells: string[] = [];
  /** The bare text of the cell so far, or what has followed its closing quote. */
  #bare = '';
  /** What it has between quotes, with its quotes still doubled. */
  #quoted = '';
  /** If true, all the quotes in this cell are ordinary characters, and the rest of it is read in one piece. */
  #hasBareQuote = false;
  #rowLine: number;
  #rowLength = 0;
  #breaksInRow = 0;
  #isAfterReturn = false;

  constructor(
    private readonly delimiter: string,
    firstLine: number,
    private readonly onRow: (row: TextRow) => void,
  ) {
    this.#rowLine = firstLine;
  }

  get line(): number {
    return this.#rowLine + this.#breaksInRow + countLineBreaks(this.#quoted);
  }

  write(text: string): void {
    if (!text) return;
    const [delimiters, quotes, returns, lineFeeds] = [this.delimiter, '"', '\r', '\n'].map(
      (character) => new Finder(text, character),
    ) as [Finder, Finder, Finder, Finder];
    const { length } = text;
    let i = this.#isAfterReturn && text[0] === '\n' ? 1 : 0;
    let rowStart = i;
    this.#isAfterReturn = false;
    while (i < length) {
      if (this.#place === 'quoted' || this.#place === 'quote') {
        i = this.#readQuoted(text, i);
        continue;
      }
      if (this.#hasBareQuote) {
        const end = Math.min(delimiters.from(i), returns.from(i), lineFeeds.from(i));
        this.#bare += text.slice(i, end);
        i = end;
      }
      const stop = Math.min(quotes.from(i), returns.from(i), lineFeeds.from(i));
      for (let end; (end = delimiters.from(i)) < stop; i = end + 1)
        this.#endCell(text.slice(i, end));
      const rest = text.slice(i, stop);
      i = stop + 1;
      if (stop === length) this.#bare += rest;
      else if (text[stop] === '"') this.#meetQuote(this.#bare + rest);
      else {
        this.#endCell(rest);
        this.#countLength(stop - rowStart);
        this.#endRow();
        if (text[stop] === '\r' && i === length) this.#isAfterReturn = true;
        else if (text[stop] === '\r' && text[i] === '\n') i++;
        rowStart = i;
      }
    }
    this.#countLength(length - rowStart);
  }

  end(): void {
    if (this.#place === 'quoted')
      this.#fail('A quote opens here and is never closed. Close it, or remove it.');
    if (this.#rowLength === 0) return;
    this.#endCell('');
    this.#endRow();
  }

  #readQuoted(text: string, start: number): number {
    if (this.#place === 'quote') {
      const isDoubled = text[start] === '"';
      this.#place = isDoubled ? 'quoted' : 'closed';
      if (isDoubled) this.#quoted += '""';
      return isDoubled ? start + 1 : start;
    }
    let end = text.indexOf('"', start);
    while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
    this.#quoted += text.slice(start, end < 0 ? text.length : end);
    if (end < 0) return text.length;
    this.#place = 'quote';
    return end + 1;
  }

  /** A quote opens a cell where only spaces come before it. Further on it is a character, as in `6" nail`. */
  #meetQuote(before: string): void {
    if (this.#place === 'closed') this.#refuseStrayQuote();
    const opens = before.trim() === '';
    this.#hasBareQuote = !opens;
    this.#bare = opens ? '' : `${before}"`;
    if (opens) this.#place = 'quoted';
  }

  /** `last` is the end of its bare text. */
  #endCell(last: string): void {
    let cell = last;
    if (this.#bare !== '' || this.#place !== 'bare') {
      cell = this.#place === 'bare' ? this.#bare + last : this.#closeQuoted(this.#bare + last);
      this.#bare = '';
      this.#hasBareQuote = false;
    }
    const count = this.#cells.push(cell);
    if (count > MAX_CELLS)
      this.#fail(`This row has more than ${MAX_CELLS} cells. Check that the file has line ends.`);
  }

  #closeQuoted(after: string): string {
    const quoted = this.#quoted;
    const breaks = countLineBreaks(quoted);
    const goesOn = after.trim() !== '';
    // `"Fragile" box` is unambiguous. But if the quotes contain a delimiter or a line break, they
    // may have swallowed other cells.
    if (goesOn && (breaks || quoted.includes(this.delimiter))) this.#refuseStrayQuote();
    this.#breaksInRow += breaks;
    this.#quoted = '';
    this.#place = 'bare';
    if (goesOn) return `"${quoted}"${after}`;
    return quoted.includes('"') ? quoted.replaceAll('""', '"') : quoted;
  }

  #endRow(): void {
    const row = { cells: this.#cells, line: this.#rowLine };
    this.#cells = [];
    this.#rowLine += this.#breaksInRow + 1;
    this.#rowLength = this.#breaksInRow = 0;
    this.onRow(row);
  }

  #countLength(length: number): void {
    if ((this.#rowLength += length) <= MAX_ROW_LENGTH) return;
    throw new ReadError(
      `The row that starts here has more than ${MAX_ROW_LENGTH} characters. Check that its quotes are closed, and that the file has line ends.`,
      this.#rowLine,
    );
  }

  #refuseStrayQuote(): never {
    this.#fail(
      'A quoted cell starts here, and goes on after its closing quote. Close its quote where it should end, and write a quote inside it as "".',
    );
  }

  /** Names the line on which the current cell starts. */
  #fail(problem: string): never {
    throw new ReadError(problem, this.#rowLine + this.#breaksInRow);
  }
}
