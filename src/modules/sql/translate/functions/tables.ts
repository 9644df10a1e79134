import type { AggregateName } from '../../../../functions/aggregate';
import type { AggregateCall } from '../../../../internal/definitions/AggregateDefinition';
import type { Dialect } from '../../dialects/Dialect';
import { Context } from '../values/Context';
import type { Value } from '../values/Value';
import {
  supported,
  type AggregateTranslation,
  type FunctionTable,
  type Group,
} from './FunctionTable';
import { POSTGRES_FUNCTIONS } from './postgres';
import { SQLITE_FUNCTIONS } from './sqlite';

const TABLES: Readonly<Record<Dialect['name'], FunctionTable>> = {
  postgres: POSTGRES_FUNCTIONS,
  sqlite: SQLITE_FUNCTIONS,
};

export const functionsOf = ({ dialect }: Context): FunctionTable => TABLES[dialect.name];

export const aggregateTranslation = (
  { definition }: AggregateCall,
  context: Context,
): AggregateTranslation =>
  supported(functionsOf(context).aggregates[definition.name as AggregateName]);

/** An aggregate of `value` over a group. */
export function aggregateSql(aggregate: AggregateCall, value: Value, group: Group): Value {
  const { total } = aggregateTranslation(aggregate, group.context);
  return supported(total)(value, group, ...(aggregate.settings as never[]));
}
