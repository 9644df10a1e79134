import { nodeOf } from '../../core/ast/brand';
import { operandNode } from '../../core/builder/operands';
import { checkNoExtra } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { show } from '../../core/values/show';
import { isView } from '../../core/view/SView';
import { isAggregate } from '../../functions/aggregate/Aggregate';
import { Checker } from '../../internal/checker/Checker';
import { TypeMismatch } from '../../internal/checker/TypeMismatch';
import { totalOf } from '../../internal/definitions/Total';
import { libraryError } from '../../internal/messages/libraryError';
import { dataTypeOf } from '../../internal/shapes/convert';
import type { DataType } from '../../internal/shapes/DataType';
import { familyOf, nameOfType } from '../../internal/shapes/families';
import type { Shape } from '../../internal/shapes/Shape';

/** An expression that does not fit the shape of its rows. */
export class ShapeError extends /* @__PURE__ */ libraryError(TypeError, 'ANYFIELD_SHAPE') {
  override readonly name = 'ShapeError';
}

/**
 * Checks an expression, a comparator or an aggregate against a shape, and returns it. If it passes,
 * it raises no type error on rows that fit the shape.
 *
 * @example
 * [{ n: 1 }, { n: 5 }].filter(check(F.n.gt(2), { n: 'int' })); // => [{ n: 5 }]
 */
export function check<Checked extends object>(
  expression: Checked,
  shape: Shape,
  ...extra: []
): Checked {
  checkNoExtra('check()', extra);
  const row = dataTypeOf('check(): shape', shape);
  const aggregate = isAggregate(expression) ? expression : undefined;
  if (
    !aggregate &&
    (typeof expression !== 'function' || (!nodeOf(expression) && isView(expression)))
  )
    reject('check()', 'an expression, a comparator or an aggregate', expression);
  const tree = nodeOf(aggregate ? aggregate.of : expression);
  // A plain function cannot be looked into.
  if (!tree) return expression;

  let type: DataType;
  try {
    type = new Checker(false).check(tree, row);
  } catch (error) {
    throw error instanceof TypeMismatch ? new ShapeError(error.message) : error;
  }
  const definition = aggregate && totalOf(operandNode(aggregate))?.aggregate;
  if (definition?.input === 'number' && !['number', 'any'].includes(familyOf(type))) {
    throw new ShapeError(
      `${definition.name}() needs numbers, but ${show(aggregate!.of)} is ${nameOfType(type)}. Give a number, or convert text with asNumber().`,
    );
  }
  return expression;
}
