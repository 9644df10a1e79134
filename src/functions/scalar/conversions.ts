import { createExpression } from '../../core/builder/Expression';
import type { SField } from '../../core/builder/roots';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import { checkOneArgument } from '../../core/values/arguments';
import { conversionNode } from './conversionNode';
import { toDate, toNumber } from './convertValue';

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
