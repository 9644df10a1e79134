import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers } from '../../core/types/values';
import { calculate, isDecimal, type DecimalMethods } from '../../core/values/calculate';
import { reject } from '../../core/values/errors';
import type {
  Accumulator,
  AggregateDefinition,
  InlineAccumulator,
} from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';
import type { Eventually, Sum, Summable } from './types';

type Total = number | bigint | DecimalMethods;

export function checkNumber(who: string, value: unknown): asserts value is Total {
  if (typeof value !== 'number' && typeof value !== 'bigint' && !isDecimal(value)) {
    reject(who, 'numbers (convert them with asNumber())', value);
  }
}

/** The sum is a decimal if any value is one, and otherwise a bigint if any value is one. */
export class SumAccumulator implements Accumulator {
  protected count = 0;
  #rounded = 0;
  /** The rounding error of `#rounded` so far, which is computed exactly at each step. */
  #lost = 0;
  /** The total, once a bigint or a decimal has been seen. */
  #exact: Total | undefined;

  constructor(readonly who: string) {}

  add(value: unknown): void {
    if (typeof value === 'number' && this.#exact === undefined) {
      const before = this.#rounded;
      const after = before + value;
      const added = after - before;
      this.#lost += before - (after - added) + (value - added);
      this.#rounded = after;
      this.count++;
    } else if (value != null) this.#addExactly(value);
  }

  resume(state: Float64Array, at: number): this {
    this.#rounded = state[at]!;
    this.#lost = state[at + 1]!;
    this.count = state[at + 2]!;
    return this;
  }

  merge(later: SumAccumulator): void {
    if (later.count === 0) return;
    const count = this.count + later.count;
    const areNumbers = this.#exact === undefined && later.#exact === undefined;
    this.add(areNumbers ? later.#rounded : later.total());
    if (areNumbers) this.#lost += later.#lost;
    this.count = count;
  }

  #addExactly(value: unknown): void {
    checkNumber(this.who, value);
    if (this.count++ === 0) {
      this.#exact = value;
      return;
    }
    const total = this.#exact ?? this.#totalBeside(value);
    const [a, b] = [typeof total, typeof value];
    const number = a === 'number' ? total : value;
    if (a !== b && !isDecimal(total) && !isDecimal(value) && !Number.isInteger(number))
      reject(
        this.who,
        'whole numbers beside bigints (convert the bigints with asNumber())',
        number,
      );
    this.#exact = calculate('plus', (x, y) => x + y, total, value) as Total;
  }

  /** The total of the numbers so far. For adding to a bigint, it keeps digits that a `number` would lose. */
  #totalBeside(value: Total): Total {
    const isInteger = Number.isInteger(this.#rounded) && Number.isInteger(this.#lost);
    return typeof value === 'bigint' && isInteger
      ? BigInt(this.#rounded) + BigInt(this.#lost)
      : this.total();
  }

  protected total(): Total {
    // Adding an infinity makes `#lost` NaN, though nothing was rounded away.
    return this.#exact ?? this.#rounded + (this.#lost || 0);
  }

  result(): unknown {
    return this.total();
  }
}

/** The same steps as `SumAccumulator.add`. */
export const inlineSum = (Total: typeof SumAccumulator): InlineAccumulator => ({
  initial: [0, 0, 0],
  add: (value, [rounded, lost, count]) =>
    `const before=${rounded},after=before+${value},added=after-before;` +
    `${lost}+=before-(after-added)+(${value}-added);${rounded}=after;${count}++;`,
  resume: (who, state, at) => new Total(who).resume(state, at),
});

export const SUM = {
  name: 'sum',
  input: 'number',
  settings: [],
  returns: 'input',
  cost: 'reads',
  description: 'The sum, which is 0 of no values.',
  example: 'sum(F.price)',
  start: (who) => new SumAccumulator(who),
  inline: /* @__PURE__ */ inlineSum(SumAccumulator),
} as const satisfies AggregateDefinition;

/**
 * The sum of a group's values that are not missing; 0 if there are none.
 *
 * @example
 * Sequence([1, null, 2]).summarize({ total: sum(F) }).first(); // => { total: 3 }
 */
export function sum<Row = Untyped, Value extends Summable = number>(
  key: Impossible<NeedsNumbers> | FieldLike<Row, Eventually<Value>>,
  ...extra: []
): Aggregate<Row, Sum<Settled<Value>>> & Calculation<Row, Sum<Settled<Value>>> {
  return callAggregate(SUM, [key, ...extra]);
}
