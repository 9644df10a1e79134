import { checkedField } from '../../core/builder/operands';
import type { Evaluator } from '../../core/operators/Operator';
import { reject } from '../../core/values/errors';
import { isPlainObject } from '../../core/values/kinds';
import { showKey } from '../../core/values/show';
import { type AggregateName, isAggregate } from '../aggregate/Aggregate';
import { count, isAggregateName } from '../aggregate/functions';
import { isWindowFunction } from '../window/WindowFunction';

/** An entry of `summarize`: a key, unless it has an `aggregate`. */
export interface SummaryColumn {
  readonly name: string;
  /** Names it in an error. */
  readonly who: string;
  readonly aggregate?: AggregateName | undefined;
  /** The user's expression or function. `count()` has none. */
  readonly field: Evaluator | undefined;
}

function columnOf([name, entry]: [string, unknown]): SummaryColumn {
  const who = `summarize(): ${showKey(name)}`;
  if (isAggregate(entry) && isAggregateName(entry.name)) {
    return { name, who: `${who}: ${entry.name}()`, aggregate: entry.name, field: entry.of };
  }
  if (isWindowFunction(entry))
    throw new TypeError(
      `${who}: ${entry} gives a value for each row, not for a group. Use it in annotate().`,
    );
  if (typeof entry !== 'function' || entry === count) {
    reject(who, 'a key such as F.city, or an aggregate such as count() or sum(F.price)', entry);
  }
  return { name, who, field: checkedField(who, entry) };
}

export function columnsOf(columns: unknown): SummaryColumn[] {
  if (!isPlainObject(columns) || isAggregate(columns) || Object.keys(columns).length === 0) {
    reject('summarize()', 'an object of columns, such as { city: F.city, n: count() }', columns);
  }
  return Object.entries(columns).map(columnOf);
}
