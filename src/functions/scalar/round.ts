// Rounds half away from zero, using the value as it prints. So 1.005 rounds to 1.01, although the
// nearest double is slightly below 1.005.
import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Gap, IsAny, Missing, Settled, Untyped, Widen } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers, Numeric } from '../../core/types/values';
import { isDecimal } from '../../core/values/calculate';
import { digitsOf } from '../../core/values/exactNumbers';
import { relate } from '../../core/values/relate';
import { isBlank } from '../../core/values/speciesOf';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { RejectValue, ScalarDefinition } from '../../internal/definitions/ScalarDefinition';

/** Up to here, a double holds a power of ten exactly. */
export const MAX_EXACT_PLACES = 22;

/**
 * Below this, in units of the last place that is kept, a halfway point has at most 15 digits. Such
 * a number prints as it is written, so comparing a double with it gives the same result as
 * comparing their printed forms.
 */
export const MAX_SCALED = 4e14;

/** Not `10 ** n`, which is off by a bit in some engines. */
export const powerOfTen = (exponent: number): number => Number(`1e${exponent}`);

/** A finite number's text, rounded. It has no sign if it is zero. */
function roundText(text: string, places: number): [whole: bigint, exponent: number] {
  const [sign, exponent, digits] = digitsOf(text);
  if (digits === '' || exponent + places < 0) return [0n, 0];
  const kept = Math.min(exponent + places, digits.length);
  const whole = BigInt(digits.slice(0, kept)) + (Number(digits[kept]) >= 5 ? 1n : 0n);
  return whole ? [BigInt(sign) * whole, exponent - kept] : [0n, 0];
}

/** What `round` does to a value, for this many decimal places. */
function rounding(rejectValue: RejectValue, places: number): (value: unknown) => unknown {
  const scale = places >= 0 && places <= MAX_EXACT_PLACES ? powerOfTen(places) : NaN;

  function roundNumber(value: number): number {
    const size = Math.abs(value);
    const below = Math.floor(size * scale);
    if (below < MAX_SCALED) {
      const rounded = (size >= (below + 0.5) / scale ? below + 1 : below) / scale;
      return value < 0 ? 0 - rounded : rounded;
    }
    return Number.isFinite(value) ? Number(roundText(String(value), places).join('e')) : value;
  }

  return (value) => {
    if (typeof value === 'number') return roundNumber(value);
    if (value == null) return undefined;
    if (typeof value === 'bigint') {
      const [whole, exponent] = roundText(String(value), places);
      return whole * 10n ** BigInt(exponent);
    }
    if (!isDecimal(value))
      return rejectValue('a number (convert other values with asNumber())', value);
    const text = String(value);
    if (isBlank(value) || text.endsWith('Infinity')) return value;
    // The libraries name their rounding modes differently, and a user may have set another default.
    return new (value.constructor as new (text: string) => unknown)(
      roundText(text, places).join('e'),
    );
  };
}

/** What `floor` and `ceil` do to a value. */
export function roundingToward(
  direction: 'floor' | 'ceil',
  rejectValue: RejectValue,
): (value: unknown) => unknown {
  const [roundNumber, toNearest] = [Math[direction], rounding(rejectValue, 0)];
  const step = direction === 'floor' ? -1 : 1;
  return (value) => {
    // Adding zero turns -0 into 0, as `round` does.
    if (typeof value === 'number') return roundNumber(value) + 0;
    const nearest = toNearest(value);
    if (!isDecimal(nearest) || !(relate(value, nearest) * step > 0)) return nearest;
    // The step is added to a bigint, since a decimal library would round the sum to its precision.
    const [whole, exponent] = roundText(String(value), 0);
    const Decimal = nearest.constructor as new (text: string) => unknown;
    return new Decimal(String(whole * 10n ** BigInt(exponent) + BigInt(step)));
  };
}

/** No double has a digit further from its point than this. */
const MAX_PLACES = 400;

export const ROUND = {
  name: 'round',
  parameters: [{ accepts: ['number'] }],
  settings: [
    {
      name: 'digits',
      rule: [
        `a whole number from -${MAX_PLACES} to ${MAX_PLACES}`,
        (digits) => Number.isInteger(digits) && Math.abs(digits as number) <= MAX_PLACES,
      ],
      default: 0,
    },
  ],
  returns: 'input',
  cost: 'reads',
  description: 'Rounds half away from zero, to some digits. A bigint or a decimal stays one.',
  example: 'round(F.price, 1)',
  create: rounding,
} as const satisfies ScalarDefinition;

export type Rounded<Value> =
  IsAny<Value> extends true ? Untyped : Widen<NonNullable<Value>> | Gap<Value>;

/**
 * Rounds half away from zero, on the value as it prints. A bigint or a decimal stays one, and what is
 * missing stays `undefined`. With negative `digits` it rounds to tens, hundreds and so on.
 *
 * @example
 * [1.005, -2.5, null].map(round(F, 2)); // => [1.01, -2.5, undefined]
 * [1250, -2.5].map(round(F, -2)); // => [1300, 0]
 */
export function round<
  Row = Untyped,
  Value extends Numeric | Missing = number,
  S extends Scope = 'row',
>(
  value: Impossible<NeedsNumbers> | Input<Row, Value, S>,
  digits = 0,
  ...extra: []
): Result<Row, Rounded<Settled<Value>>, S> {
  return callScalar(ROUND, [value, digits, ...extra]);
}
