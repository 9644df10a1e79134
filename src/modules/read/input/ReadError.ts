import { escapeControls } from '../../../internal/messages/escapeControls';
import { libraryError } from '../../../internal/messages/libraryError';
import { formatNotice, type SuggestedOption } from '../../../internal/messages/Notice';

/** Data that cannot be read. The message names the line and how to fix it. */
export class ReadError extends /* @__PURE__ */ libraryError(Error, 'ANYFIELD_READ') {
  override readonly name = 'ReadError';

  constructor(
    /** The message, without the line and the option. */
    readonly problem: string,
    /** Counts from 1. It is `undefined` if the problem is with the source as a whole. */
    readonly line?: number,
    /** An option of the reader that would help, if there is one. */
    readonly option?: SuggestedOption,
    otherOption?: SuggestedOption,
  ) {
    super(formatNotice({ problem, line, option, otherOption }));
    this.problem = escapeControls(problem);
  }
}
