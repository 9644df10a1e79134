import type { AggregateName } from '../../aggregates/Aggregate';
import { sql, type Sql } from '../source/Sql';
import { AGGREGATES, countWhere, IN_SUMMARY } from './aggregates';
import type { Context } from './Context';
import { checkedList, itemRows } from './lists';
import { ascending } from './ordering';
import { comparable, present, truthOf } from './scalars';
import { bigintTotal } from './stored';
import { computed, type Json, type Scalar, type Value, withSignedZero } from './Value';

/** `valueOf` translates the aggregate's argument for an item. Only `count()` has none. */
export function rollup(
  given: Value,
  name: AggregateName,
  valueOf: ((item: Value) => Value) | undefined,
  context: Context,
): Value {
  const list = checkedList(given);
  if (!valueOf)
    return computed(
      'int',
      sql`coalesce(${context.dialect.json.length(present(list, context))}, 0)`,
      false,
    );

  // The values go through a subquery. An aggregate that read only `outer` columns would otherwise belong to the outer query.
  const { table, item, place } = itemRows(list, context);
  const value = comparable(valueOf(item), context);
  const items = context.alias('items');
  const from = sql`(SELECT ${withSignedZero(value)} AS value, ${place} AS place FROM ${table}) AS ${items}`;
  const handedOn: Scalar = {
    ...computed(value.kind, sql`${items}.value`, value.nullable),
    isDouble: value.isDouble,
  };
  const order = [ascending(computed('int', sql`${items}.place`, false))];
  const result =
    name === 'count'
      ? countWhere(truthOf(handedOn, context))
      : (AGGREGATES[name](handedOn, { context, order, name: list.name, over: IN_SUMMARY }) as
          Scalar | Json);

  const selected = (aggregate: Sql): Sql => sql`(SELECT ${aggregate} FROM ${from})`;
  return result.type === 'scalar' && result.origin?.form === 'total'
    ? bigintTotal(selected(result.origin.sql))
    : { ...result, sql: selected(result.sql) };
}
