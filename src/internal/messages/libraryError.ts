import { ERROR_CLASS } from '../../core/values/rowErrors';

/** What all the public error classes have in common. */
export interface LibraryError<Code extends string> extends Error {
  /** Identifies the class. Unlike the message, it never changes between releases. */
  readonly code: Code;
  /** The index of the row, if the error was thrown inside a step that goes through rows. */
  readonly index?: number;
}

/** Makes the base class of a public error class. It extends `Base`, such as `TypeError`. */
export function libraryError<Code extends string>(
  Base: ErrorConstructor,
  code: Code,
): new (message: string) => LibraryError<Code> {
  class BaseError extends Base {
    readonly code = code;

    // A program may load both the ES build and the CommonJS build, each with its own copy of a class.
    // So `instanceof` checks a registered symbol, which the copies share.
    static override [Symbol.hasInstance](value: unknown): boolean {
      // A user's subclass keeps the usual test.
      if (Object.getPrototypeOf(this) !== BaseError) return super[Symbol.hasInstance](value);
      return (value as { [ERROR_CLASS]?: string } | null | undefined)?.[ERROR_CLASS] === code;
    }
  }
  Object.defineProperty(BaseError.prototype, ERROR_CLASS, { value: code });
  return BaseError;
}
