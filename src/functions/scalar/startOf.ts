import { createExpression } from '../../core/builder/Expression';
import type { SField } from '../../core/builder/roots';
import type { FieldLike, Missing, Untyped } from '../../core/types/helpers';
import type { Numeric, Time } from '../../core/types/values';
import { checkNoExtra } from '../../core/values/arguments';
import { conversionNode } from './conversionNode';
import { periodOf, type PeriodOptions, startingPeriod, type Unit } from './periods';

/**
 * The start of the year, quarter, month, week or day in which a time falls, as that day's text; or of
 * its hour, as a `Date`. It takes what `asDate` takes, and a bare day stays that day in every zone.
 *
 * @example
 * ['2024-03-31T23:30Z'].map(startOf(F, 'month')); // => ['2024-03-01']
 * ['2024-03-31T23:30Z'].map(startOf(F, 'month', { timeZone: 'Europe/Vienna' })); // => ['2024-04-01']
 */
export function startOf<Row = Untyped, Given extends Unit = Unit>(
  time: FieldLike<Row, Time | Numeric | string | Missing>,
  unit: Given,
  options: PeriodOptions = {},
  ...extra: []
): SField<Row, (Given extends 'hour' ? Date : string) | undefined> {
  checkNoExtra('startOf()', extra);
  const conversion = startingPeriod(periodOf(unit, options));
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const settings = given.length ? [unit, Object.freeze(Object.fromEntries(given))] : [unit];
  return createExpression(conversionNode('startOf', time, conversion, settings));
}
