import { nodeOf, recordedOf } from '../ast/brand';
import { freezeTree } from '../ast/freezeTree';
import type { Node } from '../ast/nodes';
import { checkedResult } from '../compile/userResults';
import type { Branded, Comparator, FieldLike, Untyped } from '../types/helpers';
import { checkOneArgument } from '../values/arguments';
import { reject } from '../values/errors';
import { isAsyncFunction } from '../values/kinds';
import { createExpression } from './Expression';
import { checkedField, fieldNode } from './operands';
import type { SField } from './roots';
import { toFn } from './toFn';

/** `toFn` for an argument of one of our own functions, with an error that names that function. */
export function rowFunction(who: string, field: unknown): (row: unknown) => unknown {
  return toFn(checkedField(who, field));
}

/**
 * `rowFunction` for a sort or group key. It also checks the results of a plain function, as an
 * expression does itself.
 */
export function keyFunction(who: string, key: unknown): (row: unknown) => unknown {
  const fn = rowFunction(who, key);
  if (recordedOf(key)) return fn;
  return isAsyncFunction(key)
    ? async (row) => checkedResult(await fn(row))
    : (row) => checkedResult(fn(row));
}

/**
 * A function of the row as an expression. An expression comes back unchanged.
 *
 * @example
 * ['7', '12'].filter(toSField(Number).gt(9)); // => ['12']
 */
export function toSField<Row = Untyped, Value = Untyped>(
  field: FieldLike<Row, Value>,
  ...extra: []
): SField<Row, Value> {
  checkOneArgument('toSField()', field, extra);
  if (recordedOf(field)) return field as never;
  return createExpression(fieldNode('toSField()', field));
}

/**
 * The frozen tree behind an expression or a comparator.
 *
 * @example
 * toAST(F.a); // => { kind: 'property', object: { kind: 'root', name: 'F' }, key: 'a' }
 */
export function toAST(expression: Branded | Comparator<never>, ...extra: []): Node {
  checkOneArgument('toAST()', expression, extra);
  const node = nodeOf(expression);
  if (!node) reject('toAST()', 'an expression (toSField makes one of a function)', expression);
  return freezeTree(node);
}
