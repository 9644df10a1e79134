/** How much text is used to detect the delimiter and the header. */
const HEAD_LINES = 100;
const HEAD_LENGTH = 262_144;

/** Excel's way to declare the delimiter. If the file is saved again, the line gets quotes or trailing empty cells. */
const SEP_LINE = /^"?sep=([^"\r\n])"?[,;\t]*(\r\n?|\n|$)/i;
const LINE_BREAK = /\r\n?|\n/g;

/** The start of a file. It drops the lines to skip, and collects the next ones for detecting the layout. */
export class Prologue {
  /** The line on which `text` starts. */
  firstLine = 1;
  text = '';
  #toSkip: number;
  #isAfterReturn = false;
  #lines = 0;
  /** This does not depend on where the chunks were cut, so neither does the detected layout. */
  #headLength: number | undefined;

  constructor(skip: number) {
    this.#toSkip = skip;
  }

  get isFull(): boolean {
    return this.#headLength !== undefined;
  }

  get head(): string {
    return this.text.slice(0, this.#headLength);
  }

  get line(): number {
    return this.firstLine + this.#lines;
  }

  write(text: string): void {
    if (!text) return;
    let start = this.#isAfterReturn && text[0] === '\n' && !this.text ? 1 : 0;
    LINE_BREAK.lastIndex = this.#isAfterReturn && text[0] === '\n' ? 1 : 0;
    this.#isAfterReturn = text.endsWith('\r');
    for (let found; !this.isFull && (found = LINE_BREAK.exec(text));) {
      if (this.#toSkip > 0) {
        this.#toSkip--;
        this.firstLine++;
        start = LINE_BREAK.lastIndex;
      } else if (++this.#lines === HEAD_LINES)
        this.#headLength = this.text.length + found.index + 1 - start;
    }
    if (this.#toSkip === 0) this.text += text.slice(start);
    if (this.text.length >= HEAD_LENGTH)
      this.#headLength = Math.min(this.#headLength ?? HEAD_LENGTH, HEAD_LENGTH);
  }

  /** Takes a `sep=` line off the text, and gives the delimiter that it names. */
  takeDeclaredDelimiter(): string | undefined {
    const [line, delimiter] = SEP_LINE.exec(this.text) ?? [];
    if (!line) return undefined;
    this.text = this.text.slice(line.length);
    this.#headLength &&= this.#headLength - line.length;
    this.firstLine++;
    return delimiter;
  }
}
