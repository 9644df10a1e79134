import type {
  AggregateCall,
  AggregateDefinition,
} from '../../internal/definitions/AggregateDefinition';
import { checkedSettings, definitionNamed } from '../../internal/definitions/Definition';
import { isAggregate } from './Aggregate';
import { COUNT } from './count';
import { COUNT_DISTINCT } from './countDistinct';
import { FIRST } from './first';
import { LAST } from './last';
import { LIST } from './list';
import { MAX } from './max';
import { MEAN } from './mean';
import { MEDIAN } from './median';
import { MIN } from './min';
import { QUANTILE } from './quantile';
import { STDDEV } from './stddev';
import { SUM } from './sum';

/** Every aggregate. Once a definition is here, the compiler asks for its export and for an entry in each SQL dialect. */
export const AGGREGATES = [
  COUNT,
  COUNT_DISTINCT,
  SUM,
  MEAN,
  MEDIAN,
  MIN,
  MAX,
  LIST,
  FIRST,
  LAST,
  QUANTILE,
  STDDEV,
] as const;

export type AggregateName = (typeof AGGREGATES)[number]['name'];

export const aggregateNamed = (name: unknown): AggregateDefinition | undefined =>
  definitionNamed<AggregateDefinition>(AGGREGATES, name);

/** The definition and the settings behind a user's aggregate. `undefined` for any other value. */
export function aggregateCallOf(value: unknown): AggregateCall | undefined {
  const definition = isAggregate(value) && aggregateNamed(value.name);
  return definition
    ? { definition, settings: checkedSettings(definition, value.settings ?? []) }
    : undefined;
}
