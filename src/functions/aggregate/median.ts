import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers } from '../../core/types/values';
import { isDecimal } from '../../core/values/calculate';
import { ascending } from '../../core/values/compare';
import { isBlank } from '../../core/values/speciesOf';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type AggregateColumn } from './Aggregate';
import { MeanAccumulator } from './mean';
import { checkNumber } from './sum';
import type { Eventually, Median, Summable } from './types';

/** True for a bigint that a `number` cannot hold exactly. */
const isLongBigint = (value: unknown): boolean =>
  typeof value === 'bigint' && !Number.isSafeInteger(Number(value));

const isInteger = (value: unknown): value is number | bigint =>
  typeof value === 'bigint' || Number.isInteger(value);

class MedianAccumulator implements Accumulator {
  protected readonly values: unknown[] = [];

  constructor(readonly who: string) {}

  add(value: unknown): void {
    if (value == null) return;
    checkNumber(this.who, value);
    this.keep(value);
  }

  protected keep(value: unknown): void {
    this.values.push(value);
  }

  protected sorted(): ArrayLike<unknown> {
    const { values } = this;
    return values.every((value) => typeof value === 'number')
      ? Float64Array.from(values).sort()
      : values.sort(ascending);
  }

  result(): unknown {
    const sorted = this.sorted();
    const { length } = sorted;
    // `NaN` sorts last. One `NaN` makes the median `NaN`, as it does the mean.
    const places = isBlank(sorted[length - 1]) ? [length - 1] : [(length - 1) >> 1, length >> 1];
    const middles = [...new Set(places)].map((place) => sorted[place]);
    if (middles.some(isLongBigint) && middles.every(isInteger)) return this.#exactMean(middles);
    const mean = new MeanAccumulator(this.who);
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

/** Gives a result after every value, without sorting all of them each time. */
class RunningMedian extends MedianAccumulator {
  protected override keep(value: unknown): void {
    const { values } = this;
    let place = 0;
    for (let end = values.length; place < end;) {
      const middle = (place + end) >> 1;
      if (ascending(values[middle], value) <= 0) place = middle + 1;
      else end = middle;
    }
    values.splice(place, 0, value);
  }

  protected override sorted(): ArrayLike<unknown> {
    return this.values;
  }
}

export const MEDIAN = {
  name: 'median',
  input: 'number',
  settings: [],
  returns: 'fraction',
  cost: 'reads',
  description: 'The middle value, or the mean of the middle two.',
  example: 'median(F.price)',
  start: (who) => new MedianAccumulator(who),
  startRunning: (who) => new RunningMedian(who),
} as const satisfies AggregateDefinition;

/**
 * The middle of a group's numbers, or the mean of the middle two. It holds the numbers.
 *
 * @example
 * Sequence([9, 1, 2]).summarize({ typical: median(F) }).first(); // => { typical: 2 }
 */
export function median<Row = Untyped, Value extends Summable = number>(
  key: Impossible<NeedsNumbers> | FieldLike<Row, Eventually<Value>>,
  ...extra: []
): AggregateColumn<Row, Median<Settled<Value>> | undefined> {
  return callAggregate(MEDIAN, [key, ...extra]);
}
