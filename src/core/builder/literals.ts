import { arrayNode, constantNode, objectNode } from '../ast/create';
import type { RowOfAll, Untyped, ValuesByKey, ValuesOf } from '../types/helpers';
import { checkOneArgument } from '../values/arguments';
import { reject } from '../values/errors';
import { isPlainObject } from '../values/kinds';
import { createExpression } from './Expression';
import { operandNode } from './operands';
import type { SField } from './roots';
import { checkNotAggregate } from './total';

/**
 * A constant as an expression. It also passes a function on as a value, without calling it.
 *
 * @example
 * [{ used: 30 }].map(lit(100).sub(F.used)); // => [70]
 */
export function lit<Value>(value: Value, ...extra: []): SField<Untyped, Value> {
  checkOneArgument('lit()', value, extra);
  checkNotAggregate(value);
  return createExpression(constantNode(value));
}

/**
 * An array of expressions, functions of the row and constants, as an expression.
 *
 * @example
 * [{ a: 1, b: 2 }].map(tuple(F.b, F.a)); // => [[2, 1]]
 */
export function tuple<Parts extends unknown[]>(
  ...parts: Parts
): SField<RowOfAll<Parts>, ValuesOf<Parts>> {
  return createExpression(arrayNode(parts.map(operandNode)));
}

/**
 * An object of expressions, functions of the row and constants, as an expression.
 *
 * @example
 * [{ a: 1 }].map(record({ next: F.a.add(1) })); // => [{ next: 2 }]
 */
export function record<Parts extends object>(
  parts: Parts,
  ...extra: []
): SField<RowOfAll<Parts>, ValuesByKey<Parts>> {
  checkOneArgument('record()', parts, extra);
  if (!isPlainObject(parts)) reject('record()', 'a plain object', parts);
  return createExpression(objectNode(Object.keys(parts), Object.values(parts).map(operandNode)));
}
