import type { OperatorName } from '../ast/nodes';
import { OPERATORS } from './index';

/** AnyField's spellings. The tree holds the operator's own name. */
const ALIASES = new Map<string, OperatorName>([
  ['_A', 'apply'],
  ['q_in', 'in'],
  ['q_contains', 'contains'],
]);

/** Promises, JSON, Jest and React probe for these, and would take an expression for a yes. */
export const PROBED_NAMES = ['then', 'toJSON', 'asymmetricMatch', '$$typeof'] as const;

const SHADOWED = new Set([
  ...Object.keys(OPERATORS),
  ...ALIASES.keys(),
  ...PROBED_NAMES,
  ...['_F', 'asc', 'desc', 'invoke', 'call', 'bind'],
]);

export const operatorNamed = (name: string): OperatorName | undefined =>
  Object.hasOwn(OPERATORS, name) ? (name as OperatorName) : ALIASES.get(name);

/** True when calling this name on an expression does not record a method call. */
export const isShadowed = (name: string): boolean => SHADOWED.has(name);
