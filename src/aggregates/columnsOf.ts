import { checkedField } from '../builder/operands';
import type { Evaluator } from '../operators/Operator';
import { reject } from '../values/errors';
import { isPlainObject } from '../values/kinds';
import { showKey } from '../values/show';
import { type AggregateName, isAggregate } from './Aggregate';
import { count, isAggregateName } from './functions';
import { isWindowFunction } from './WindowFunction';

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
