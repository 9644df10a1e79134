import { errorAt } from './ParseError';

const SPACE = /\s*/y;
const NAME = /[\p{IDS}$_][\p{IDC}$]*/uy;

/** A position in a text, which only moves forward. It skips whitespace after each token. */
export class Scanner {
  position = 0;

  constructor(readonly text: string) {
    this.skipSpace();
  }

  get next(): string | undefined {
    return this.text[this.position];
  }

  /** What a sticky pattern finds here, without moving. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text)?.[0];
  }

  /** Consumes a part of a token, without skipping the whitespace after it. */
  consume(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    this.position += found?.length ?? 0;
    return found;
  }

  skipSpace(): void {
    this.consume(SPACE);
  }

  token(pattern: RegExp): string | undefined {
    const found = this.consume(pattern);
    this.skipSpace();
    return found;
  }

  name(): string | undefined {
    return this.token(NAME);
  }

  /** Moves past a punctuation mark, if it is next. */
  take(mark: string): boolean {
    if (!this.text.startsWith(mark, this.position)) return false;
    this.position += mark.length;
    this.skipSpace();
    return true;
  }

  fail(problem: string, position = this.position): never {
    throw errorAt(this.text, problem, position);
  }
}
