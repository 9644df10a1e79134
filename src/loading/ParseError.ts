import { spellOutControls } from '../values/spellOutControls';

/** Text that is no expression, or one that the options do not allow. The message is safe to send to whoever wrote it. */
export class ParseError extends SyntaxError {
  override readonly name = 'ParseError';

  constructor(
    problem: string,
    /** Where in the text, as a string index. */
    readonly position: number,
  ) {
    super(`At position ${position}: ${spellOutControls(problem)}`);
  }
}
