import { isDecimal } from '../values/calculate';
import { ascending } from '../values/compare';
import { isBlank } from '../values/speciesOf';
import type { Accumulator } from './Accumulator';
import { checkNumber, Mean } from './Sum';

/** A number would round it. */
const isLongBigint = (value: unknown): boolean =>
  typeof value === 'bigint' && !Number.isSafeInteger(Number(value));

const isWhole = (value: unknown): value is number | bigint =>
  typeof value === 'bigint' || Number.isInteger(value);

export class Median implements Accumulator {
  readonly #values: unknown[] = [];

  constructor(readonly who: string) {}

  add(value: unknown): void {
    if (value == null) return;
    checkNumber(this.who, value);
    this.#values.push(value);
  }

  result(): unknown {
    const values = this.#values;
    const sorted: ArrayLike<unknown> = values.every((value) => typeof value === 'number')
      ? Float64Array.from(values).sort()
      : values.sort(ascending);
    const { length } = sorted;
    // `NaN` sorts last, and spoils a median as it does a mean.
    const places = isBlank(sorted[length - 1]) ? [length - 1] : [(length - 1) >> 1, length >> 1];
    const middles = [...new Set(places)].map((place) => sorted[place]);
    if (middles.some(isLongBigint) && middles.every(isWhole)) return this.#exactMean(middles);
    const mean = new Mean(this.who);
    for (const middle of middles)
      mean.add(typeof middle === 'bigint' && !middles.some(isDecimal) ? Number(middle) : middle);
    return mean.result();
  }

  #exactMean(middles: readonly (number | bigint)[]): number | bigint {
    const [low, high = low] = middles.map(BigInt) as [bigint, bigint?];
    const total = low + high;
    if (!isLongBigint(total)) return Number(total) / 2;
    if (total % 2n === 0n) return total / 2n;
    throw new RangeError(
      `${this.who} lies halfway between ${low} and ${high}, which neither a number nor a bigint can hold. Use .apply(Number) on the values to round them.`,
    );
  }
}
