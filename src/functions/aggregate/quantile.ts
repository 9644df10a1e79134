import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { Impossible } from '../../core/types/signatures';
import type { NeedsNumbers } from '../../core/types/values';
import { isDecimal, type DecimalMethods } from '../../core/values/calculate';
import type {
  Accumulator,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { callAggregate, type Aggregate } from './Aggregate';
import { NumberList, SortedNumberList } from './NumberList';
import type { Eventually, Mean, Summable } from './types';

/** Interpolates between the two nearest values, as SQL's `percentile_cont` does. */
function quantileOf(numbers: NumberList, p: number): unknown {
  const { length } = numbers;
  if (length === 0) return undefined;
  const position = (length - 1) * p;
  const below = Math.floor(position);
  const [low, high] = numbers.atRanks(below, Math.ceil(position));

  const decimal = [low, high].find(isDecimal);
  if (!decimal)
    return position === below
      ? Number(low)
      : Number(low) + (position - below) * (Number(high) - Number(low));
  const Decimal = decimal.constructor as new (text: string) => DecimalMethods;
  const exact = (value: unknown): DecimalMethods => new Decimal(String(value));
  if (position === below) return exact(low);
  const fraction = exact(p)
    .times(String(length - 1))
    .minus(String(below));
  return exact(high).minus(String(low)).times(String(fraction)).plus(String(low));
}

const accumulating = (numbers: NumberList, p: number): Accumulator => ({
  add: (value) => numbers.add(value),
  result: () => quantileOf(numbers, p),
});

export const QUANTILE = {
  name: 'quantile',
  input: 'number',
  settings: [
    {
      name: 'p',
      rule: [
        'a fraction from 0 to 1, such as 0.95 for the 95th percentile',
        (p) => typeof p === 'number' && p >= 0 && p <= 1,
      ],
    },
  ],
  returns: 'fraction',
  cost: 'reads',
  description:
    'The value below which a fraction of the values lie, interpolated between the two nearest.',
  example: 'quantile(F.price, 0.75)',
  start: (who, p: number) => accumulating(new NumberList(who), p),
  startRunning: (who, p: number) => accumulating(new SortedNumberList(who), p),
} as const satisfies AggregateDefinition;

/**
 * The value below which the fraction `p` of a group's numbers lie. It holds the numbers.
 *
 * @example
 * Sequence([1, 2, 3, 4, 5]).summarize({ high: quantile(F, 0.75) }).first(); // => { high: 4 }
 */
export function quantile<Row = Untyped, Value extends Summable = number>(
  key: Impossible<NeedsNumbers> | FieldLike<Row, Eventually<Value>>,
  p: number,
  ...extra: []
): Aggregate<Row, Mean<Settled<Value>> | undefined> &
  Calculation<Row, Mean<Settled<Value>> | undefined> {
  return callAggregate(QUANTILE, [key, p, ...extra]);
}
