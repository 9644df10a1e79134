import { propertyNode, rootNode } from '../ast/create';
import { pathsIn } from '../ast/paths';
import type { Comparator, FieldLike, Untyped } from '../types/helpers';
import { checkOneArgument } from '../values/arguments';
import { reject } from '../values/errors';
import { isArray } from '../values/kinds';
import { createExpression } from './Expression';
import { operandNode } from './operands';
import type { SField } from './roots';

const isKey = (key: unknown): boolean =>
  typeof key === 'string' || (Number.isSafeInteger(key) && (key as number) >= 0);

export function keysOf(who: string, path: unknown): string[] {
  if (isArray(path) && [...path].every(isKey)) return path.map(String);
  if (typeof path !== 'string') {
    reject(who, 'text such as "user.login", or an array of keys and indices from 0 up', path);
  }
  const keys = path.split('.');
  // These would be read as keys that no row has, and every value would be missing.
  if (keys.some((key) => key === '' || /\[\d+]$/.test(key))) {
    reject(
      who,
      'keys and indices between dots, as in "tags.0.name" (give other keys in an array)',
      path,
    );
  }
  return keys;
}

/**
 * An expression that reads a path, as a column picker or a query string gives it. Every key is a
 * plain key here, `then` and `_F` too.
 *
 * @example
 * [{ user: { login: 'ada' } }].map(fromPath('user.login')); // => ['ada']
 * [{ 'a.b': [7] }].map(fromPath(['a.b', 0])); // => [7]
 */
export function fromPath<Row = Untyped, Value = Untyped>(
  path: string | readonly (string | number)[],
  ...extra: []
): SField<Row, Value> {
  checkOneArgument('fromPath()', path, extra, 'give the keys of a path in one array');
  return createExpression(keysOf('fromPath()', path).reduce(propertyNode, rootNode('F')));
}

/**
 * The distinct paths that an expression or a comparator reads from the row, in source order. A path
 * ends before a computed key, and `[]` is the whole row.
 *
 * @example
 * pathsOf(F.user.login.eq('ada').or(F.labels.some(F.name))); // => [['user', 'login'], ['labels']]
 */
export function pathsOf(
  expression: FieldLike<never, unknown> | Comparator<never>,
  ...extra: []
): string[][] {
  checkOneArgument('pathsOf()', expression, extra);
  if (typeof expression !== 'function')
    reject('pathsOf()', 'an expression, a comparator or a function', expression);
  return pathsIn(operandNode(expression));
}
