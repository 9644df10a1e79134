import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';

class Last implements Accumulator {
  #value: unknown;

  add(value: unknown): void {
    this.#value = value;
  }

  result(): unknown {
    return this.#value;
  }
}

export const LAST = {
  name: 'last',
  input: 'any',
  settings: [],
  returns: 'input',
  dependsOnOrder: true,
  cost: 'none',
  description: 'The value in the last row, even if it is missing there.',
  example: 'last(F.name)',
  start: () => new Last(),
} as const satisfies AggregateDefinition;

/**
 * The value in a group's last row, even if it is missing there. Sort the rows before, to choose which that is.
 *
 * @example
 * Sequence([7, 5]).summarize({ end: last(F) }).first(); // => { end: 5 }
 */
export function last<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...extra: []
): Aggregate<Row, Awaited<Settled<Value>> | undefined> &
  Calculation<Row, Awaited<Settled<Value>> | undefined> {
  return callAggregate(LAST, [key, ...extra]);
}
