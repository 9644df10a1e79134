import type { Dictionary } from '../../../core/values/kinds';
import type { Stage } from '../descriptors/Field';

/** The kind of row that a plan reads. */
export type RowKind = 'object' | 'array' | 'form';

/** How a value is read, once it has been fetched from its source. */
export interface Pipeline {
  readonly stages: readonly Stage[];
  readonly required: boolean;
  readonly default: (() => unknown) | undefined;
  readonly fallback: (() => unknown) | undefined;
}

/** How one field is read from one kind of row. */
export interface Plan extends Pipeline {
  readonly key: string;
  /** The key or position to read, unless `fetch` is set. With neither, the value is missing. */
  readonly column?: string | number | undefined;
  /** Returns an outcome. It reads the row or, with `readsRecord`, the earlier fields. */
  readonly fetch?: (from: Dictionary) => unknown;
  readonly readsRecord?: boolean;
}

/** Gives an outcome: the record, or a `Halt`. */
export type RecordReader = (row: Dictionary) => unknown;

/** What `fetch` gives in a partial model for a field that was not sent. It stays out of the record. */
export const ABSENT: unique symbol = Symbol('absent');
