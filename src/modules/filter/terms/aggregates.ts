import { constantNode, operatorNode } from '../../../core/ast/create';
import type { Node } from '../../../core/ast/nodes';
import { indexedCopy } from '../../../core/values/collections';
import { needsNumbers, type AggregateName } from '../../../functions/aggregate/Aggregate';
import { rollupNode } from '../../../functions/scalar/rollup';
import { typeOfAggregate } from '../../../internal/checker/calls';
import { leafOf } from '../../../internal/shapes/DataType';
import { fail, type Span } from '../lexer/Mistake';
import { checkSingle, described, termOf, type Term } from './Term';
import { dayTextNode, durationTerm } from './times';

/** By their names in lower case. */
export const AGGREGATES: ReadonlyMap<string, AggregateName> = new Map([
  ['count', 'count'],
  ['countdistinct', 'countDistinct'],
  ['sum', 'sum'],
  ['mean', 'mean'],
  ['avg', 'mean'],
  ['median', 'median'],
  ['min', 'min'],
  ['max', 'max'],
  ['list', 'list'],
]);

/** A row counts where its value is neither missing nor `false`. So 0 and empty text count, as in SQL. */
export function countedNode({ node, family }: Term): Node {
  if (family === 'boolean') return node;
  const isSkipped =
    family === 'any'
      ? operatorNode('in', [node, constantNode(indexedCopy([null, false]))])
      : operatorNode('isNil', [node]);
  return operatorNode('not', [isSkipped]);
}

export function checkAggregated(name: AggregateName, term: Term): void {
  if (name === 'count' || name === 'list') return;
  checkSingle(term, 'summed up');
  if (needsNumbers(name) && !['number', 'duration', 'any'].includes(term.family)) {
    const mend = term.family === 'text' ? `number(${term.text})` : undefined;
    fail(term, `${name}() needs numbers, but ${described(term)}.`, mend);
  }
}

/** An aggregate over a list. `value` is read from each item, and only `count()` has none. */
export function rollupTerm(
  span: Span,
  list: Term,
  name: AggregateName,
  value: Term | undefined,
): Term {
  if (!value) return termOf(span, rollupNode(list.node, name, undefined), leafOf('int'), 'row');
  checkAggregated(name, value);
  const node = rollupNode(
    list.node,
    name,
    name === 'count' ? countedNode(value) : dayTextNode(value),
  );
  const term = termOf(span, node, typeOfAggregate(name, value.type), 'row');
  const isCount = name === 'count' || name === 'countDistinct';
  if (value.family !== 'duration' || isCount) return term;
  if (name === 'list')
    fail(value, `${described(value)}. Divide it by a unit, as in / 1d for days.`);
  return durationTerm(term);
}
