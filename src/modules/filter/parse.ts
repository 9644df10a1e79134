import { constantNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { createExpression } from '../../core/builder/Expression';
import { createComparator, sortKey } from '../../core/builder/ordering';
import type { SField } from '../../core/builder/roots';
import type { Comparator, Untyped } from '../../core/types/helpers';
import { writeKey } from '../../core/values/keys';
import { callAggregate } from '../../functions/aggregate/Aggregate';
import { openFieldsOf } from '../../internal/sandbox/Access';
import { needsCut } from '../../internal/sandbox/cut';
import { checkText } from '../../internal/sandbox/limits';
import { limitTranslation, sandboxTree } from '../../internal/sandbox/sandboxTree';
import type { Shape } from '../../internal/shapes/Shape';
import { readColumns, readFilter, readSort, type TypedColumn } from './grammar/wholeTexts';
import { type FilterOptions, settingOf } from './options';
import { readText } from './readText';
import { countedNode } from './terms/aggregates';
import type { Reading } from './terms/Reading';
import type { Term } from './terms/Term';
import { dayTextNode } from './terms/times';

function sandboxed(tree: Node, { row, listed, cuts, needsSandbox }: Reading): Node {
  if (needsSandbox || cuts.has(tree))
    sandboxTree(tree, { fields: openFieldsOf(row), listed, cuts });
  else limitTranslation(tree, listed);
  return tree;
}

/**
 * The test that someone typed, as an ordinary expression. The shape says what it may read. Blank
 * text passes every row, and any mistake is a `ParseError` that you can show to that person.
 *
 * @example
 * [{ n: 1 }, { n: 5 }].filter(parseFilter('n > 2', { n: 'int' })); // => [{ n: 5 }]
 */
export function parseFilter<Row = Untyped>(
  text: string,
  shape: Shape,
  options: FilterOptions = {},
  ...extra: []
): SField<Row, boolean> {
  const setting = settingOf('parseFilter()', shape, options, extra);
  checkText(text, setting.maxLength, 'price > 5');
  if (text.trim() === '') return createExpression(constantNode(true), true);
  return createExpression(
    readText(text, setting, (parser) => sandboxed(readFilter(parser).node, parser.reading)),
    true,
  );
}

/**
 * The order that someone typed: `a, b desc`, `-created` or `created:desc`. Blank text changes no order.
 *
 * @example
 * [{ n: 1 }, { n: 5 }].sort(parseSort('n desc', { n: 'int' })); // => [{ n: 5 }, { n: 1 }]
 */
export function parseSort<Row = Untyped>(
  text: string,
  shape: Shape,
  options: FilterOptions = {},
  ...extra: []
): Comparator<Row> {
  const setting = settingOf('parseSort()', shape, options, extra);
  checkText(text, setting.maxLength, 'price desc');
  const keys =
    text.trim() === ''
      ? [sortKey(constantNode(0))]
      : readText(text, setting, (parser) =>
          readSort(parser).map(({ term, direction }) =>
            sortKey(sandboxed(term.node, parser.reading), direction),
          ),
        );
  return createComparator(keys) as Comparator<Row>;
}

/** The node that gives a term's value to the user. */
function outputOf(term: Term, reading: Reading): Node {
  const { node, type } = term;
  if (term.family === 'day') return dayTextNode(term);
  // With `onUnknown`, the shape comes from a sample, and later rows may have more keys.
  if (needsCut(type) && !reading.onUnknown) reading.cuts.set(node, type);
  return node;
}

function columnOf({ aggregate, term }: TypedColumn, reading: Reading): unknown {
  const node =
    term && (aggregate?.definition.input === 'test' ? countedNode(term) : outputOf(term, reading));
  const field = node && createExpression(sandboxed(node, reading), true);
  return aggregate ? callAggregate(aggregate.definition, [field, ...aggregate.settings]) : field;
}

/**
 * The columns that someone typed, for `SView` or `summarize`. With no `as`, a header is the text as typed.
 *
 * @example
 * SView(parseColumns('n, n * 2 as twice', { n: 'int' })).objects([{ n: 4 }]); // => [{ n: 4, twice: 8 }]
 */
export function parseColumns(
  text: string,
  shape: Shape,
  options: FilterOptions = {},
  ...extra: []
): Record<string, Untyped> {
  const setting = settingOf('parseColumns()', shape, options, extra);
  checkText(text, setting.maxLength, 'name, price');
  return readText(text, setting, (parser) => {
    const columns = {};
    for (const column of readColumns(parser))
      writeKey(columns, column.header, columnOf(column, parser.reading));
    return columns;
  });
}
