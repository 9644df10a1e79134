import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';

class List implements Accumulator {
  readonly #values: unknown[] = [];

  add(value: unknown): void {
    if (value != null) this.#values.push(value);
  }

  result(): unknown[] {
    return this.#values;
  }
}

/** It returns a copy, so that later values do not change the results of earlier rows. */
class RunningList extends List {
  override result(): unknown[] {
    return [...super.result()];
  }
}

export const LIST = {
  name: 'list',
  input: 'any',
  settings: [],
  returns: 'list',
  dependsOnOrder: true,
  cost: 'builds',
  description: 'The values, in the order of their rows.',
  example: 'list(F.name)',
  start: () => new List(),
  startRunning: () => new RunningList(),
} as const satisfies AggregateDefinition;

/**
 * A group's values that are not missing, in their order.
 *
 * @example
 * Sequence([2, null, 1]).summarize({ all: list(F) }).first(); // => { all: [2, 1] }
 */
export function list<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...extra: []
): Aggregate<Row, NonNullable<Awaited<Settled<Value>>>[]> &
  Calculation<Row, NonNullable<Awaited<Settled<Value>>>[]> {
  return callAggregate(LIST, [key, ...extra]);
}
