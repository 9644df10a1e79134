// A program may load both the ES build and the CommonJS build, each with its own copy of a class.
// So `instanceof` goes by a registered symbol, which the copies share.
const CLASS_NAME = Symbol.for('anyfield.errorClass');

/** The base of the public error class `name`. It extends `Base`, such as `TypeError`. */
export function libraryError(Base: ErrorConstructor, name: string): new (message: string) => Error {
  class LibraryError extends Base {
    static override [Symbol.hasInstance](value: unknown): boolean {
      // A user's subclass keeps the usual test.
      if (Object.getPrototypeOf(this) !== LibraryError) return super[Symbol.hasInstance](value);
      return (value as { [CLASS_NAME]?: string } | null | undefined)?.[CLASS_NAME] === name;
    }
  }
  Object.defineProperty(LibraryError.prototype, CLASS_NAME, { value: name });
  return LibraryError;
}
