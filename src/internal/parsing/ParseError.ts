import { escapeControls } from '../messages/escapeControls';
import { libraryError } from '../messages/libraryError';

/**
 * A text that is not a valid expression, or that the options do not allow. The message is safe to
 * show to whoever wrote it.
 */
export class ParseError extends /* @__PURE__ */ libraryError(SyntaxError, 'ANYFIELD_PARSE') {
  override readonly name = 'ParseError';

  constructor(
    /** The message, without the position and the suggestion. */
    readonly problem: string,
    /** Where in the text, as a string index. */
    readonly position: number,
    /** Where the wrong part ends. It equals `position` if something is missing. */
    readonly end: number = position,
    /** The whole text, corrected, where it is clear what was meant. */
    readonly suggestion?: string,
  ) {
    super(
      `At position ${position}: ${escapeControls(suggestion ? `${problem} Try: ${suggestion}` : problem)}`,
    );
    this.problem = escapeControls(problem);
  }
}

/** A name or a number with any dot before it, a quoted string, or else one character. */
const TOKEN = /[.?]*[\p{IDC}$]+|"[^"\n]*"|'[^'\n]*'|[^]/uy;

/** Makes an error that covers the token at `position`. */
export function errorAt(text: string, problem: string, position: number): ParseError {
  TOKEN.lastIndex = position;
  return new ParseError(problem, position, position + (TOKEN.exec(text)?.[0].length ?? 0));
}
