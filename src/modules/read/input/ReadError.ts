import { libraryError } from '../../../internal/messages/libraryError';
import { spellOutControls } from '../../../internal/messages/spellOutControls';

/** Data that cannot be read as it stands. The message names the line and the remedy. */
export class ReadError extends /* @__PURE__ */ libraryError(Error, 'ReadError') {
  override readonly name = 'ReadError';

  constructor(
    problem: string,
    /** From 1. There is none where the source as a whole is at fault. */
    readonly line?: number,
  ) {
    super(atLine(problem, line));
  }
}

/** The wording of errors and notes. They quote the data, which must not drive a terminal. */
export const atLine = (text: string, line?: number): string =>
  spellOutControls(line === undefined ? text : `Line ${line}: ${text}`);

/**
 * The end of a message whose remedy is an option. It always has this form and comes last, so that a
 * program with flags of its own can put those in its place.
 */
export const giveOption = (name: string, value: string): string =>
  `give the option ${name}: ${value}.`;
