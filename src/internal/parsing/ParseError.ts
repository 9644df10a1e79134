import { escapeControls } from '../messages/escapeControls';
import { libraryError } from '../messages/libraryError';

/** Text that is no expression, or one that the options do not allow. The message is safe to send to whoever wrote it. */
export class ParseError extends /* @__PURE__ */ libraryError(SyntaxError, 'ANYFIELD_PARSE') {
  override readonly name = 'ParseError';

  constructor(
    /** The message, without the position and the suggestion. */
    readonly problem: string,
    /** Where in the text, as a string index. */
    readonly position: number,
    /** Where the part that is wrong ends. It is `position` again where something is missing. */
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

/** A name or a number with the mark before it, a quoted text, or else one character. */
const TOKEN = /[.?]*[\p{IDC}$]+|"[^"\n]*"|'[^'\n]*'|[^]/uy;

/** For an error whose place is known, but not its extent: it covers the token there. */
export function errorAt(text: string, problem: string, position: number): ParseError {
  TOKEN.lastIndex = position;
  return new ParseError(problem, position, position + (TOKEN.exec(text)?.[0].length ?? 0));
}
