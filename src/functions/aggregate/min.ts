import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { AggregateDefinition } from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';
import { Extreme, inlineExtreme } from './Extreme';

export const MIN = {
  name: 'min',
  input: 'ordered',
  settings: [],
  returns: 'input',
  cost: 'reads',
  description: 'The smallest value, in the order of `sortBy`.',
  example: 'min(F.name)',
  start: () => new Extreme(false),
  inline: /* @__PURE__ */ inlineExtreme(false),
} as const satisfies AggregateDefinition;

/**
 * A group's smallest value, in the order of `sortBy`.
 *
 * @example
 * Sequence(['b', null, 'a']).summarize({ first: min(F) }).first(); // => { first: 'a' }
 */
export function min<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...extra: []
): Aggregate<Row, NonNullable<Awaited<Settled<Value>>> | undefined> &
  Calculation<Row, NonNullable<Awaited<Settled<Value>>> | undefined> {
  return callAggregate<Row, NonNullable<Awaited<Settled<Value>>> | undefined>(MIN, [key, ...extra]);
}
