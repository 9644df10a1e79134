import { ReadError } from '../input/ReadError';
import { MAX_ROW_LENGTH, type Listeners, type RowParser } from '../input/RowParser';
import { JSONParser } from './JSONParser';
import type { RowPath } from './rowPath';

/** A first line that is longer than this is a whole document, which has to stream. */
const LONGEST_FIRST_LINE = 1_000_000;
const LINE_BREAK = /\r\n?|\n/g;

/** True unless the line opens a document that goes on below it, or is one list of all the rows. */
function startsJSONLines(line: string): boolean {
  if (!/^\s*\[|[{[]\s*$/.test(line)) return true;
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

/**
 * Parses JSON Lines one line at a time, so that it can go on after a bad one. Other JSON has no place to
 * go on from, so it is handed to a `JSONParser` whole, and a mistake in it ends the reading.
 */
export class LineParser implements RowParser {
  readonly isSampling = false;
  #mode: 'undecided' | 'lines' | 'whole' = 'undecided';
  #parser: JSONParser;
  #lineNumber = 1;
  #lineText = '';
  #isAfterReturn = false;
  /** They are emitted only once their whole line has been read. */
  #rows: unknown[] = [];

  constructor(
    private readonly path: RowPath,
    private readonly listeners: Listeners,
  ) {
    this.#parser = this.#parserFromHere();
  }

  get line(): number {
    return this.#mode === 'whole' ? this.#parser.line : this.#lineNumber;
  }

  write(text: string): void {
    if (this.#mode === 'whole') return this.#parser.write(text);
    let start = this.#isAfterReturn && text[0] === '\n' ? 1 : 0;
    this.#isAfterReturn = text.endsWith('\r');
    for (const { index, 0: lineBreak } of text.matchAll(LINE_BREAK)) {
      if (index < start) continue;
      this.#lineText += text.slice(start, index);
      if (!this.#takeLine(true)) return this.#parser.write(text.slice(index));
      start = index + lineBreak.length;
    }
    this.#lineText += text.slice(start);
    if (this.#mode === 'undecided' && this.#lineText.length > LONGEST_FIRST_LINE) this.#readWhole();
    else if (this.#lineText.length > MAX_ROW_LENGTH)
      throw new ReadError(
        `This line has more than ${MAX_ROW_LENGTH} characters. Check that the file has line ends.`,
        this.line,
      );
  }

  end(): void {
    if (this.#mode === 'whole' || !this.#takeLine(false)) this.#parser.end();
  }

  flush(): void {}

  #parserFromHere(): JSONParser {
    const onRow = (row: unknown): unknown => this.#rows.push(row);
    return new JSONParser(this.path, { ...this.listeners, onRow }, this.#lineNumber);
  }

  #readWhole(): void {
    this.#mode = 'whole';
    this.#parser = new JSONParser(this.path, this.listeners, this.#lineNumber);
    this.#parser.write(this.#lineText);
  }

  /** Returns false if the input has turned out not to be JSON Lines. */
  #takeLine(hasLineBreak: boolean): boolean {
    const text = this.#lineText;
    if (this.#mode === 'undecided' && text.trim()) {
      if (text.length > LONGEST_FIRST_LINE || !startsJSONLines(text)) {
        this.#readWhole();
        return false;
      }
      this.#mode = 'lines';
    }
    this.#lineText = '';
    this.#lineNumber++;
    try {
      this.#parser.write(text);
      this.#parser.end();
      if (hasLineBreak) this.#parser.write('\n');
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      this.#rows = [];
      this.#parser = this.#parserFromHere();
      this.listeners.onBadRow!(error);
    }
    for (const row of this.#rows.splice(0)) this.listeners.onRow(row);
    return true;
  }
}
