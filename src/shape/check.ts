import { isAggregate, needsNumbers } from '../aggregates/Aggregate';
import { isWindowFunction } from '../aggregates/WindowFunction';
import { nodeOf } from '../ast/brand';
import { Checker } from '../typing/Checker';
import type { DataType } from '../typing/DataType';
import { dataTypeOf } from '../typing/dataTypeOf';
import { familyOf, nameOfType } from '../typing/families';
import { Misfit } from '../typing/Misfit';
import type { Shape } from '../typing/Shape';
import { checkNoExtra } from '../values/arguments';
import { reject } from '../values/errors';
import { libraryError } from '../values/libraryError';
import { show } from '../values/show';
import { isView } from '../view/SView';

/** An expression that does not suit the rows that it is meant for. */
export class ShapeError extends /* @__PURE__ */ libraryError(TypeError, 'ShapeError') {
  override readonly name = 'ShapeError';
}

/**
 * Holds an expression, a comparator or an aggregate to a shape, and gives it back. What passes raises
 * no type error on rows that fit the shape.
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
    throw error instanceof Misfit ? new ShapeError(error.message) : error;
  }
  const name = isWindowFunction(expression) ? expression.aggregate : aggregate?.name;
  if (name && needsNumbers(name) && !['number', 'any'].includes(familyOf(type))) {
    throw new ShapeError(
      `${name}() needs numbers, but ${show(aggregate!.of)} is ${nameOfType(type)}. Give a number, or convert text with asNumber().`,
    );
  }
  return expression;
}
