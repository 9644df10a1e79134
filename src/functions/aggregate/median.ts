import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers } from '../../core/types/values';
import { isDecimal } from '../../core/values/calculate';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';
import { MeanAccumulator } from './mean';
import { NumberList, SortedNumberList } from './NumberList';
import type { Eventually, Median, Summable } from './types';

/** True for a bigint that a `number` cannot hold exactly. */
const isLongBigint = (value: unknown): boolean =>
  typeof value === 'bigint' && !Number.isSafeInteger(Number(value));

const isInteger = (value: unknown): value is number | bigint =>
  typeof value === 'bigint' || Number.isInteger(value);

class MedianAccumulator implements Accumulator {
  constructor(readonly numbers: NumberList) {}

  add(value: unknown): void {
    this.numbers.add(value);
  }

  result(): unknown {
    const { length, who } = this.numbers;
    const [low, high] = [(length - 1) >> 1, length >> 1];
    if (length === 0) return undefined;
    const middles = this.numbers.atRanks(low, high).slice(low === high ? 1 : 0);
    if (middles.some(isLongBigint) && middles.every(isInteger)) return this.#exactMean(middles);
    const mean = new MeanAccumulator(who);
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
      `${this.numbers.who} lies halfway between ${low} and ${high}, which neither a number nor a bigint can hold. Use .apply(Number) on the values to round them.`,
    );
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
  start: (who) => new MedianAccumulator(new NumberList(who)),
  startRunning: (who) => new MedianAccumulator(new SortedNumberList(who)),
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
): Aggregate<Row, Median<Settled<Value>> | undefined> &
  Calculation<Row, Median<Settled<Value>> | undefined> {
  return callAggregate(MEDIAN, [key, ...extra]);
}
