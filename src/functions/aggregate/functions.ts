import { checkedField } from '../../core/builder/operands';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers } from '../../core/types/values';
import { checkOneArgument } from '../../core/values/arguments';
import { show } from '../../core/values/show';
import type { Aggregate, AggregateName } from './Aggregate';
import { asColumn } from './asColumn';
import type { Mean, Median, Sum, Summable } from './types';

function aggregate(name: AggregateName, key: unknown, extra: readonly unknown[]): Aggregate {
  checkOneArgument(
    `${name}()`,
    key,
    extra,
    'it takes one expression; to leave some rows out, filter them first',
  );
  const of = name === 'count' && key === undefined ? key : checkedField(`${name}()`, key);
  return asColumn<Aggregate>(
    { kind: 'aggregate', name, of },
    () => `${name}(${of ? show(of) : ''})`,
    'is an aggregate, not a value. Make it a column of summarize() or annotate()',
  );
}

/** The callbacks of an `AsyncSequence` may be async. */
type Eventually<Value> = Value | PromiseLike<Value>;

/**
 * How many rows a group has, or how many of them pass a test.
 *
 * @example
 * Sequence([1, 5]).summarize({ all: count(), big: count(F.gt(2)) }).first(); // => { all: 2, big: 1 }
 */
export function count<Row = Untyped>(
  test?: FieldLike<Row, unknown>,
  ...extra: []
): Aggregate<Row, number> {
  return aggregate('count', test, extra);
}

/**
 * How many different values a group has, apart from missing ones. They compare as `eq` does.
 *
 * @example
 * Sequence([1, 1, null]).summarize({ n: countDistinct(F) }).first(); // => { n: 1 }
 */
export function countDistinct<Row = Untyped>(
  key: FieldLike<Row, unknown>,
  ...extra: []
): Aggregate<Row, number> {
  return aggregate('countDistinct', key, extra);
}

/**
 * The sum of a group's values that are not missing; 0 if there are none.
 *
 * @example
 * Sequence([1, null, 2]).summarize({ total: sum(F) }).first(); // => { total: 3 }
 */
export function sum<Row = Untyped, Value extends Summable = number>(
  key: Impossible<NeedsNumbers> | FieldLike<Row, Eventually<Value>>,
  ...extra: []
): Aggregate<Row, Sum<Settled<Value>>> {
  return aggregate('sum', key, extra);
}

/**
 * The mean of a group's values that are not missing.
 *
 * @example
 * Sequence([1, null, 2]).summarize({ typical: mean(F) }).first(); // => { typical: 1.5 }
 */
export function mean<Row = Untyped, Value extends Summable = number>(
  key: Impossible<NeedsNumbers> | FieldLike<Row, Eventually<Value>>,
  ...extra: []
): Aggregate<Row, Mean<Settled<Value>> | undefined> {
  return aggregate('mean', key, extra);
}

/**
 * The middle of a group's numbers, or the mean of the middle two. It holds the numbers.
 *
 * @example
 * Sequence([9, 1, 2]).summarize({ typical: median(F) }).first(); // => { typical: 2 }
 */
export function median<Row = Untyped, Value extends Summable = number>(
  key: Impossible<NeedsNumbers> | FieldLike<Row, Eventually<Value>>,
  ...extra: []
): Aggregate<Row, Median<Settled<Value>> | undefined> {
  return aggregate('median', key, extra);
}

/**
 * A group's smallest value, in the order of `sortBy`.
 *
 * @example
 * Sequence(['b', null, 'a']).summarize({ first: min(F) }).first(); // => { first: 'a' }
 */
export function min<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...extra: []
): Aggregate<Row, NonNullable<Awaited<Settled<Value>>> | undefined> {
  return aggregate('min', key, extra);
}

/**
 * A group's largest value, in the order of `sortBy`.
 *
 * @example
 * Sequence(['b', null, 'a']).summarize({ last: max(F) }).first(); // => { last: 'b' }
 */
export function max<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...extra: []
): Aggregate<Row, NonNullable<Awaited<Settled<Value>>> | undefined> {
  return aggregate('max', key, extra);
}

/**
 * A group's values that are not missing, in their order.
 *
 * @example
 * Sequence([2, null, 1]).summarize({ all: list(F) }).first(); // => { all: [2, 1] }
 */
export function list<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...extra: []
): Aggregate<Row, NonNullable<Awaited<Settled<Value>>>[]> {
  return aggregate('list', key, extra);
}

export const AGGREGATE_FUNCTIONS: Readonly<Record<AggregateName, (key: FieldLike) => Aggregate>> = {
  count,
  countDistinct,
  sum,
  mean,
  median,
  min,
  max,
  list,
};

export const isAggregateName = (name: string): name is AggregateName =>
  Object.hasOwn(AGGREGATE_FUNCTIONS, name);
