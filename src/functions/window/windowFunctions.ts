import { checkedField } from '../../core/builder/operands';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import { checkOneArgument, isArrayCallback } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { show } from '../../core/values/show';
import { type Aggregate, isAggregate } from '../aggregate/Aggregate';
import { asColumn } from '../aggregate/asColumn';
import { isAggregateName } from '../aggregate/functions';
import type { WindowFunction, WindowName } from './WindowFunction';

const windowFunction = (name: WindowName, of?: FieldLike, over?: Aggregate): WindowFunction =>
  asColumn<WindowFunction>(
    { kind: 'aggregate', name, aggregate: over?.name, of },
    () => `${name}(${over ?? (of ? show(of) : '')})`,
    'needs the other rows, and is no value. Make it a column of annotate()',
  );

function checkNoArgument(name: WindowName, args: readonly unknown[]): void {
  if (args.length) reject(`${name}()`, 'no argument (give annotate() the option order)', args[0]);
}

/**
 * A row's place in its group, from 1. Rows that tie keep the order in which they came.
 *
 * @example
 * Sequence([{ n: 7 }, { n: 5 }]).annotate({ place: rowNumber() }, { order: F.n }).map(F.place).collect(); // => [2, 1]
 */
export function rowNumber(...none: []): WindowFunction<unknown, number> {
  checkNoArgument('rowNumber', none);
  return windowFunction('rowNumber');
}

/**
 * As `rowNumber`, but rows that tie share a rank, and the next rank skips.
 *
 * @example
 * const scores = Sequence([{ n: 9 }, { n: 9 }, { n: 5 }]);
 * scores.annotate({ rank: rank() }, { order: F.n.desc() }).map(F.rank).collect(); // => [1, 1, 3]
 */
export function rank(...none: []): WindowFunction<unknown, number> {
  checkNoArgument('rank', none);
  return windowFunction('rank');
}

/**
 * An aggregate over a group's rows so far, the row itself included.
 *
 * @example
 * Sequence([{ n: 7 }, { n: 5 }]).annotate({ total: running(sum(F.n)) }).map(F.total).collect(); // => [7, 12]
 */
export function running<Row = Untyped, Value = Untyped>(
  aggregate: Aggregate<Row, Value>,
  ...extra: []
): WindowFunction<Row, Settled<Value>> {
  checkOneArgument('running()', aggregate, extra, 'it always covers all the rows so far');
  if (!isAggregate(aggregate) || !isAggregateName(aggregate.name))
    reject('running()', 'an aggregate such as count() or sum(F.price)', aggregate);
  return windowFunction('running', aggregate.of, aggregate);
}

/**
 * A value of the row before this one in its group. The first row gets `undefined`.
 *
 * @example
 * Sequence([{ n: 7 }, { n: 5 }]).annotate({ before: previous(F.n) }).map(F.before).collect(); // => [undefined, 7]
 */
export function previous<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...none: []
): WindowFunction<Row, Awaited<Settled<Value>> | undefined> {
  if (none.length && !isArrayCallback([key, ...none]))
    reject('previous()', 'one argument (for a default, use orElse() in the next step)', none);
  return windowFunction('previous', checkedField('previous()', key));
}
