import type { AggregateCall } from '../../internal/definitions/AggregateDefinition';
import { checkedSettings, definitionNamed } from '../../internal/definitions/Definition';
import type { WindowDefinition } from '../../internal/definitions/WindowDefinition';
import { aggregateCallOf } from '../aggregate';
import { isAggregate } from '../aggregate/Aggregate';
import { MOVING } from './moving';
import { PREVIOUS } from './previous';
import { RANK } from './rank';
import { ROW_NUMBER } from './rowNumber';
import { RUNNING } from './running';
import type { WindowFunction } from './WindowFunction';

/** Every window function. Once a definition is here, the compiler asks for its export and for an entry in each SQL dialect. */
export const WINDOW_FUNCTIONS = [ROW_NUMBER, RANK, RUNNING, PREVIOUS, MOVING] as const;

export type WindowName = (typeof WINDOW_FUNCTIONS)[number]['name'];

/** A window function with its checked settings, and its aggregate if it has one. */
export interface WindowCall {
  readonly definition: WindowDefinition;
  readonly settings: readonly unknown[];
  readonly aggregate: AggregateCall | undefined;
}

/** The definition and the settings behind a user's window function. `undefined` for any other value. */
export function windowCallOf(value: unknown): WindowCall | undefined {
  const definition =
    isAggregate(value) && definitionNamed<WindowDefinition>(WINDOW_FUNCTIONS, value.name);
  if (!definition) return undefined;
  const { aggregate: name, settings = [] } = value as WindowFunction;
  const aggregate = aggregateCallOf({ kind: 'aggregate', name, settings });
  return {
    definition,
    aggregate,
    settings: checkedSettings(definition, settings.slice(aggregate?.settings.length)),
  };
}
