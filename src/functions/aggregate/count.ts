import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { checkVerdict } from '../../internal/steps/checks';
import { callAggregate, type Aggregate } from './Aggregate';

class Count implements Accumulator {
  #count: number;

  constructor(
    readonly who: string,
    count = 0,
  ) {
    this.#count = count;
  }

  add(passes: unknown): void {
    if (typeof passes === 'function') checkVerdict(this.who, passes);
    if (passes) this.#count++;
  }

  merge(later: Count): void {
    this.#count += later.#count;
  }

  result(): number {
    return this.#count;
  }
}

export const COUNT = {
  name: 'count',
  input: 'test',
  settings: [],
  returns: 'count',
  cost: 'none',
  description: 'How many rows there are, or how many pass a test.',
  example: 'count(F.price.gt(2))',
  start: (who) => new Count(who),
  inline: {
    initial: [0],
    add: (passes, [count]) => `if(${passes})${count}++;`,
    resume: (who, state, at) => new Count(who, state[at]),
  },
} as const satisfies AggregateDefinition;

/**
 * How many rows a group has, or how many of them pass a test.
 *
 * @example
 * Sequence([1, 5]).summarize({ all: count(), big: count(F.gt(2)) }).first(); // => { all: 2, big: 1 }
 */
export function count<Row = Untyped>(
  test?: FieldLike<Row, unknown>,
  ...extra: []
): Aggregate<Row, number> & Calculation<Row, number> {
  return callAggregate(COUNT, [test, ...extra]);
}
