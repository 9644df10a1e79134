import type { Span } from './Mistake';
import type { Token } from './Token';
import { tokenise } from './tokenise';

export interface CompletionOption {
  /** What to put in the text. */
  readonly label: string;
  readonly kind: 'field' | 'operator' | 'function' | 'value';
}

/** A position in the list of tokens. */
export class TokenCursor {
  /** How many tokens have been consumed. Set it to backtrack. */
  index = 0;
  #tokens: readonly Token[];
  readonly #offered: CompletionOption[] | undefined;

  /** For completion, `offered` is filled with everything that the grammar would accept at the end of the text. */
  constructor(
    readonly text: string,
    offered?: CompletionOption[],
  ) {
    this.#tokens = tokenise(text);
    this.#offered = offered;
  }

  get isCompleting(): boolean {
    return this.#offered !== undefined;
  }

  get next(): Token {
    return this.ahead(0);
  }

  /** A negative `count` gives a token that has been consumed. Past either end, it gives the last token. */
  ahead(count: number): Token {
    return this.#tokens[this.index + count] ?? this.#tokens.at(-1)!;
  }

  advance(): Token {
    const { next } = this;
    if (next.mistake) throw next.mistake;
    this.index++;
    return next;
  }

  /** Consumes the next token if it is one of these words or operators. */
  take(...symbols: string[]): Token | undefined {
    return symbols.includes(this.next.symbol!) ? this.advance() : undefined;
  }

  /** Consumes a span as one token. What follows is tokenised again, since `don't` opens no quote. */
  takeAsSearch({ start, end, text }: Span): void {
    const word: Token = { kind: 'search', start, end, text };
    this.#tokens = [...this.#tokens.slice(0, this.index++), word, ...tokenise(this.text, end)];
  }

  /** From `start` to `end`, which is by default the end of the last token that was taken. */
  span(start: number, end = this.ahead(-1).end): Span {
    return { start, end, text: this.text.slice(start, end) };
  }

  offer(kind: CompletionOption['kind'], labels: () => readonly string[]): void {
    if (!this.#offered || this.next.kind !== 'end') return;
    for (const label of labels()) this.#offered.push({ label, kind });
  }
}
