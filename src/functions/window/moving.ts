import type { Calculation } from '../../core/types/Calculation';
import type { Settled, Untyped } from '../../core/types/helpers';
import { atRow } from '../../core/values/rowErrors';
import { startAccumulator, type Accumulator } from '../../internal/definitions/AggregateDefinition';
import type { WindowDefinition } from '../../internal/definitions/WindowDefinition';
import { POSITIVE_INTEGER } from '../../internal/steps/optionRules';
import type { Aggregate } from '../aggregate/Aggregate';
import { callWindow, type WindowFunction } from './WindowFunction';

/**
 * An aggregate over the latest values, in constant time for each. Taking the oldest value out again
 * would leave rounding errors behind, and cannot be done for a minimum. So the window is kept in two
 * parts: one accumulator for the newer values, and one for each suffix of the older ones.
 */
class SlidingWindow {
  /** The last accumulator covers all the older values, and the one before it all but the oldest. */
  readonly #older: Accumulator[] = [];
  readonly #newerValues: unknown[] = [];
  #newer: Accumulator;

  constructor(
    readonly size: number,
    readonly start: () => Accumulator,
  ) {
    this.#newer = start();
  }

  /** Adds a value, and returns the aggregate of the window that ends with it. */
  slide(value: unknown): unknown {
    if (this.#older.length + this.#newerValues.length === this.size) this.#dropOldest();
    this.#newer.add(value);
    this.#newerValues.push(value);
    const older = this.#older.at(-1);
    if (!older) return this.#newer.result();
    // This accumulator is dropped before the next value is added, so it may be changed.
    older.merge!(this.#newer);
    return older.result();
  }

  #dropOldest(): void {
    if (this.#older.length === 0) {
      while (this.#newerValues.length) {
        const suffix = this.start();
        suffix.add(this.#newerValues.pop());
        const shorter = this.#older.at(-1);
        if (shorter) suffix.merge!(shorter);
        this.#older.push(suffix);
      }
      this.#newer = this.start();
    }
    this.#older.pop();
  }
}

export const MOVING = {
  name: 'moving',
  input: 'aggregate',
  needsMerge: true,
  settings: [{ name: 'size', rule: POSITIVE_INTEGER }],
  description: 'A `count`, `sum`, `mean`, `min` or `max` over this row and those just before it.',
  example: 'moving(mean(F.price), 2)',
  compute({ groups, groupCount, order }, { who, values, aggregate, settings: [size] }) {
    const start = (): Accumulator => startAccumulator(aggregate!, who);
    const windows = Array.from(
      { length: groupCount },
      () => new SlidingWindow(size as number, start),
    );
    const results = new Array<unknown>(order.length);
    for (const row of order) {
      try {
        results[row] = windows[groups[row]!]!.slide(values ? values[row] : true);
      } catch (error) {
        throw atRow(error, row);
      }
    }
    return results;
  },
} as const satisfies WindowDefinition;

/**
 * An aggregate over this row and the `size - 1` before it in its group. The first rows have fewer.
 *
 * @example
 * Sequence([{ n: 2 }, { n: 4 }, { n: 8 }]).annotate({ m: moving(mean(F.n), 2) }).map(F.m).collect(); // => [2, 3, 6]
 */
export function moving<Row = Untyped, Value = Untyped>(
  aggregate: Aggregate<Row, Value>,
  size: number,
  ...extra: []
): WindowFunction<Row, Settled<Value>> & Calculation<Row, Settled<Value>> {
  return callWindow(
    MOVING,
    [aggregate, size, ...extra],
    'it takes an aggregate and a number of rows',
  );
}
