import { showKey } from '../../../core/values/show';
import { libraryError } from '../../../internal/messages/libraryError';

export type Issue = {
  /** The keys and indices that lead to the field. Empty for the input as a whole. */
  readonly path: readonly (string | number)[];
  readonly message: string;
};

/** More would fill the memory on a hostile request, and help nobody. */
export const MAX_ISSUES = 1_000;

const ISSUES_IN_MESSAGE = 10;

/** Most keys are plain ASCII, and this test is far quicker than the one for all of Unicode. */
const PLAIN_KEY = /^[a-z_]\w*$/i;

export function showPath(path: Issue['path']): string {
  let text = '';
  for (const key of path)
    text += `${text && '.'}${typeof key === 'number' || PLAIN_KEY.test(key) ? key : showKey(key)}`;
  return text;
}

function summary(issues: readonly Issue[]): string {
  let text = '';
  for (let i = 0; i < issues.length && i < ISSUES_IN_MESSAGE; i++) {
    const { path, message } = issues[i]!;
    text += `${text && '; '}${path.length ? `${showPath(path)}: ` : ''}${message}`;
  }
  const more = issues.length - ISSUES_IN_MESSAGE;
  if (more <= 0) return text;
  return issues.length > MAX_ISSUES
    ? `${text}; the input ${issues.at(-1)!.message}`
    : `${text}; and ${more} more`;
}

/** Input that a model does not accept, or output that it will not emit. */
export class ValidationError extends /* @__PURE__ */ libraryError(Error, 'ANYFIELD_VALIDATION') {
  override readonly name = 'ValidationError';

  /** `place` says where the input came from: `Row 7`. */
  constructor(
    readonly issues: readonly Issue[],
    place?: string,
  ) {
    super(place ? `${place}: ${summary(issues)}` : summary(issues));
  }
}

/** `Error.stackTraceLimit` cannot be set where the built-ins are frozen. */
const IS_LIMIT_WRITABLE = !Object.isFrozen(Error);

/** For an error that is returned, not thrown. Capturing its stack trace would cost more than the parse. */
export function errorWithoutStack(issues: readonly Issue[], place?: string): ValidationError {
  const engine = Error as { stackTraceLimit?: number | undefined };
  const limit = engine.stackTraceLimit;
  if (!limit || !IS_LIMIT_WRITABLE) return new ValidationError(issues, place);
  // If the limit is not a number, V8 skips the stack trace entirely.
  engine.stackTraceLimit = undefined;
  try {
    const error = new ValidationError(issues, place);
    error.stack = `${error.name}: ${error.message}`;
    return error;
  } finally {
    engine.stackTraceLimit = limit;
  }
}
