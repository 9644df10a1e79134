import type { AggregateName } from '../../aggregates/Aggregate';
import { op, raw, sql, type Sql } from '../source/Sql';
import { refuse } from '../source/TranslationError';
import { ALWAYS } from '../translate/conditions';
import type { Context } from '../translate/Context';
import { double, identity, inOrder } from '../translate/scalars';
import { bigintTotal } from '../translate/stored';
import {
  computed,
  type Condition,
  withSignedZero,
  type Scalar,
  type Value,
} from '../translate/Value';
import { orderBy, type Term } from './ordering';

export interface Group {
  readonly context: Context;
  /** The order of its rows. */
  readonly order: readonly Term[];
  /** Of the column that is being made. */
  readonly name: string;
}

export const countWhere = (test: Condition): Scalar =>
  computed(
    'int',
    test === ALWAYS ? raw('count(*)') : sql`count(*) FILTER (WHERE ${test.sql})`,
    false,
  );

function checkNumbers({ kind }: Scalar): void {
  if (kind !== 'int' && kind !== 'bigint' && kind !== 'number') {
    refuse(
      `It needs numbers, not values of the type ${kind}. Convert text with asNumber(), or use count().`,
    );
  }
}

/** Whole numbers add up exactly as they are. */
function addend(value: Scalar, context: Context): Sql {
  checkNumbers(value);
  return value.kind === 'number' ? double(value, context) : value.sql;
}

/** Infinities of both signs make `NaN`. */
const fraction = (number: Sql, of: Scalar, nullable: boolean): Scalar => ({
  ...computed('number', number, nullable || of.kind === 'number'),
  mayBeNaN: of.kind === 'number',
  isDouble: true,
});

export function extreme(name: 'min' | 'max', value: Scalar, context: Context): Scalar {
  const fn = value.kind === 'boolean' ? context.dialect.booleanExtremes[name] : name;
  const best = sql`${raw(fn)}(${value.signed ?? inOrder(value, context)})`;
  return { ...computed(value.kind, best, true), name: value.name };
}

function list(value: Scalar, { context, order, name }: Group): Value {
  const { kind, nullable } = value;
  const { collect, item } = context.dialect.json;
  const exact = withSignedZero(value);
  const ordering = order.length ? sql` ${orderBy(order, context)}` : raw('');
  const filter = nullable ? sql` FILTER (WHERE ${op`${value.sql} IS NOT NULL`})` : raw('');
  return {
    type: 'json',
    shape: {
      type: 'list',
      item: { type: 'leaf', kind, nullable, isMilliseconds: kind === 'timestamp' },
    },
    sql: sql`coalesce(${raw(collect)}(${item[kind]?.(exact) ?? exact}${ordering})${filter}, '[]')`,
    name,
    isColumn: true,
  };
}

export const AGGREGATES: Readonly<
  Record<Exclude<AggregateName, 'count'>, (value: Scalar, group: Group) => Value>
> = {
  countDistinct: (value, { context }) =>
    computed('int', sql`count(DISTINCT ${identity(value, context)})`, false),
  sum: (value, { context }) =>
    value.kind === 'bigint'
      ? bigintTotal(sql`sum(${value.sql})`)
      : fraction(context.dialect.total(addend(value, context)), value, false),
  mean(value, { context }) {
    // PostgreSQL's `avg` also squares each double, which can overflow.
    const { dialect } = context;
    const number = addend(value, context);
    return fraction(
      op`${dialect.total(number)} / ${sql`nullif(count(${value.sql}), 0)`}`,
      value,
      true,
    );
  },
  median(value, { context }) {
    checkNumbers(value);
    const median =
      context.dialect.median ??
      refuse('SQLite has no median. Take list() of the values, and work it out from that.');
    return fraction(median(double(value, context)), value, true);
  },
  min: (value, { context }) => extreme('min', value, context),
  max: (value, { context }) => extreme('max', value, context),
  list,
};
