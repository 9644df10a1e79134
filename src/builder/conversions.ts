import type { FieldLike, Untyped } from '../types/helpers';
import { checkOneArgument } from '../values/arguments';
import { toDate, toNumber } from '../values/conversions';
import { conversionNode } from './conversionNode';
import { createExpression } from './Expression';
import type { SField } from './roots';

/**
 * A number, from numeric text, a bigint or a decimal. What is missing or blank stays `undefined`,
 * and anything else is a `TypeError`.
 *
 * @example
 * ['10', ' ', null, 5n].map(asNumber(F)); // => [10, undefined, undefined, 5]
 */
export function asNumber<Row = Untyped>(
  from: FieldLike<Row, unknown> | string,
  ...extra: []
): SField<Row, number | undefined> {
  checkOneArgument('asNumber()', from, extra);
  return createExpression(conversionNode('asNumber', from, toNumber));
}

/**
 * A `Date`, from ISO 8601 text (in UTC unless it has an offset), milliseconds or another library's
 * time. What is missing or blank stays `undefined`, and anything else is a `TypeError`.
 *
 * @example
 * ['2024-03-01', 0, ''].map(asDate(F).getUTCFullYear()); // => [2024, 1970, undefined]
 */
export function asDate<Row = Untyped>(
  from: FieldLike<Row, unknown> | string,
  ...extra: []
): SField<Row, Date | undefined> {
  checkOneArgument('asDate()', from, extra);
  return createExpression(conversionNode('asDate', from, toDate));
}
