// Half away from zero, on a value as it prints: 1.005 is 1.01 to two places, though the double lies just below the half.
import { isDecimal } from '../../core/values/calculate';
import { digitsOf } from '../../core/values/exactNumbers';
import { isBlank } from '../../core/values/speciesOf';
import type { Conversion } from './convertValue';

/** Up to here, a double holds a power of ten exactly. */
export const MAX_EXACT_PLACES = 22;

/**
 * Counted in units of the last place that is kept, a value below this has a half of 15 digits at most.
 * Such a half prints as it is written, so comparing a double with it is comparing what they print as.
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
export function rounding(places: number): Conversion {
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

  return (value, refuse) => {
    if (typeof value === 'number') return roundNumber(value);
    if (value == null) return undefined;
    if (typeof value === 'bigint') {
      const [whole, exponent] = roundText(String(value), places);
      return whole * 10n ** BigInt(exponent);
    }
    if (!isDecimal(value)) return refuse('a number (convert other values with asNumber())', value);
    const text = String(value);
    if (isBlank(value) || text.endsWith('Infinity')) return value;
    // The libraries name their rounding modes differently, and a user may have set another default.
    return new (value.constructor as new (text: string) => unknown)(
      roundText(text, places).join('e'),
    );
  };
}
