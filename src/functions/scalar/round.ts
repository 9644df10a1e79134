import { createExpression } from '../../core/builder/Expression';
import type { SField } from '../../core/builder/roots';
import type {
  FieldLike,
  Gap,
  IsAny,
  Missing,
  Settled,
  Untyped,
  Widen,
} from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers, Numeric } from '../../core/types/values';
import { checkNoExtra, isArrayCallback } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { conversionNode } from './conversionNode';
import { rounding } from './rounding';

/** No double has a digit further from its point than this. */
export const MAX_PLACES = 400;

type Rounded<Value> = IsAny<Value> extends true ? Untyped : Widen<NonNullable<Value>> | Gap<Value>;

/**
 * Rounds half away from zero, on the value as it prints. A bigint or a decimal stays one, and what is
 * missing stays `undefined`. With negative `digits` it rounds to tens, hundreds and so on.
 *
 * @example
 * [1.005, -2.5, null].map(round(F, 2)); // => [1.01, -2.5, undefined]
 * [1250, -2.5].map(round(F, -2)); // => [1300, 0]
 */
export function round<Row = Untyped, Value extends Numeric | Missing = number>(
  value: Impossible<NeedsNumbers> | FieldLike<Row, Value>,
  digits = 0,
  ...extra: []
): SField<Row, Rounded<Settled<Value>>> {
  // In `columns.map(round)`, the second argument is an index.
  if (isArrayCallback([value, digits, ...extra])) return round(value);
  checkNoExtra('round()', extra);
  if (!Number.isInteger(digits) || Math.abs(digits) > MAX_PLACES)
    reject('round(): digits', `a whole number from -${MAX_PLACES} to ${MAX_PLACES}`, digits);
  return createExpression(conversionNode('round', value, rounding(digits), digits ? [digits] : []));
}
