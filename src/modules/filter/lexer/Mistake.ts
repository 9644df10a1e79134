import { clip } from '../../../core/values/show';

/** A part of the text, as it was typed. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Replaces what is between `start` and `end` with `text`. */
export interface Suggestion extends Span {
  /**
   * Many wrong inputs would parse after such a fix. So it is offered only if it is the only fix,
   * and all types are known.
   */
  readonly isGuess?: boolean;
}

/**
 * A syntax or type error. It does not extend `Error`, since completion hits one on each keystroke
 * and needs no stack trace.
 */
export class Mistake {
  constructor(
    readonly span: Span,
    readonly problem: string,
    readonly suggestion?: Suggestion,
  ) {}
}

/** If `suggestion` is a string, it replaces the span. */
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
