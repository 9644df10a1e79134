import { checkedField } from '../../core/builder/operands';
import type { Evaluator } from '../../core/operators/Operator';
import type { FieldLike, IsAny } from '../../core/types/helpers';
import { reject } from '../../core/values/errors';
import { isPlainObject } from '../../core/values/kinds';
import { showKey } from '../../core/values/show';
import type { AggregateCall } from '../../internal/definitions/AggregateDefinition';
import { aggregateCallOf } from '../aggregate';
import { isAggregate, type Aggregate } from '../aggregate/Aggregate';
import { count } from '../aggregate/count';
import { windowCallOf } from '../window';
import type { WindowFunction } from '../window/WindowFunction';

/** What `summarize` takes: keys and aggregates, by the name of their column. */
export type SummaryColumns<Row> = Record<string, FieldLike<Row, unknown> | Aggregate<Row, unknown>>;

/** The row that `summarize` gives. The `& {}` makes editors show its fields. */
export type Summary<Given> = {
  -readonly [Name in keyof Given]: IsAny<Given[Name]> extends true
    ? Given[Name]
    : Given[Name] extends (row: never) => infer Key
      ? Awaited<Key>
      : Given[Name] extends Aggregate<never, infer Value> | WindowFunction<never, infer Value>
        ? Value
        : never;
} & {};

/** An entry of `summarize`: a key, unless it has an `aggregate`. */
export interface SummaryColumn {
  readonly name: string;
  /** The name of the column in error messages. */
  readonly who: string;
  readonly aggregate?: AggregateCall | undefined;
  /** The user's expression or function. `count()` has none. */
  readonly field: Evaluator | undefined;
}

function columnOf([name, entry]: [string, unknown]): SummaryColumn {
  const who = `summarize(): ${showKey(name)}`;
  const aggregate = aggregateCallOf(entry);
  if (aggregate)
    return {
      name,
      who: `${who}: ${aggregate.definition.name}()`,
      aggregate,
      field: (entry as Aggregate).of,
    };
  if (windowCallOf(entry))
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
