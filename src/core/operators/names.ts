import type { OperatorName } from '../ast/nodes';
import { readKey } from '../values/keys';
import { OPERATORS } from './index';

/** The names in Python's AnyField. The tree always holds the operator's main name. */
const ALIASES = { _A: 'apply', q_in: 'in', q_contains: 'contains' } as const;

/**
 * Promises, JSON, React, Immutable and test runners look for these properties, and would misbehave
 * if they found an expression.
 */
export const PROBED_NAMES = [
  'then',
  'toJSON',
  '$$typeof',
  'asymmetricMatch',
  '_isMockFunction',
  '@@iterator',
] as const;

/** Vue, Ramda and Immutable keep their markers under these. */
export const PROBED_PREFIXES = [
  '__v_',
  '@@functional/',
  '@@transducer/',
  'fantasy-land/',
  '@@__IMMUTABLE_',
] as const;

export const isProbed = (name: string): boolean =>
  PROBED_NAMES.includes(name as never) || PROBED_PREFIXES.some((prefix) => name.startsWith(prefix));

const OTHER_SHADOWED = ['_F', 'asc', 'desc', 'invoke', 'call', 'bind'];

export const operatorNamed = (name: string): OperatorName | undefined =>
  Object.hasOwn(OPERATORS, name)
    ? (name as OperatorName)
    : (readKey(ALIASES, name) as OperatorName | undefined);

/** True when calling this name on an expression does not record a method call. */
export const isShadowed = (name: string): boolean =>
  !!operatorNamed(name) || OTHER_SHADOWED.includes(name);
