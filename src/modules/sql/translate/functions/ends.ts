// `first` and `last`. Neither database has them as aggregates, so each takes an end of the sorted values.
import { raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { partOfJson } from '../collections/access';
import { orderBy } from '../values/ordering';
import { scalar } from '../values/scalars';
import { computed, type Json, type Scalar, withSignedZero } from '../values/Value';
import { IN_SUMMARY } from './aggregates';
import type { AggregateTranslation, Group } from './FunctionTable';

type End = 'first' | 'last';
type TakeEnd = (end: End, value: Scalar, ordering: Sql, group: Group) => Scalar;

/** The same kind of value, from another row. */
export const fromOtherRow = (
  { kind, mayBeNaN, isDouble, isInteger, name }: Scalar,
  value: Sql,
): Scalar => ({
  ...computed(kind, value, true),
  mayBeNaN,
  isDouble,
  isInteger,
  name,
});

export const fromArray: TakeEnd = (end, value, ordering) =>
  fromOtherRow(
    value,
    sql`(array_agg(${withSignedZero(value)}${ordering}))[${raw(end === 'first' ? '1' : 'count(*)')}]`,
  );

export const fromJsonList: TakeEnd = (end, value, ordering, { context, name }) => {
  const { kind } = value;
  const item = {
    type: 'leaf',
    kind,
    nullable: true,
    isMilliseconds: kind === 'timestamp',
  } as const;
  const list: Json = {
    type: 'json',
    shape: { type: 'list', item },
    sql: context.dialect.json.collect(withSignedZero(value), kind, ordering, raw(''), IN_SUMMARY),
    name,
    isColumn: true,
  };
  return {
    ...(partOfJson(list, end === 'first' ? 0 : -1, item, context) as Scalar),
    origin: undefined,
  };
};

export const endSql = (end: End, takeEnd: TakeEnd): AggregateTranslation => ({
  total(given, group) {
    const { context, order, over } = group;
    const value = scalar(given, context);
    if (over !== IN_SUMMARY)
      return fromOtherRow(value, over(sql`${raw(`${end}_value`)}(${withSignedZero(value)})`));
    if (!order.length)
      refuse(
        `The rows have no order, so none is the ${end}. Sort them, or declare the table's key.`,
      );
    return takeEnd(end, value, sql` ${orderBy(order, context)}`, group);
  },
});
