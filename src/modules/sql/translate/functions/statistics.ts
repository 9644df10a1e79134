// `median`, `quantile` and `stddev`.
import { caseOf, op, raw, sql, type Sql } from '../../fragment/Sql';
import { refuse } from '../../fragment/TranslationError';
import type { Context } from '../values/Context';
import { asNumber } from '../values/conversions';
import { ascending } from '../values/ordering';
import { double } from '../values/scalars';
import type { Scalar } from '../values/Value';
import { checkNumbers, fraction, ofValues, wholeNumber } from './aggregates';
import type { AggregateTranslation, FromRowNumbers } from './FunctionTable';

/** `write` gives the statistic of doubles. */
function ofDoubles(write: (value: Sql) => Sql, value: Scalar, context: Context): Scalar {
  checkNumbers(value);
  // A bigint that a double would round raises an error. In memory it would keep its digits.
  return fraction(write(double(asNumber(value, context), context)), value, true);
}

/** Each row's rank by its value, and how many values its group has. */
const ranksFor =
  (name: string): FromRowNumbers['numbers'] =>
  (value, window, isRunning) => {
    if (isRunning)
      refuse(`SQL has no running ${name}. Use running(mean()), or the ${name} of the whole group.`);
    return [window.numberBy(ascending(value)), window.wholeGroup(sql`count(${value.sql})`)].map(
      wholeNumber,
    );
  };

/** It does not use `percentile_cont`, which subtracts, and so makes NaN of an infinity. */
export const medianByPercentiles = ofValues((value, { context }) => {
  const middle = (number: Sql, direction: string): Sql =>
    sql`percentile_disc(0.5) WITHIN GROUP (ORDER BY ${number}${raw(direction)})`;
  return ofDoubles(
    (number) => op`${op`${middle(number, '')} + ${middle(number, ' DESC')}`} / 2`,
    value,
    context,
  );
});

export const MEDIAN_FROM_ROW_NUMBERS: FromRowNumbers = {
  numbers: ranksFor('median'),
  total(value, [place, count], { context, over }) {
    const middle = (number: Sql, step: string): Sql =>
      over(sql`max(${number}) FILTER (WHERE ${place!.sql} = (${count!.sql} + ${raw(step)}) / 2)`);
    return ofDoubles(
      (number) => op`${op`${middle(number, '1')} + ${middle(number, '2')}`} / 2`,
      value,
      context,
    );
  },
};

export const QUANTILE_FROM_ROW_NUMBERS: FromRowNumbers = {
  numbers: ranksFor('quantile'),
  total(value, [place, count], { context, over }, p: number) {
    const { doubleConstant, number } = context.dialect;
    const position = op`${op`${count!.sql} - 1`} * ${doubleConstant(p)}`;
    const below = number.floor(position);
    function interpolate(values: Sql): Sql {
      const [low, high] = ['1', '2'].map((step) =>
        over(sql`max(${values}) FILTER (WHERE ${place!.sql} = ${op`${below} + ${raw(step)}`})`),
      ) as [Sql, Sql];
      const between = op`${low} + ${op`${op`${position} - ${below}`} * ${op`${high} - ${low}`}`}`;
      return caseOf([[op`${position} = ${below}`, low]], between);
    }
    return ofDoubles(interpolate, value, context);
  },
};

export const QUANTILE_SQL: AggregateTranslation = {
  total: ofValues((value, { context }, p: number) =>
    ofDoubles(
      (values) =>
        sql`percentile_cont(${context.dialect.doubleConstant(p)}) WITHIN GROUP (ORDER BY ${values})`,
      value,
      context,
    ),
  ),
  overWindow: QUANTILE_FROM_ROW_NUMBERS,
};

export const STDDEV_SQL: AggregateTranslation = {
  total: ofValues((value, { context, over }) =>
    ofDoubles((values) => over(sql`stddev_samp(${values})`), value, context),
  ),
};
