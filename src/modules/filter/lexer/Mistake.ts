import { clip } from '../../../core/values/show';

/** A part of the text, as it was typed. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Puts `text` in place of what is between `start` and `end`. */
export interface Suggestion extends Span {
  /** Many a wrong text parses after such a fix. So it is only offered where it is the only fix, and all types are known. */
  readonly isGuess?: boolean;
}

/** What is wrong with a text. It is no `Error`, since completion meets one at each key and needs no stack. */
export class Mistake {
  constructor(
    readonly span: Span,
    readonly problem: string,
    readonly suggestion?: Suggestion,
  ) {}
}

/** A `suggestion` that is text takes the place of the span. */
export function mistakeAt(span: Span, problem: string, suggestion?: Suggestion | string): Mistake {
  return new Mistake(
    span,
    problem,
    typeof suggestion === 'string' ? replacing(span, suggestion) : suggestion,
  );
}

export function fail(span: Span, problem: string, suggestion?: Suggestion | string): never {
  throw mistakeAt(span, problem, suggestion);
}

export const replacing = ({ start, end }: Omit<Span, 'text'>, text: string): Suggestion => ({
  start,
  end,
  text,
});

export const guessing = (span: Omit<Span, 'text'>, text: string): Suggestion => ({
  ...replacing(span, text),
  isGuess: true,
});

export const inserting = (position: number, text: string): Suggestion => ({
  start: position,
  end: position,
  text,
});

/** A part of the text, in brackets if a method after it would otherwise apply to only some of it. */
export const asOperand = (text: string): string =>
  /[-+*/%\s]/.test(text.replace(/`[^`]*`|"[^"]*"|\([^()]*\)/g, '')) ? `(${text})` : text;

/** A part of the text, for a message. */
export const shown = ({ text }: Span): string => clip(text.replace(/\s+/g, ' '), 60);
