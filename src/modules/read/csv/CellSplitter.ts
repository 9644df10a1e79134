import { countLineBreaks } from '../input/lineBreaks';
import { ReadError } from '../input/ReadError';
import { MAX_ROW_LENGTH } from '../input/RowParser';
import { Finder } from './Finder';

const MAX_CELLS = 100_000;

/** The characters with a special meaning. */
export interface Dialect {
  readonly delimiter: string;
  readonly quote: string | false;
  /** Inside quotes, it makes the next character an ordinary one. */
  readonly escape: string | undefined;
  /** A line that starts with this is skipped. */
  readonly comment: string | undefined;
}

/** A row as it stands in the file. */
export interface TextRow {
  readonly cells: string[];
  /** Where it starts. */
  readonly line: number;
  /** How many line breaks its cells hold. */
  readonly breaks: number;
  readonly quotedCells: number;
  /** False for a last row that has no line end, and so may be cut off. */
  readonly isTerminated: boolean;
}

/** A row that cannot be split, because of its quotes. */
export interface BrokenRow {
  readonly problem: string;
  /** Where the cell at fault starts. */
  readonly line: number;
  /** The row's text, up to the end of that line. */
  readonly text: string;
  readonly isTerminated: boolean;
}

/** Takes whole rows of one line each off a text, faster than the splitter would. */
export interface Shortcut {
  /** Returns the index after the rows that it has taken. */
  read(text: string, from: number): number;
  /** How many rows the last call took. */
  readonly rowCount: number;
}

export interface RowListener {
  onRow(row: TextRow): void;
  /** Unless this throws, splitting goes on at the next line. */
  onBrokenRow(row: BrokenRow): void;
}

/**
 * The state within a cell. `quote` is just after a quote inside a quoted cell, which ends the cell unless
 * it is doubled, and `closed` is after that end. `skipped` is inside a comment or a broken row.
 */
type State = 'bare' | 'quoted' | 'escaped' | 'quote' | 'closed' | 'skipped';

/** Splits text into rows of cells, as RFC 4180 has them, with any line ends. It takes linear time. */
export class CellSplitter {
  shortcut: Shortcut | undefined;
  #state: State = 'bare';
  #cells: string[] = [];
  /** The bare text of the cell so far, or what has followed its closing quote. */
  #bare = '';
  /** What it has between quotes, with its quotes still doubled or escaped. */
  #quoted = '';
  /** If true, all the quotes in this cell are ordinary characters, and the rest of it is read in one piece. */
  #hasBareQuote = false;
  #quotedCells = 0;
  #rowLine: number;
  #rowLength = 0;
  #breaksInRow = 0;
  #isAfterReturn = false;
  /** The end of the last piece, if it may be the start of a comment. */
  #heldBack = '';

  /** The pieces that are still to be split, with the next one last. */
  readonly #pending: string[] = [];
  /** The current row's text in earlier pieces, and where it starts in this one. */
  #rowPieces: string[] = [];
  #rowStart = 0;
  /** The error of the row that is being skipped. */
  #fault: ReadError | undefined;

  constructor(
    readonly dialect: Dialect,
    firstLine: number,
    private readonly listener: RowListener,
  ) {
    this.#rowLine = firstLine;
  }

  get line(): number {
    return this.#rowLine + this.#breaksInRow + countLineBreaks(this.#quoted);
  }

  write(text: string): void {
    this.#pending.push(text);
    this.#splitPending();
  }

  end(): void {
    for (let isDone = false; !isDone;) {
      isDone = this.#recovering('', () => this.#endText());
      this.#splitPending();
    }
  }

  #splitPending(): void {
    while (this.#pending.length) {
      const text = this.#heldBack + this.#pending.pop()!;
      this.#heldBack = '';
      if (text) this.#recovering(text, () => this.#split(text));
    }
  }

  /**
   * Returns false if a row turned out to be broken. Its text is then pending again, so that the lines
   * which a bad quote swallowed are read. Those end at the next quote, so the time stays linear.
   */
  #recovering(text: string, work: () => void): boolean {
    try {
      work();
      return true;
    } catch (error) {
      if (error !== this.#fault || this.#state === 'skipped') throw error;
      this.#pending.push(text.slice(this.#rowStart));
      while (this.#rowPieces.length) this.#pending.push(this.#rowPieces.pop()!);
      this.#startRow();
      this.#bare = this.#quoted = '';
      this.#hasBareQuote = false;
      this.#state = 'skipped';
      return false;
    }
  }

  #split(text: string): void {
    const { delimiter, quote, escape, comment } = this.dialect;
    const [delimiters, quotes, escapes, returns, lineFeeds] = [
      delimiter,
      quote,
      escape,
      '\r',
      '\n',
    ].map((character) => new Finder(text, character)) as [Finder, Finder, Finder, Finder, Finder];
    const { length } = text;
    let i = (this.#rowStart = this.#isAfterReturn && text[0] === '\n' ? 1 : 0);
    this.#isAfterReturn = false;
    while (i < length) {
      if (this.#state === 'quoted' || this.#state === 'quote' || this.#state === 'escaped') {
        i = this.#readQuoted(text, i, quotes, escapes);
        continue;
      }
      const isAtRowStart = i === this.#rowStart && !this.#rowLength && !this.#fault;
      if (isAtRowStart && this.shortcut) {
        i = this.#rowStart = this.shortcut.read(text, i);
        this.#rowLine += this.shortcut.rowCount;
      }
      if (comment && isAtRowStart) {
        if (text.startsWith(comment, i)) this.#state = 'skipped';
        else if (length - i < comment.length && comment.startsWith(text.slice(i))) {
          this.#heldBack = text.slice(i);
          return;
        }
      }
      const lineEnd = Math.min(returns.from(i), lineFeeds.from(i));
      const stop =
        this.#state === 'skipped' ? lineEnd : this.#readBare(text, i, lineEnd, delimiters, quotes);
      if (this.#fault) this.#bare += text.slice(i, stop);
      i = stop + 1;
      if (stop !== lineEnd || stop === length) continue;

      this.#countLength(stop - this.#rowStart);
      if (text[stop] === '\r' && i === length) this.#isAfterReturn = true;
      else if (text[stop] === '\r' && text[i] === '\n') i++;
      this.#endRow(true);
      this.#rowStart = i;
    }
    this.#countLength(length - this.#rowStart);
    if (this.#rowStart < length) this.#rowPieces.push(text.slice(this.#rowStart));
  }

  #endText(): void {
    if (this.#state === 'quoted' || this.#state === 'escaped')
      this.#fail('A quote opens here and is never closed. Close it, or remove it.');
    this.#bare += this.#heldBack;
    if (this.#rowLength === 0 && !this.#heldBack) return;
    this.#heldBack = '';
    if (this.#state !== 'skipped') this.#endCell('');
    this.#endRow(false);
  }

  /** Reads cells up to the next quote or the end of the line, and returns the index of that. */
  #readBare(
    text: string,
    start: number,
    lineEnd: number,
    delimiters: Finder,
    quotes: Finder,
  ): number {
    let i = start;
    if (this.#hasBareQuote) {
      i = Math.min(delimiters.from(i), lineEnd);
      this.#bare += text.slice(start, i);
    }
    const stop = Math.min(quotes.from(i), lineEnd);
    for (let end; (end = delimiters.from(i)) < stop; i = end + 1) this.#endCell(text.slice(i, end));
    const rest = text.slice(i, stop);
    if (stop === text.length) this.#bare += rest;
    else if (stop === lineEnd) this.#endCell(rest);
    else this.#meetQuote(this.#bare + rest);
    return stop;
  }

  #readQuoted(text: string, start: number, quotes: Finder, escapes: Finder): number {
    const { quote } = this.dialect;
    if (this.#state === 'quote') {
      const isDoubled = text[start] === quote;
      this.#state = isDoubled ? 'quoted' : 'closed';
      if (isDoubled) this.#quoted += `${quote}${quote}`;
      return isDoubled ? start + 1 : start;
    }
    const { length } = text;
    let end = this.#state === 'escaped' ? start + 1 : start;
    while (end < length) {
      const nextQuote = quotes.from(end);
      end = Math.min(nextQuote, escapes.from(end));
      if (end === length || (end === nextQuote && text[end + 1] !== quote)) break;
      end += 2;
    }
    this.#quoted += text.slice(start, end);
    this.#state = end < length ? 'quote' : end > length ? 'escaped' : 'quoted';
    return end + 1;
  }

  /** A quote opens a cell where only spaces come before it. Further on it is a character, as in `6" nail`. */
  #meetQuote(before: string): void {
    if (this.#state === 'closed') this.#refuseStrayQuote();
    const opens = before.trim() === '';
    this.#hasBareQuote = !opens;
    this.#bare = opens ? '' : `${before}${this.dialect.quote}`;
    if (opens) this.#state = 'quoted';
  }

  /** `last` is the end of its bare text. */
  #endCell(last: string): void {
    let cell = last;
    if (this.#bare !== '' || this.#state !== 'bare') {
      cell = this.#state === 'bare' ? this.#bare + last : this.#closeQuoted(this.#bare + last);
      this.#bare = '';
      this.#hasBareQuote = false;
    }
    if (this.#cells.push(cell) > MAX_CELLS)
      throw new ReadError(
        `This row has more than ${MAX_CELLS} cells. Check that the file has line ends.`,
        this.#rowLine + this.#breaksInRow,
      );
  }

  #closeQuoted(after: string): string {
    const { delimiter, quote } = this.dialect;
    const quoted = this.#quoted;
    const breaks = countLineBreaks(quoted);
    const goesOn = after.trim() !== '';
    // `"Fragile" box` is unambiguous. But if the quotes contain a delimiter or a line break, they
    // may have swallowed other cells.
    if (goesOn && (breaks || quoted.includes(delimiter))) this.#refuseStrayQuote();
    this.#breaksInRow += breaks;
    this.#quotedCells++;
    this.#quoted = '';
    this.#state = 'bare';
    return goesOn ? `${quote}${quoted}${quote}${after}` : this.#unescaped(quoted);
  }

  #unescaped(quoted: string): string {
    const { escape } = this.dialect;
    const quote = this.dialect.quote as string;
    if (!escape || !quoted.includes(escape))
      return quoted.includes(quote) ? quoted.split(quote + quote).join(quote) : quoted;
    let cell = '';
    for (let i = 0; i < quoted.length; i++)
      cell += quoted[quoted[i] === escape || quoted[i] === quote ? ++i : i];
    return cell;
  }

  #endRow(isTerminated: boolean): void {
    const row: TextRow = {
      cells: this.#cells,
      line: this.#rowLine,
      breaks: this.#breaksInRow,
      quotedCells: this.#quotedCells,
      isTerminated,
    };
    this.#rowLine += this.#breaksInRow + 1;

    this.#startRow();
    if (this.#state === 'skipped') this.#endSkippedLine(isTerminated);
    else this.listener.onRow(row);
  }

  #endSkippedLine(isTerminated: boolean): void {
    const fault = this.#fault;
    if (fault && this.#rowLine <= fault.line!) {
      this.#bare += '\n';
      return;
    }
    const text = this.#bare;
    this.#state = 'bare';
    this.#bare = '';
    this.#fault = undefined;
    if (fault)
      this.listener.onBrokenRow({ problem: fault.problem, line: fault.line!, text, isTerminated });
  }

  #startRow(): void {
    this.#cells = [];
    if (this.#rowPieces.length) this.#rowPieces = [];
    this.#rowLength = this.#breaksInRow = this.#quotedCells = 0;
  }

  #countLength(length: number): void {
    if ((this.#rowLength += length) <= MAX_ROW_LENGTH) return;
    throw new ReadError(
      `The row that starts here has more than ${MAX_ROW_LENGTH} characters. Check that its quotes are closed, and that the file has line ends.`,
      this.#rowLine,
    );
  }

  #refuseStrayQuote(): never {
    const { quote } = this.dialect;
    this.#fail(
      `A quoted cell starts here, and goes on after its closing quote. Close its quote where it should end, and write a quote inside it as ${quote}${quote}.`,
    );
  }

  /** Names the line on which the current cell starts. */
  #fail(problem: string): never {
    this.#fault = new ReadError(problem, this.#rowLine + this.#breaksInRow);
    throw this.#fault;
  }
}
