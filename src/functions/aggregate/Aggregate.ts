import type { FieldLike, Untyped } from '../../core/types/helpers';
import { isPlainObject } from '../../core/values/kinds';

export type AggregateName =
  'count' | 'countDistinct' | 'sum' | 'mean' | 'median' | 'min' | 'max' | 'list';

/** A column of `summarize` that makes one `Value` of a group of rows. It is plain data. */
export interface Aggregate<Row = Untyped, Value = Untyped> {
  readonly kind: 'aggregate';
  readonly name: AggregateName;
  /** The key, or for `count` the test, if it has one. */
  readonly of: FieldLike<Row, unknown> | undefined;
  /** For the compiler only. */
  readonly '~value'?: [Value];
}

/** By its shape, so that one from the package's other build counts. */
export const isAggregate = (value: unknown): value is Aggregate =>
  isPlainObject(value) && value.kind === 'aggregate';

export const needsNumbers = (name: AggregateName): boolean =>
  name === 'sum' || name === 'mean' || name === 'median';
