import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Missing, Settled, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers, Numeric } from '../../core/types/values';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { ScalarDefinition } from '../../internal/definitions/ScalarDefinition';
import { type Rounded, roundingToward } from './round';

export const CEIL = {
  name: 'ceil',
  parameters: [{ accepts: ['number'] }],
  settings: [],
  returns: 'input',
  cost: 'reads',
  description: 'Rounds up to a whole number. A bigint or a decimal stays one.',
  example: 'ceil(F.price)',
  create: (rejectValue) => roundingToward('ceil', rejectValue),
} as const satisfies ScalarDefinition;

/**
 * Rounds up to a whole number. A bigint or a decimal stays one, and a missing value gives `undefined`.
 *
 * @example
 * [1.5, -1.5].map(ceil(F)); // => [2, -1]
 */
export function ceil<
  Row = Untyped,
  Value extends Numeric | Missing = number,
  S extends Scope = 'row',
>(
  value: Impossible<NeedsNumbers> | Input<Row, Value, S>,
  ...extra: []
): Result<Row, Rounded<Settled<Value>>, S> {
  return callScalar(CEIL, [value, ...extra]);
}
