import { type AggregateName, needsNumbers } from '../../aggregates/Aggregate';
import { constantNode, operatorNode } from '../../ast/create';
import type { Node } from '../../ast/nodes';
import { indexedCopy } from '../../values/collections';
import { fail } from '../source/Mistake';
import { checkSingle, described, type Term } from './Term';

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
