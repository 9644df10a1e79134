// An error of ours says on which row it came up. One from a user's function is theirs, and stays as it is.

// Registered, so that one build's sequence knows the errors of the other's expressions.
const OURS = Symbol.for('anyfield.error');

/** Marks an error that may come up on a row. */
export const ours = (error: Error): Error => Object.defineProperty(error, OURS, { value: true });

/**
 * The error to throw for one that came up on the row at `index`. It is a new one, so that its stack
 * shows the new message. It has no mark, so the steps that it passes through leave it alone.
 */
export function atRow(caught: unknown, index: number): unknown {
  const error = caught as Error & { [OURS]?: true; constructor: ErrorConstructor };
  if (!error?.[OURS]) return error;
  // As the options, the first error hands on its `cause`, if it has one.
  const message = `${error.message} This is the row at index ${index}.`;
  return Object.assign(new error.constructor(message, error), { index });
}

/** `fn`, for one pass that calls it on each row in turn. */
export function numbered<Row, Result>(fn: (row: Row) => Result): (row: Row) => Result {
  let index = -1;
  return (row) => {
    index++;
    try {
      return fn(row);
    } catch (error) {
      throw atRow(error, index);
    }
  };
}

/** What `fn` gives for each row. A hole in the array counts as a row. */
export function valuesFor<Value>(rows: readonly unknown[], fn: (row: unknown) => Value): Value[] {
  const values = new Array<Value>(rows.length);
  let index = 0;
  try {
    for (; index < rows.length; index++) values[index] = fn(rows[index]);
  } catch (error) {
    throw atRow(error, index);
  }
  return values;
}
