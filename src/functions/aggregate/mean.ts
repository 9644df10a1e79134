import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers } from '../../core/types/values';
import { isDecimal } from '../../core/values/calculate';
import type { AggregateDefinition } from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';
import { inlineSum, SumAccumulator } from './sum';
import type { Eventually, Mean, Summable } from './types';

export class MeanAccumulator extends SumAccumulator {
  override result(): unknown {
    if (this.count === 0) return undefined;
    const total = this.total();
    return isDecimal(total) ? total.div(String(this.count)) : Number(total) / this.count;
  }
}

export const MEAN = {
  name: 'mean',
  aliases: ['avg'],
  input: 'number',
  settings: [],
  returns: 'fraction',
  cost: 'reads',
  description: 'The arithmetic mean.',
  example: 'mean(F.price)',
  start: (who) => new MeanAccumulator(who),
  inline: /* @__PURE__ */ inlineSum(MeanAccumulator),
} as const satisfies AggregateDefinition;

/**
 * The mean of a group's values that are not missing.
 *
 * @example
 * Sequence([1, null, 2]).summarize({ typical: mean(F) }).first(); // => { typical: 1.5 }
 */
export function mean<Row = Untyped, Value extends Summable = number>(
  key: Impossible<NeedsNumbers> | FieldLike<Row, Eventually<Value>>,
  ...extra: []
): Aggregate<Row, Mean<Settled<Value>> | undefined> &
  Calculation<Row, Mean<Settled<Value>> | undefined> {
  return callAggregate(MEAN, [key, ...extra]);
}
