export const BAD_DATA = 1;
export const WRONG_CALL = 2;

/** An error whose message is ready for the user, with the status to exit with. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: typeof BAD_DATA | typeof WRONG_CALL,
    /** Shown below the message: the text at fault, and a line that marks the place. */
    readonly excerpt: readonly string[] = [],
  ) {
    super(message);
  }
}

export function wrongCall(message: string): never {
  throw new Failure(message, WRONG_CALL);
}

// This avoids `instanceof`, since Node's own errors may come from another realm.
export const messageOf = (error: unknown): string => String((error as Error)?.message ?? error);
