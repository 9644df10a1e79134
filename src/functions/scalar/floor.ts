import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Missing, Settled, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers, Numeric } from '../../core/types/values';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { ScalarDefinition } from '../../internal/definitions/ScalarDefinition';
import { type Rounded, roundingToward } from './round';

export const FLOOR = {
  name: 'floor',
  parameters: [{ accepts: ['number'] }],
  settings: [],
  returns: 'input',
  cost: 'reads',
  description: 'Rounds down to a whole number. A bigint or a decimal stays one.',
  example: 'floor(F.price)',
  create: (rejectValue) => roundingToward('floor', rejectValue),
} as const satisfies ScalarDefinition;

/**
 * Rounds down to a whole number. A bigint or a decimal stays one, and a missing value gives `undefined`.
 *
 * @example
 * [1.5, -1.5].map(floor(F)); // => [1, -2]
 */
export function floor<
  Row = Untyped,
  Value extends Numeric | Missing = number,
  S extends Scope = 'row',
>(
  value: Impossible<NeedsNumbers> | Input<Row, Value, S>,
  ...extra: []
): Result<Row, Rounded<Settled<Value>>, S> {
  return callScalar(FLOOR, [value, ...extra]);
}
