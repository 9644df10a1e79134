import { constantNode, operatorNode } from '../../../core/ast/create';
import type { Node } from '../../../core/ast/nodes';
import { indexedCopy } from '../../../core/values/collections';
import { AGGREGATES } from '../../../functions/aggregate';
import { rollupNode } from '../../../functions/aggregate/rollup';
import {
  typeOfAggregate,
  type AggregateCall,
  type AggregateDefinition,
} from '../../../internal/definitions/AggregateDefinition';
import { ANY } from '../../../internal/shapes/DataType';
import { fail, type Span } from '../lexer/Mistake';
import type { Reading } from './Reading';
import { checkSingle, described, termOf, type Term } from './Term';
import { converted } from './conversions';
import { dayTextNode, durationTerm } from './times';

/** The aggregate that a word names. It may be typed in any case. */
export const aggregateTypedAs = (symbol: string | undefined): AggregateDefinition | undefined =>
  (AGGREGATES as readonly AggregateDefinition[]).find(
    ({ name, aliases }) => name.toLowerCase() === symbol || aliases?.includes(symbol!),
  );

/** A row counts where its value is neither missing nor `false`. So 0 and empty text count, as in SQL. */
export function countedNode({ node, family }: Term): Node {
  if (family === 'boolean') return node;
  const isSkipped =
    family === 'any'
      ? operatorNode('in', [node, constantNode(indexedCopy([null, false]))])
      : operatorNode('isNil', [node]);
  return operatorNode('not', [isSkipped]);
}

/** The value that an aggregate is given, converted if the aggregate compares its values. */
export function inputFor({ input }: AggregateDefinition, value: Term, reading: Reading): Term {
  if (input === 'ordered') return converted(value, 'order', reading);
  return input === 'comparable' ? converted(value, 'identity', reading) : value;
}

export function checkAggregated({ name, input }: AggregateDefinition, term: Term): void {
  if (input === 'test' || input === 'any') return;
  checkSingle(term, 'summed up');
  if (input === 'number' && !['number', 'duration', 'any'].includes(term.family)) {
    const suggestion = term.family === 'text' ? `number(${term.text})` : undefined;
    fail(term, `${name}() needs numbers, but ${described(term)}.`, suggestion);
  }
}

/** An aggregate over a list. `value` is read from each item, and only `count()` has none. */
export function rollupTerm(
  span: Span,
  list: Term,
  aggregate: AggregateCall,
  value: Term | undefined,
): Term {
  const { definition } = aggregate;
  if (!value)
    return termOf(
      span,
      rollupNode(list.node, aggregate, undefined),
      typeOfAggregate(definition, ANY),
      'row',
    );
  checkAggregated(definition, value);
  const node = rollupNode(
    list.node,
    aggregate,
    definition.input === 'test' ? countedNode(value) : dayTextNode(value),
  );
  const term = termOf(span, node, typeOfAggregate(definition, value.type), 'row');
  if (value.family !== 'duration' || definition.returns === 'count') return term;
  if (definition.returns === 'list')
    fail(value, `${described(value)}. Divide it by a unit, as in / 1d for days.`);
  return durationTerm(term);
}
