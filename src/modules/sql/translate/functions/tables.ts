import type { AggregateName } from '../../../../functions/aggregate';
import type { AggregateCall } from '../../../../internal/definitions/AggregateDefinition';
import type { MethodName } from '../../../../internal/definitions/methods';
import type { Dialect } from '../../dialects/Dialect';
import { refuse } from '../../fragment/TranslationError';
import { Context } from '../values/Context';
import type { Value } from '../values/Value';
import {
  supported,
  type AggregateTranslation,
  type FunctionTable,
  type Group,
  type LoopTranslation,
  type MethodTranslation,
} from './FunctionTable';
import { NO_TRANSLATION } from './methods';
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

/** A method's translation. If there is only a reason, or the method is a user's own, the query is refused. */
export function methodTranslation(
  name: string,
  context: Context,
): MethodTranslation | LoopTranslation {
  const { methods } = functionsOf(context);
  const entry = Object.hasOwn(methods, name) ? methods[name as MethodName] : NO_TRANSLATION;
  if (typeof entry !== 'string') return entry;
  const translated = Object.entries(methods).filter(([, other]) => typeof other !== 'string');
  return refuse(`${entry} These have one: ${translated.map(([other]) => other).join(', ')}.`);
}
