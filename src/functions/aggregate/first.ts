import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';

class First implements Accumulator {
  #isEmpty = true;
  #value: unknown;

  add(value: unknown): void {
    if (this.#isEmpty) this.#value = value;
    this.#isEmpty = false;
  }

  result(): unknown {
    return this.#value;
  }
}

export const FIRST = {
  name: 'first',
  input: 'any',
  settings: [],
  returns: 'input',
  dependsOnOrder: true,
  cost: 'none',
  description: 'The value in the first row, even if it is missing there.',
  example: 'first(F.name)',
  start: () => new First(),
} as const satisfies AggregateDefinition;

/**
 * The value in a group's first row, even if it is missing there. Sort the rows before, to choose which that is.
 *
 * @example
 * Sequence([7, 5]).summarize({ start: first(F) }).first(); // => { start: 7 }
 */
export function first<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...extra: []
): Aggregate<Row, Awaited<Settled<Value>> | undefined> &
  Calculation<Row, Awaited<Settled<Value>> | undefined> {
  return callAggregate(FIRST, [key, ...extra]);
}
