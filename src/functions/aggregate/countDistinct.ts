import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Untyped } from '../../core/types/helpers';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { KeyIndex } from '../../internal/keys/KeyIndex';
import { callAggregate, type Aggregate } from './Aggregate';

class CountDistinct implements Accumulator {
  readonly #index = new KeyIndex();

  add(value: unknown): void {
    if (value != null) this.#index.idOf(value, true);
  }

  result(): number {
    return this.#index.keys.length;
  }
}

export const COUNT_DISTINCT = {
  name: 'countDistinct',
  input: 'comparable',
  settings: [],
  returns: 'count',
  cost: 'reads',
  description: 'How many different values there are.',
  example: 'countDistinct(F.name)',
  start: () => new CountDistinct(),
} as const satisfies AggregateDefinition;

/**
 * How many different values a group has, apart from missing ones. They compare as `eq` does.
 *
 * @example
 * Sequence([1, 1, null]).summarize({ n: countDistinct(F) }).first(); // => { n: 1 }
 */
export function countDistinct<Row = Untyped>(
  key: FieldLike<Row, unknown>,
  ...extra: []
): Aggregate<Row, number> & Calculation<Row, number> {
  return callAggregate(COUNT_DISTINCT, [key, ...extra]);
}
