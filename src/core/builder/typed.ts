import { nodeOf, recordedOf } from '../ast/brand';
import { isOuter, placesIn } from '../ast/paths';
import { printBriefly } from '../print/print';
import type { FieldLike, ForRows, Settled, Untyped } from '../types/helpers';
import type { Impossible } from '../types/signatures';
import { checkOneArgument } from '../values/arguments';
import { reject } from '../values/errors';
import { isObject } from '../values/kinds';
import { createRootExpression } from './Expression';
import type { SField } from './roots';

/** The places where a result may be used, from which the compiler reads the type of the row. */
type Use<Row> = FieldLike<Row, unknown> | ForRows<Row>;

/** One root for each level of nested calls, outermost first. They are reused. */
const roots: object[] = [];
let depth = 0;

/**
 * An inner `typed` is for the items of a list. Using the outer root there is an error: it looks as
 * if it read the row, but it would read the item.
 */
function checkOwnRoot(result: unknown): void {
  const tree = nodeOf(result);
  const outerRoots = roots.slice(0, depth).map((root) => recordedOf(root)!.node);
  if (!tree || !placesIn(tree, isOuter).some(({ node }) => outerRoots.includes(node))) return;
  throw new TypeError(
    `${printBriefly(tree)} uses the root of the typed() around it, which here would stand for the item. Wrap that part in outer().`,
  );
}

/**
 * Calls `build` once with a root, and gives what that returns. The root is typed from the place where
 * the result is used, so its fields complete and are checked at every step of a chain.
 *
 * @example
 * [{ n: 1 }, { n: 5 }].filter(typed((R) => R.n.gt(1))); // => [{ n: 5 }]
 */
export function typed<
  Row =
    Impossible<'typed() finds no rows here: use it as an argument of a step, or start from SField<Row>()'>,
  Result = Untyped,
>(
  build: (
    root: SField<Row>,
  ) => Result extends object
    ? Result
    : Impossible<'this is not an expression: write .eq() for ===, .gt() for > and .not() for !'>,
  ...extra: []
): [Row] extends [never] ? Use<Row> : Settled<Result> extends object ? Settled<Result> : never {
  checkOneArgument('typed()', build, extra);
  if (typeof build !== 'function' || recordedOf(build))
    reject('typed()', 'a function such as R => R.n.gt(1)', build);
  let result: unknown;
  try {
    result = build((roots[depth++] ??= createRootExpression<object>('F')) as SField<Row>);
  } finally {
    depth--;
  }
  if (depth > 0) checkOwnRoot(result);
  if (typeof result !== 'function' && !isObject(result))
    reject(
      'typed()',
      'its function to return an expression (write .eq() for ===, and .not() for !)',
      result,
    );
  return result as never;
}
