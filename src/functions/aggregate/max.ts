import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { AggregateDefinition } from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';
import { Extreme, inlineExtreme } from './Extreme';

export const MAX = {
  name: 'max',
  input: 'ordered',
  settings: [],
  returns: 'input',
  cost: 'reads',
  description: 'The largest value, in the order of `sortBy`.',
  example: 'max(F.price)',
  start: () => new Extreme(true),
  inline: /* @__PURE__ */ inlineExtreme(true),
} as const satisfies AggregateDefinition;

/**
 * A group's largest value, in the order of `sortBy`.
 *
 * @example
 * Sequence(['b', null, 'a']).summarize({ last: max(F) }).first(); // => { last: 'b' }
 */
export function max<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...extra: []
): Aggregate<Row, NonNullable<Awaited<Settled<Value>>> | undefined> &
  Calculation<Row, NonNullable<Awaited<Settled<Value>>> | undefined> {
  return callAggregate<Row, NonNullable<Awaited<Settled<Value>>> | undefined>(MAX, [key, ...extra]);
}
