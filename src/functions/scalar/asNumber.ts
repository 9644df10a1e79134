import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Untyped } from '../../core/types/helpers';
import { numberKey } from '../../core/values/exactNumbers';
import { Kind } from '../../core/values/Species';
import { isBlankOrSpaces, keyOf, speciesOf } from '../../core/values/speciesOf';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { RejectValue, ScalarDefinition } from '../../internal/definitions/ScalarDefinition';

function toNumber(value: unknown, rejectValue: RejectValue): number | undefined {
  if (isBlankOrSpaces(value)) return undefined;
  const { kind } = speciesOf(value);
  const key =
    kind === Kind.Number
      ? keyOf(value)
      : kind === Kind.Text
        ? numberKey((value as string).trim())
        : NaN;
  if (typeof key === 'number' && key === key) return key;
  if (typeof key === 'number')
    rejectValue(
      'a number, or text such as "-1234.5" (clean other text first, as with .replaceAll(",", ""))',
      value,
    );
  // A fraction is expected to round. A long whole number is most often an id, which must not.
  if (/^\s*[+-]?\d+\s*$/.test(String(value)))
    rejectValue(
      'a whole number that it can hold exactly (use .apply(BigInt), or .apply(Number) to round)',
      value,
    );
  return Number(key);
}

export const AS_NUMBER = {
  name: 'asNumber',
  filterName: 'number',
  parameters: [{ accepts: ['text', 'number'] }],
  settings: [],
  returns: 'number',
  cost: 'reads',
  description: 'A number, from text, a bigint or a decimal.',
  example: 'asNumber(F.code)',
  create: (rejectValue) => (value) => toNumber(value, rejectValue),
} as const satisfies ScalarDefinition;

/**
 * A number, from numeric text, a bigint or a decimal. A missing value or empty text gives
 * `undefined`, and anything else is a `TypeError`.
 *
 * @example
 * ['10', ' ', null, 5n].map(asNumber(F)); // => [10, undefined, undefined, 5]
 */
export function asNumber<Row = Untyped, S extends Scope = 'row'>(
  from: Input<Row, unknown, S> | string,
  ...extra: []
): Result<Row, number | undefined, S> {
  return callScalar(AS_NUMBER, [from, ...extra]);
}
