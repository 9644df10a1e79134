import { Decimal } from 'decimal.js';
import fc from 'fast-check';

/** Adding zero takes the sign off a zero, as we do. */
export function roundByDecimal(value, digits) {
  const Exact = Decimal.clone({ precision: 1_000 });
  return new Exact(value).toNearest(`1e${-digits}`, Decimal.ROUND_HALF_UP).toNumber() + 0;
}

const digits = fc.integer({ min: -22, max: 22 });

/** A value and a count of digits. Most values are at a half, or one double away from it. */
export const nearHalves = fc.oneof(
  fc.tuple(fc.double({ noNaN: true, min: -1e30, max: 1e30 }), digits),
  {
    weight: 4,
    arbitrary: fc
      .tuple(
        fc.stringMatching(/^-?[0-9]{1,17}$/),
        digits,
        fc.constantFrom(1, 1, 1 + 2 ** -52, 1 - 2 ** -53),
      )
      .map(([whole, places, nudge]) => [Number(`${whole}.5e${-places}`) * nudge, places]),
  },
);
