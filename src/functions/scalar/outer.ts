import type { CallNode } from '../../core/ast/nodes';
import { createExpression } from '../../core/builder/Expression';
import { fieldNode, operandNode } from '../../core/builder/operands';
import type { SField } from '../../core/builder/roots';
import { TOTAL } from '../../core/builder/total';
import { toClosure } from '../../core/compile/closures';
import { callNode, type NodeImplementation } from '../../core/compile/NodeImplementation';
import { evaluatorSource } from '../../core/compile/source';
import type { Input } from '../../core/types/Calculation';
import type { Untyped } from '../../core/types/helpers';
import { checkOneArgument } from '../../core/values/arguments';
import { isObject } from '../../core/values/kinds';
import { markAsLibraryError } from '../../core/values/rowErrors';
import type { Rebuildable } from '../../internal/tree/rewrite';

function noOuterRow(): never {
  throw markAsLibraryError(
    new TypeError(
      'outer() has no row to read here. Use it in an expression that is itself a callback, as in ' +
        'F.items.some(F.id.eq(outer(F.chosen))), and not in one that has passed through toFn().',
    ),
  );
}

const ONE_LEVEL_OUT: NodeImplementation<CallNode> & Rebuildable = {
  rebuild: ([operand]) => callNode({ name: 'outer', operand: operand! }, ONE_LEVEL_OUT),
  closure({ operand }) {
    const evaluate = toClosure(operand);
    // At the top, the second argument is whatever the caller passed, such as an index.
    return (_row, scope) => (typeof scope === 'function' ? scope(evaluate) : noOuterRow());
  },
  source: ({ operand }, { constant, level }) =>
    level === 0
      ? `${constant(noOuterRow)}()`
      : `(${evaluatorSource(operand, constant, level - 1)})(row${level - 1})`,
};

/**
 * Inside a callback, where every root stands for the element: `field` on the row one level out.
 *
 * @example
 * const pulls = [{ author: 'ada', reviewers: [{ login: 'ada' }] }];
 * pulls.map(F.reviewers.some(F.login.eq(outer(F.author)))); // => [true]
 */
export function outer<Value = Untyped>(
  field: Input<never, Value, 'rows'>,
  ...extra: []
): SField<Untyped, unknown extends Value ? Untyped : Value> {
  checkOneArgument('outer()', field, extra);
  const operand =
    isObject(field) && TOTAL in field ? operandNode(field) : fieldNode('outer()', field);
  return createExpression(ONE_LEVEL_OUT.rebuild([operand]));
}
