// Aggregates and window functions, which may appear only in columns.
import { operandNode } from '../../../core/builder/operands';
import { aggregateCallOf, AGGREGATES } from '../../../functions/aggregate';
import { callAggregate } from '../../../functions/aggregate/Aggregate';
import { WINDOW_FUNCTIONS, windowCallOf } from '../../../functions/window';
import { callWindow } from '../../../functions/window/WindowFunction';
import {
  typeOfAggregate,
  type AggregateDefinition,
} from '../../../internal/definitions/AggregateDefinition';
import { totalOf } from '../../../internal/definitions/Total';
import {
  acceptsAggregate,
  type WindowDefinition,
} from '../../../internal/definitions/WindowDefinition';
import { ANY, leafOf } from '../../../internal/shapes/DataType';
import { fail, shown } from '../lexer/Mistake';
import type { Token } from '../lexer/Token';
import { aggregateTypedAs, checkAggregated, countedNode, inputFor } from '../terms/aggregates';
import { expressionOf, outputOf } from '../terms/output';
import { typedExample } from '../terms/settings';
import { termOf, type Term } from '../terms/Term';
import { durationTerm } from '../terms/times';
import type { Grammar } from './Grammar';
import { closeCall } from './readListMethod';
import { ANYTHING } from './Wanted';

export const TOTAL_NAMES: readonly string[] = /* @__PURE__ */ [
  ...AGGREGATES,
  ...WINDOW_FUNCTIONS,
].map(({ name }) => name);

const windowTypedAs = (symbol: string | undefined): WindowDefinition | undefined =>
  WINDOW_FUNCTIONS.find(({ name }) => name.toLowerCase() === symbol);

export const isTotalName = ({ symbol }: Token): boolean =>
  (aggregateTypedAs(symbol) ?? windowTypedAs(symbol)) !== undefined;

/** Parses what a total takes from each row, in which there can be no other total. */
const readInput = (grammar: Grammar): Term =>
  grammar.expression(ANYTHING, { ...grammar.scope, totals: 'nested' });

function readAggregate(grammar: Grammar, definition: AggregateDefinition, name: Token): Term {
  const { cursor, reading } = grammar;
  const opening = cursor.advance();
  const isCount = definition.input === 'test';
  const countsRows = isCount && (cursor.take('*') !== undefined || cursor.next.symbol === ')');
  if (isCount && cursor.next.symbol === 'distinct' && cursor.ahead(1).kind === 'word')
    fail(
      cursor.span(name.start, cursor.ahead(1).start),
      'To count different values, use countDistinct().',
      'countDistinct(',
    );
  const value = countsRows ? undefined : inputFor(definition, readInput(grammar), reading);
  const settings = closeCall(grammar, definition, name, opening);
  if (value) checkAggregated(definition, value);

  const input =
    value && expressionOf(isCount ? countedNode(value) : outputOf(value, reading), reading);
  const node = operandNode(callAggregate(definition, [input, ...settings]));
  const term = termOf(
    cursor.span(name.start),
    node,
    typeOfAggregate(definition, value?.type ?? ANY),
    'row',
  );
  return value?.family === 'duration' && term.family === 'number' && definition.returns !== 'count'
    ? durationTerm(term)
    : term;
}

function readWindow(grammar: Grammar, definition: WindowDefinition, name: Token): Term {
  const { cursor, reading } = grammar;
  const opening = cursor.advance();
  const { input } = definition;
  const value =
    input === 'none'
      ? undefined
      : input === 'value'
        ? readInput(grammar)
        : grammar.expression(ANYTHING);
  const settings = closeCall(grammar, definition, name, opening);
  const span = cursor.span(name.start);

  let args: unknown[] = [];
  if (value && input === 'value') args = [expressionOf(outputOf(value, reading), reading)];
  else if (value) {
    const aggregate = totalOf(value.node)?.column;
    if (!aggregate || windowCallOf(aggregate))
      fail(value, `${definition.name}() needs one aggregate, as in ${typedExample(definition)}.`);
    if (!acceptsAggregate(definition, aggregateCallOf(aggregate)!))
      fail(
        value,
        `${definition.name}() cannot compute ${shown(value)}. Give it count(), sum(), mean(), min() or max().`,
      );
    args = [aggregate];
  }
  const node = operandNode(callWindow(definition, [...args, ...settings]));
  const term = termOf(span, node, value?.type ?? leafOf('int'), 'row');
  return value?.family === 'duration' ? durationTerm(term) : term;
}

/** Call this after consuming `name`, when the next token is an opening bracket. */
export function readTotal(grammar: Grammar, name: Token): Term {
  const aggregate = aggregateTypedAs(name.symbol);
  return aggregate
    ? readAggregate(grammar, aggregate, name)
    : readWindow(grammar, windowTypedAs(name.symbol)!, name);
}
