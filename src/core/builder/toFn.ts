// All that a library needs to accept expressions. It must not import the compiler, since each
// expression brings its own.
import { recordedOf } from '../ast/brand';
import type { FieldLike, Untyped } from '../types/helpers';
import { checkOneArgument, checkRowArgument } from '../values/arguments';
import { reject } from '../values/errors';
import type { SField } from './roots';
import { checkNotAggregate } from './total';

/**
 * True for an expression, whichever build of this package made it.
 *
 * @example
 * [F.a, () => 1].map(isSField); // => [true, false]
 */
export function isSField(value: unknown, ...extra: []): value is SField<Untyped, Untyped> {
  checkRowArgument('isSField()', value, extra);
  return recordedOf(value) !== undefined;
}

/**
 * An expression as an ordinary function of one row. A function comes back unchanged.
 *
 * @example
 * toFn(F.a.add(1))({ a: 1 }); // => 2
 */
export function toFn<Row = Untyped, Value = Untyped>(
  field: FieldLike<Row, Value>,
  ...extra: []
): (row: Row) => Value {
  checkOneArgument('toFn()', field, extra);
  checkNotAggregate(field);
  if (typeof field !== 'function') reject('toFn()', 'an expression or a function', field);
  return (recordedOf(field)?.toFn() ?? field) as (row: Row) => Value;
}
