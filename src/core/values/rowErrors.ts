// An error raised by this library says on which row it happened. An error from a user's function is
// left as it is.

// The symbols are registered, so that the ES build and the CommonJS build recognise each other's errors.
const LIBRARY_ERROR = Symbol.for('anyfield.error');
/** Holds the error code, on instances of the public error classes. */
export const ERROR_CLASS = Symbol.for('anyfield.errorClass');

type RowError = Error & {
  [LIBRARY_ERROR]?: true;
  [ERROR_CLASS]?: string;
  index?: number;
  constructor: ErrorConstructor;
};

/** Marks a plain `TypeError` or `RangeError` that may be thrown while a row is evaluated. */
export const markAsLibraryError = (error: Error): Error =>
  Object.defineProperty(error, LIBRARY_ERROR, { value: true });

/** Adds the index of the row to an error. Where steps are nested, the innermost one sets it. */
export function atRow(caught: unknown, index: number): unknown {
  const error = caught as RowError;
  // The message of an error class may be meant for an end user, so it is not changed.
  if (error?.[ERROR_CLASS]) error.index ??= index;
  if (!error?.[LIBRARY_ERROR]) return error;
  // A copy is made so that the stack trace shows the new message. It has no mark, so outer steps skip
  // it. Passing the original as the options keeps its `cause`.
  const message = `${error.message} This is the row at index ${index}.`;
  return Object.assign(new error.constructor(message, error), error, { index });
}

/** Wraps `fn` so that its errors get a row index. It counts its calls, so use it for one pass only. */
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

/** Maps the rows, adding the row index to errors. Unlike `Array.map`, it visits holes too. */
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
