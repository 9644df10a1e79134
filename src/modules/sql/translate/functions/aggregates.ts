import type { AggregateName } from '../../../../functions/aggregate/Aggregate';
import type { Over } from '../../dialects/Dialect';
import { op, raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { ALWAYS } from '../values/conditions';
import type { Context } from '../values/Context';
import { asNumber } from '../values/conversions';
import { orderBy, type OrderTerm } from '../values/ordering';
import { double, identity, inOrder, withoutNaN } from '../values/scalars';
import { columnValue, exactTotal } from '../values/stored';
import {
  columnOf,
  computed,
  withSignedZero,
  type Condition,
  type Scalar,
  type Value,
} from '../values/Value';

export interface Group {
  readonly context: Context;
  /** The order of its rows. */
  readonly order: readonly OrderTerm[];
  /** The name of the column that is being made. */
  readonly name: string;
  readonly over: Over;
}

export const IN_SUMMARY: Over = (call) => call;

export const countWhere = (test: Condition, over = IN_SUMMARY): Scalar =>
  computed(
    'int',
    over(test === ALWAYS ? raw('count(*)') : sql`count(*) FILTER (WHERE ${test.sql})`),
    false,
  );

function checkNumbers({ kind }: Scalar): void {
  if (kind === 'decimal')
    refuse(
      'A decimal library would round its result to its own precision. Take sum() and count(), or convert the decimal with asNumber().',
    );
  if (kind !== 'int' && kind !== 'bigint' && kind !== 'number') {
    refuse(
      `It needs numbers, not values of the type ${kind}. Convert text with asNumber(), or use count().`,
    );
  }
}

/** The sum over `divisor`. With none it is the sum itself, which is 0 of no rows. */
function total(value: Scalar, { context, over }: Group, divisor?: Sql): Sql {
  checkNumbers(value);
  const { number } = context.dialect;
  if (value.kind !== 'number') {
    // Whole numbers add up exactly as they are.
    const sum = number.wholeTotal(value.sql, over);
    return divisor ? op`${sum} / ${divisor}` : sum;
  }
  const exact = value.exact?.();
  return number.total(
    double(value, context),
    exact?.columns.length ? exact : undefined,
    over,
    divisor,
  );
}

/** Infinities of both signs make `NaN`. */
const fraction = (number: Sql, of: Scalar, nullable: boolean): Scalar => ({
  ...computed('number', number, nullable || of.kind === 'number'),
  mayBeNaN: of.kind === 'number',
  isDouble: true,
});

/** A column of these types is in our order as it is stored, so its index gives the extreme at once. */
const isOrderedAsStored = ({ kind }: Scalar, { dialect }: Context): boolean =>
  kind === 'number' ||
  kind === 'decimal' ||
  kind === 'date' ||
  (kind === 'timestamp' && dialect.time.sortsAsStored);

export function extreme(
  name: 'min' | 'max',
  given: Scalar,
  context: Context,
  over = IN_SUMMARY,
): Scalar {
  const { kind } = given;
  const value = withoutNaN(given, context);
  const column = isOrderedAsStored(value, context) && columnOf(value);
  if (column) {
    const best = { ...column, sql: over(sql`${raw(name)}(${column.sql})`) };
    const read = columnValue({ type: 'leaf', kind, nullable: true }, best, context) as Scalar;
    return { ...read, missing: undefined, mayBeNaN: false };
  }
  const fn = kind === 'boolean' ? context.dialect.booleanExtremes[name] : name;
  const best = over(sql`${raw(fn)}(${value.signed ?? inOrder(value, context)})`);
  return { ...computed(kind, best, true), name: value.name };
}

function list(value: Scalar, { context, order, name, over }: Group): Value {
  const { kind, nullable } = value;
  if (kind === 'number') context.settings.add('floatDigits');
  const ordering = order.length ? sql` ${orderBy(order, context)}` : raw('');
  const filter = nullable ? sql` FILTER (WHERE ${op`${value.sql} IS NOT NULL`})` : raw('');
  return {
    type: 'json',
    shape: {
      type: 'list',
      item: { type: 'leaf', kind, nullable, isMilliseconds: kind === 'timestamp' },
    },
    sql: context.dialect.json.collect(withSignedZero(value), kind, ordering, filter, over),
    name,
    isColumn: true,
  };
}

/** `write` gives the median of doubles. */
export function medianBy(write: (value: Sql) => Sql, value: Scalar, context: Context): Scalar {
  checkNumbers(value);
  // A bigint that a double would round is an error, where memory would give it whole.
  return fraction(write(double(asNumber(value, context), context)), value, true);
}

/** `countDistinct` and `median` take no window. */
export const AGGREGATES: Readonly<
  Record<Exclude<AggregateName, 'count'>, (value: Scalar, group: Group) => Value>
> = {
  countDistinct: (value, { context }) =>
    computed('int', sql`count(DISTINCT ${identity(value, context)})`, false),
  sum: (value, group) =>
    value.kind === 'bigint' || value.kind === 'decimal'
      ? exactTotal(value.kind, group.over(sql`sum(${value.sql})`))
      : fraction(total(value, group), value, false),
  // PostgreSQL's `avg` also squares each double, which can overflow.
  mean: (value, group) =>
    fraction(
      total(value, group, sql`nullif(${group.over(sql`count(${value.sql})`)}, 0)`),
      value,
      true,
    ),
  median: (value, { context }) =>
    medianBy(
      context.dialect.number.median ??
        refuse('SQLite has no median. Take list() of the values, and work it out from that.'),
      value,
      context,
    ),
  min: (value, { context, over }) => extreme('min', value, context, over),
  max: (value, { context, over }) => extreme('max', value, context, over),
  list,
};
