import { constantNode } from '../../core/ast/create';
import { createExpression } from '../../core/builder/Expression';
import { createComparator, sortKey } from '../../core/builder/ordering';
import type { SField } from '../../core/builder/roots';
import type { Comparator, Untyped } from '../../core/types/helpers';
import type { SortOptions } from '../../core/values/compare';
import { writeKey } from '../../core/values/keys';
import { checkText } from '../../internal/sandbox/limits';
import type { Shape } from '../../internal/shapes/Shape';
import { readColumns } from './grammar/readColumns';
import { readFilter, readSearch, readSort } from './grammar/wholeTexts';
import { Mistake } from './lexer/Mistake';
import {
  COLLATION_RULES,
  SEARCH_RULES,
  settingOf,
  type CollationOptions,
  type FilterOptions,
  type SearchOptions,
} from './options';
import { attempt, readText } from './readText';
import { searchedFields } from './searchedFields';
import { columnOf, sandboxed } from './terms/output';
import type { Term } from './terms/Term';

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
  options: FilterOptions & SearchOptions = {},
  ...extra: []
): SField<Row, boolean> {
  const setting = settingOf('parseFilter()', shape, options, extra, SEARCH_RULES);
  const fields = options.search && searchedFields('parseFilter()', options.search, setting.row);
  if (fields && setting.onUnknown)
    throw new TypeError(
      'parseFilter() cannot take both search and onUnknown, since a word would be read as an unknown field. Leave one out.',
    );
  checkText(text, setting.maxLength, 'price > 5');
  if (text.trim() === '') return createExpression(constantNode(true), true);

  // A text that is a filter without `search` keeps that meaning.
  const isSearch = fields && attempt(text, setting, readFilter) instanceof Mistake;
  const read = isSearch ? readSearch(fields) : readFilter;
  return createExpression(
    readText(text, setting, (parser) => sandboxed(read(parser).node, parser.reading)),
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
  options: FilterOptions & CollationOptions = {},
  ...extra: []
): Comparator<Row> {
  const setting = settingOf('parseSort()', shape, options, extra, COLLATION_RULES);
  const { locale, numeric } = options;
  const collation = { ...(locale !== undefined && { locale }), ...(numeric && { numeric }) };
  // Only text gets these options, so that a database can still sort by the other keys.
  const optionsFor = ({ family }: Term): SortOptions =>
    family === 'text' || family === 'any' ? collation : {};
  checkText(text, setting.maxLength, 'price desc');
  const keys =
    text.trim() === ''
      ? [sortKey(constantNode(0))]
      : readText(text, setting, (parser) =>
          readSort(parser).map(({ term, direction }) =>
            sortKey(sandboxed(term.node, parser.reading), direction, optionsFor(term)),
          ),
        );
  return createComparator(keys) as Comparator<Row>;
}

/**
 * The columns that someone typed, for `SView`, `summarize` or `annotate`. With no `as`, a header is the text as typed.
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
    for (const [header, term] of readColumns(parser))
      writeKey(columns, header, columnOf(term, parser.reading));
    return columns;
  });
}
