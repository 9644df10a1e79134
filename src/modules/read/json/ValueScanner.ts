const enum Code {
  Space = 32,
  Quote = 34,
  OpenList = 91,
  Backslash = 92,
  CloseList = 93,
  OpenObject = 123,
  CloseObject = 125,
}

export const MAX_NESTING = 1_000;

/** What `scan` gives in place of an index. */
export const UNFINISHED = -1;

const END_OF_WORD = /[\s,:[\]{}"]/g;

/**
 * Finds where one value of JSON ends, in text that comes in pieces. It only counts brackets and quotes:
 * `JSON.parse` checks the rest, several times faster than we could.
 */
export class ValueScanner {
  isTooDeep = false;
  #isWord = false;
  #depth = 0;
  #isInString = false;
  /** 1 where the last piece ended in a backslash. */
  #toSkip = 0;
  #room = MAX_NESTING;

  /** `room` is how deep the value may nest. */
  start(first: string, room: number): void {
    this.#room = room;
    this.#isWord = first !== '{' && first !== '[' && first !== '"';
    this.#depth = this.#toSkip = 0;
    this.#isInString = false;
  }

  /** A number, `true`, `false` or `null` has no closing mark, so the end of the text ends it too. */
  get isWord(): boolean {
    return this.#isWord;
  }

  /** The index after the value, or after the first character that shows it to be wrong. */
  scan(text: string, from: number): number {
    if (!this.#isWord) return this.#scanEnclosed(text, from);
    END_OF_WORD.lastIndex = from;
    return END_OF_WORD.exec(text)?.index ?? UNFINISHED;
  }

  #scanEnclosed(text: string, from: number): number {
    const { length } = text;
    let i = from + this.#toSkip;
    let depth = this.#depth;
    let isInString = this.#isInString;
    while (i < length) {
      let code = text.charCodeAt(i++);
      if (isInString) {
        while (code !== Code.Quote) {
          if (code < Code.Space) return i;
          if (code === Code.Backslash) i++;
          if (i >= length) break;
          code = text.charCodeAt(i++);
        }
        isInString = code !== Code.Quote;
        if (!isInString && depth === 0) return i;
      } else if (code === Code.Quote) isInString = true;
      else if (code === Code.OpenObject || code === Code.OpenList) {
        if (++depth > this.#room) return this.#stopTooDeep(i);
      } else if ((code === Code.CloseObject || code === Code.CloseList) && --depth === 0) return i;
    }
    this.#toSkip = i - length;
    this.#depth = depth;
    this.#isInString = isInString;
    return UNFINISHED;
  }

  #stopTooDeep(index: number): number {
    this.isTooDeep = true;
    return index;
  }
}
