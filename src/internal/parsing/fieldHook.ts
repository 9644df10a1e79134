// The command has seen the rows, and so knows things that a shape cannot say, such as that a text field
// holds dates in some format. This hook lets it convert a field where an expression uses it in some way.

/** The key of the hook among the options of the filter language. It is registered, since the command is bundled separately. */
export const FIELD_HOOK: unique symbol = Symbol.for('anyfield.fieldHook');

export type FieldUse =
  /** Any use of a field whose type is `'timestamp'`. */
  | 'time'
  /** Text that is compared with a day or a time, or is given to a date function. */
  | 'date'
  /** A value of no known type that is given to a function of text. */
  | 'text'
  /** Text that is compared by order, or is given to `min` or `max`. */
  | 'order'
  /** A sort key. */
  | 'sort'
  /** A value that is told apart from others, as in `countDistinct`. */
  | 'identity';

export interface Conversion {
  readonly gives: 'text' | 'date' | 'timestamp';
  readonly convert: (value: unknown) => unknown;
}

export interface FieldHook {
  /** Returns `undefined` to leave the field as it is. A path goes into a list's items with no step of its own. */
  conversionFor(path: readonly string[], use: FieldUse): Conversion | undefined;
  /** The zone of times in the data that have no offset, if it is given separately. */
  readonly inputZone: string | undefined;
}
