import { ascending, createCompare } from '../../core/values/compare';
import type {
  Accumulator,
  InlineAccumulator,
} from '../../internal/definitions/AggregateDefinition';

const descending = /* @__PURE__ */ createCompare('desc', {});

/** Keeps the value that would sort first, ignoring missing and invalid ones. */
export class Extreme implements Accumulator {
  #best: unknown;
  /**
   * The best value so far if that is a number, and otherwise `NaN`. Most values are rejected by one
   * comparison with it.
   */
  #bestNumber = NaN;

  constructor(readonly isMax: boolean) {}

  add(value: unknown): void {
    const loses =
      typeof value === 'number' &&
      (this.isMax ? value <= this.#bestNumber : value >= this.#bestNumber);
    if (!loses) this.#consider(value);
  }

  #consider(value: unknown): void {
    // Missing and invalid values sort last, so none of them replaces the initial `undefined`.
    if ((this.isMax ? descending : ascending)(value, this.#best) >= 0) return;
    this.#best = value;
    this.#bestNumber = typeof value === 'number' ? value : NaN;
  }

  merge(later: Extreme): void {
    this.add(later.#best);
  }

  result(): unknown {
    return this.#best;
  }
}

/** The state is `NaN` until there is a value. Every comparison with it is false. */
export const inlineExtreme = (isMax: boolean): InlineAccumulator => ({
  initial: [NaN],
  add: (value, [best]) =>
    `if(!(${value}${isMax ? '<=' : '>='}${best})&&${value}===${value})${best}=${value};`,
  resume(_who, state, at) {
    const extreme = new Extreme(isMax);
    if (!Number.isNaN(state[at])) extreme.add(state[at]);
    return extreme;
  },
});
