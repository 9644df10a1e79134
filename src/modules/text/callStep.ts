import { orderingNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { sortKey } from '../../core/builder/ordering';
import { recordMethod } from '../../core/builder/recordMethod';
import { recordOperator } from '../../core/builder/recordOperator';
import { suggestedStep } from '../../core/compile/missingMethod';
import { OPERATORS } from '../../core/operators';
import { isProbed, isShadowed, operatorNamed } from '../../core/operators/names';
import { type Direction } from '../../core/values/compare';
import { reject } from '../../core/values/errors';
import { clip, quote } from '../../core/values/show';
import { DEFAULT_METHODS } from '../../internal/definitions/methods';
import type { Policy } from './Policy';

function isLocale(tag: string): boolean {
  try {
    // The result is used, because a bundler may drop a call that is made only for its error.
    return Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false;
  }
}

function orderBy(subject: Node, direction: Direction, args: readonly unknown[]): Node {
  if (args.length > 1) reject(`${direction}()`, 'one object of options at most', args);
  const key = sortKey(subject, direction, args[0]);
  const { locale } = key.options;
  if (locale !== undefined && !isLocale(locale))
    reject(`${direction}(): locale`, 'a language tag such as "de-AT"', locale);
  return orderingNode([key]);
}

function refuseMethod(name: string): never {
  const known = [...Object.keys(OPERATORS), ...DEFAULT_METHODS];
  const meant =
    suggestedStep(name) ??
    known.find((other) => other !== name && other.toLowerCase() === name.toLowerCase());
  const hint = meant
    ? `Write ${meant}.`
    : 'Use an operator such as eq, gt or in, or a method such as startsWith, includes or some.';
  throw new TypeError(`The method ${quote(clip(name, 40))} is not allowed. ${hint}`);
}

function callMethod(subject: Node, name: unknown, args: unknown[], policy: Policy): Node {
  if (typeof name !== 'string') reject('invoke()', 'a string', name);
  if (!policy.allowsMethod(name)) refuseMethod(name);
  return recordMethod(subject, name, args);
}

/** Handles `subject.name(...args)` in a text. The name only selects a node to record; nothing is called. */
export function callStep(subject: Node, name: string, args: unknown[], policy: Policy): Node {
  if (name === 'asc' || name === 'desc') return orderBy(subject, name, args);
  if (name === 'invoke') return callMethod(subject, args[0], args.slice(1), policy);
  const operator = operatorNamed(name);
  if (operator) return recordOperator(subject, operator, args);
  const node = callMethod(subject, name, args, policy);
  if (isShadowed(name) || isProbed(name))
    throw new TypeError(`Call this as .invoke(${quote(name)}).`);
  return node;
}
