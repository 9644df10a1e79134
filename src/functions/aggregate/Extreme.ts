import { ascending, createCompare } from '../../core/values/compare';
import type { Accumulator } from '../../internal/definitions/AggregateDefinition';

const descending = /* @__PURE__ */ createCompare('desc', {});

/** The value that sorting would put first, unless all are blank. */
export class Extreme implements Accumulator {
  #best: unknown;
  /** The best while that is a number, and else `NaN`. Most values lose to it, in one comparison of doubles. */
  #bestNumber = NaN;

  constructor(readonly isMax: boolean) {}

  add(value: unknown): void {
    const loses =
      typeof value === 'number' &&
      (this.isMax ? value <= this.#bestNumber : value >= this.#bestNumber);
    if (!loses) this.#consider(value);
  }

  #consider(value: unknown): void {
    // Blank values sort last, so none ever displaces the initial `undefined`.
    if ((this.isMax ? descending : ascending)(value, this.#best) >= 0) return;
    this.#best = value;
    this.#bestNumber = typeof value === 'number' ? value : NaN;
  }

  result(): unknown {
    return this.#best;
  }
}
