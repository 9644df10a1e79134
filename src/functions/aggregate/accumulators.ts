import { KeyIndex } from '../../internal/keys/KeyIndex';
import { checkVerdict } from '../../internal/steps/verdicts';
import type { Accumulator } from './Accumulator';
import type { AggregateName } from './Aggregate';
import { Extreme } from './Extreme';
import { Median, RunningMedian } from './Median';
import { Mean, Sum } from './Sum';

class Count implements Accumulator {
  #count = 0;

  constructor(readonly who: string) {}

  add(passes: unknown): void {
    if (typeof passes === 'function') checkVerdict(this.who, passes);
    if (passes) this.#count++;
  }

  result(): number {
    return this.#count;
  }
}

class CountDistinct implements Accumulator {
  readonly #index = new KeyIndex();

  add(value: unknown): void {
    if (value != null) this.#index.idOf(value, true);
  }

  result(): number {
    return this.#index.keys.length;
  }
}

class List implements Accumulator {
  readonly #values: unknown[] = [];

  add(value: unknown): void {
    if (value != null) this.#values.push(value);
  }

  result(): unknown[] {
    return this.#values;
  }
}

/** Starts an aggregate afresh. `who` names it in an error. */
export const ACCUMULATORS: Readonly<Record<AggregateName, (who: string) => Accumulator>> = {
  count: (who) => new Count(who),
  countDistinct: () => new CountDistinct(),
  sum: (who) => new Sum(who),
  mean: (who) => new Mean(who),
  median: (who) => new Median(who),
  min: () => new Extreme(false),
  max: () => new Extreme(true),
  list: () => new List(),
};

/** Each result has to stay as it was when it was asked for. */
class RunningList extends List {
  override result(): unknown[] {
    return [...super.result()];
  }
}

/** As `ACCUMULATORS`, where the result is asked for after every value. */
export const runningAccumulator = (name: AggregateName, who: string): Accumulator =>
  name === 'median'
    ? new RunningMedian(who)
    : name === 'list'
      ? new RunningList()
      : ACCUMULATORS[name](who);
