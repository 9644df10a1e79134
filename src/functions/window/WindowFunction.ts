import type { FieldLike, Untyped } from '../../core/types/helpers';
import { isPlainObject } from '../../core/values/kinds';
import type { AggregateName } from '../aggregate/Aggregate';

const WINDOW_NAMES = ['rowNumber', 'rank', 'running', 'previous'] as const;
export type WindowName = (typeof WINDOW_NAMES)[number];

/** A column of `annotate` whose `Value` depends on the row's place in its group. It is plain data. */
export interface WindowFunction<Row = Untyped, Value = Untyped> {
  /** As an aggregate's, since it too needs many rows, and is no value for an expression. */
  readonly kind: 'aggregate';
  readonly name: WindowName;
  /** For `running`. */
  readonly aggregate: AggregateName | undefined;
  readonly of: FieldLike<Row, unknown> | undefined;
  /** For the compiler only. */
  readonly '~value'?: [Value];
}

export const isWindowFunction = (value: unknown): value is WindowFunction =>
  isPlainObject(value) &&
  value.kind === 'aggregate' &&
  WINDOW_NAMES.includes(value.name as WindowName);
