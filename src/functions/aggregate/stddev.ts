import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers } from '../../core/types/values';
import { calculate } from '../../core/values/calculate';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';
import { checkNumber } from './sum';
import type { Eventually, Summable } from './types';

/**
 * Welford's method, on the differences from the first value. Squaring the values themselves would lose
 * every digit where they are large and close together.
 */
class Deviation implements Accumulator {
  #count = 0;
  #origin: unknown;
  #mean = 0;
  #sumOfSquares = 0;

  constructor(readonly who: string) {}

  add(value: unknown): void {
    if (value == null) return;
    checkNumber(this.who, value);
    const origin = (this.#origin ??= value);
    // Bigints and decimals are subtracted exactly, before they are rounded to numbers.
    const difference =
      typeof value === 'number' || typeof origin === 'number'
        ? Number(value) - Number(origin)
        : Number(calculate('minus', (a, b) => a - b, value, origin));
    const fromOldMean = difference - this.#mean;
    this.#mean += fromOldMean / ++this.#count;
    this.#sumOfSquares += fromOldMean * (difference - this.#mean);
  }

  result(): number | undefined {
    return this.#count < 2 ? undefined : Math.sqrt(this.#sumOfSquares / (this.#count - 1));
  }
}

export const STDDEV = {
  name: 'stddev',
  input: 'number',
  settings: [],
  returns: 'number',
  cost: 'reads',
  description: 'The standard deviation of a sample. It is missing for fewer than two values.',
  example: 'stddev(F.id)',
  start: (who) => new Deviation(who),
} as const satisfies AggregateDefinition;

/**
 * The sample standard deviation of a group's numbers, or `undefined` if there are fewer than two.
 *
 * @example
 * Sequence([1, 3, 5]).summarize({ spread: stddev(F) }).first(); // => { spread: 2 }
 */
export function stddev<Row = Untyped, Value extends Summable = number>(
  key: Impossible<NeedsNumbers> | FieldLike<Row, Eventually<Value>>,
  ...extra: []
): Aggregate<Row, number | undefined> & Calculation<Row, number | undefined> {
  return callAggregate(STDDEV, [key, ...extra]);
}
