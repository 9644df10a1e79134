import type { Over } from '../../dialects/Dialect';
import { op, raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import { ALWAYS } from '../values/conditions';
import type { Context } from '../values/Context';
import { isStoredAsEpoch } from '../values/epochs';
import { orderBy } from '../values/ordering';
import { comparable, double, identity, inOrder, truthOf, withoutNaN } from '../values/scalars';
import { columnValue, exactTotal } from '../values/stored';
import {
  columnOf,
  computed,
  withSignedZero,
  type Condition,
  type Scalar,
  type Value,
} from '../values/Value';
import type { AggregateTranslation, Group } from './FunctionTable';

export const IN_SUMMARY: Over = (call) => call;

const countWhere = (test: Condition, over = IN_SUMMARY): Scalar =>
  computed(
    'int',
    over(test === ALWAYS ? raw('count(*)') : sql`count(*) FILTER (WHERE ${test.sql})`),
    false,
  );

export function checkNumbers({ kind }: Scalar): void {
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
export const fraction = (number: Sql, of: Scalar, nullable: boolean): Scalar => ({
  ...computed('number', number, nullable || of.kind === 'number'),
  mayBeNaN: of.kind === 'number',
  isDouble: true,
});

/** A column of these types is in our order as it is stored, so its index gives the extreme at once. */
const isOrderedAsStored = (value: Scalar, { dialect }: Context): boolean =>
  value.kind === 'timestamp'
    ? dialect.time.sortsAsStored || isStoredAsEpoch(value)
    : ['number', 'decimal', 'date'].includes(value.kind);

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

/** For an aggregate of single values, among which `NaN` counts as missing. */
export const ofValues =
  (translate: (value: Scalar, group: Group, ...settings: never[]) => Value) =>
  (value: Value, group: Group, ...settings: never[]): Value =>
    translate(comparable(value, group.context), group, ...settings);

export const wholeNumber = (number: Sql): Scalar => computed('int', number, false);

export const COUNT_SQL: AggregateTranslation = {
  total: (test, { context, over }) => countWhere(truthOf(test, context), over),
};

export const COUNT_DISTINCT_SQL: AggregateTranslation = {
  total: ofValues((value, { context }) =>
    wholeNumber(sql`count(DISTINCT ${identity(value, context)})`),
  ),
  overWindow: {
    numbers: (value, window) => [
      wholeNumber(window.numberAmongEquals(identity(value, window.context))),
    ],
    total: (value, [place], { over }) =>
      wholeNumber(over(sql`count(${value.sql}) FILTER (WHERE ${place!.sql} = 1)`)),
  },
};

export const SUM_SQL: AggregateTranslation = {
  total: ofValues((value, group) =>
    value.kind === 'bigint' || value.kind === 'decimal'
      ? exactTotal(value.kind, group.over(sql`sum(${value.sql})`))
      : fraction(total(value, group), value, false),
  ),
};

/** It does not use `avg`, because PostgreSQL's also squares each double, which can overflow. */
export const MEAN_SQL: AggregateTranslation = {
  total: ofValues((value, group) =>
    fraction(
      total(value, group, sql`nullif(${group.over(sql`count(${value.sql})`)}, 0)`),
      value,
      true,
    ),
  ),
};

export const extremeSql = (name: 'min' | 'max'): AggregateTranslation => ({
  total: ofValues((value, { context, over }) => extreme(name, value, context, over)),
  extreme: name,
});

export const LIST_SQL: AggregateTranslation = { total: ofValues(list) };
