import type { OperatorName } from '../ast/nodes';
import { OPERATORS } from './index';

/** AnyField's spellings. The tree holds the operator's own name. */
const ALIASES = { _A: 'apply', q_in: 'in', q_contains: 'contains' } as const;

/** Promises, JSON, Jest and React probe for these, and would take an expression for a yes. */
export const PROBED_NAMES = ['then', 'toJSON', 'asymmetricMatch', '$$typeof'] as const;

const OPERATOR_NAMES = new Map([
  ...Object.keys(OPERATORS).map((name) => [name, name] as const),
  ...Object.entries(ALIASES),
]);
const OTHER_SHADOWED = ['_F', 'asc', 'desc', 'invoke', 'call', 'bind', ...PROBED_NAMES];

export const operatorNamed = (name: string): OperatorName | undefined =>
  OPERATOR_NAMES.get(name) as OperatorName | undefined;

/** True when calling this name on an expression does not record a method call. */
export const isShadowed = (name: string): boolean =>
  OPERATOR_NAMES.has(name) || OTHER_SHADOWED.includes(name);
