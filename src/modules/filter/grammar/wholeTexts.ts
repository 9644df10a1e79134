// Parses the three kinds of input: a filter, the keys of a sort, and columns.
import type { Direction } from '../../../core/values/compare';
import { constantOf } from '../../../internal/checker/TypedNode';
import type {
  AggregateCall,
  AggregateDefinition,
} from '../../../internal/definitions/AggregateDefinition';
import { fail, inserting, shown } from '../lexer/Mistake';
import { writeName } from '../lexer/quoted';
import { aggregateTypedAs, checkAggregated } from '../terms/aggregates';
import { checkSingle, isFreeText, isTest, type Term } from '../terms/Term';
import { checkTest } from '../terms/tests';
import type { FilterParser } from './FilterParser';
import { closeAggregate } from './readListMethod';
import { lacks, lacksAfterValue } from './unexpected';
import { A_TEST, ANYTHING } from './Wanted';

export function readFilter(parser: FilterParser): Term {
  const { cursor } = parser;
  const test = parser.expression(A_TEST);
  if (cursor.next.kind !== 'end') {
    if (isTest(test)) lacksAfterValue(cursor, '"and", "or" or the end', ' and ');
    lacksAfterValue(
      cursor,
      `a comparison for ${shown(test)}, such as = or >`,
      isFreeText(test) ? undefined : ' = ',
    );
  }
  checkTest(test);
  return test;
}

function readCommaSeparated<Item>(
  parser: FilterParser,
  readItem: () => Item,
  needed: string,
  isField: (item: Item) => boolean,
): Item[] {
  const { cursor } = parser;
  const items = [readItem()];
  while (cursor.take(',')) items.push(readItem());
  if (cursor.next.kind !== 'end')
    lacksAfterValue(cursor, needed, isField(items.at(-1)!) ? ', ' : undefined);
  return items;
}

export interface TypedKey {
  readonly term: Term;
  readonly direction: Direction;
}

/** Parses `-created`, where the sign means descending order. */
function readSignedKey(parser: FilterParser): TypedKey | undefined {
  const { cursor } = parser;
  const { index } = cursor;
  const sign = cursor.take('-', '+');
  if (!sign) return undefined;
  const term = parser.signed(ANYTHING);
  if (cursor.next.kind === 'end' || cursor.next.symbol === ',')
    return { term, direction: sign.symbol === '-' ? 'desc' : 'asc' };
  if (['asc', 'desc', ':'].includes(cursor.next.symbol!)) {
    const agrees =
      cursor.ahead(cursor.next.symbol === ':' ? 1 : 0).symbol ===
      (sign.symbol === '-' ? 'desc' : 'asc');
    fail(
      sign,
      'This gives the direction twice. Leave out the sign or the word.',
      agrees ? '' : undefined,
    );
  }
  cursor.index = index;
  return undefined;
}

function readDirectedKey(parser: FilterParser): TypedKey {
  const { cursor } = parser;
  const term = parser.expression(ANYTHING);
  const hasColon = cursor.take(':') !== undefined;
  const direction = cursor.take('asc', 'desc')?.symbol as Direction | undefined;
  const meant = /^(asc|desc?)(ending)?$/.exec(cursor.next.symbol!)?.[1];
  if (!direction && (hasColon || meant))
    lacks(cursor, 'asc or desc', meant && (meant === 'asc' ? meant : 'desc'));
  return { term, direction: direction ?? 'asc' };
}

export function readSort(parser: FilterParser): TypedKey[] {
  function readKey(): TypedKey {
    const key = readSignedKey(parser) ?? readDirectedKey(parser);
    const { term } = key;
    checkSingle(term, 'sorted by');
    const name = constantOf(term);
    if (term.isFixed)
      fail(
        term,
        `${shown(term)} is the same on every row. Name a field, with no quotes.`,
        typeof name === 'string' ? writeName(name) : undefined,
      );
    return key;
  }
  return readCommaSeparated(parser, readKey, 'asc, desc, a comma or the end', () => true);
}

export interface TypedColumn {
  readonly header: string;
  readonly aggregate?: AggregateCall;
  /** Only `count()` has none. */
  readonly term: Term | undefined;
}

function readAggregate(
  parser: FilterParser,
  definition: AggregateDefinition,
): Omit<TypedColumn, 'header'> {
  const { cursor } = parser;
  const name = cursor.advance();
  const opening = cursor.advance();
  const isCount = definition.input === 'test';
  const countsRows = isCount && (cursor.take('*') !== undefined || cursor.next.symbol === ')');
  if (isCount && cursor.next.symbol === 'distinct' && cursor.ahead(1).kind === 'word')
    fail(
      cursor.span(name.start, cursor.ahead(1).start),
      'To count different values, use countDistinct().',
      'countDistinct(',
    );
  const term = countsRows ? undefined : parser.expression(ANYTHING);
  const aggregate = closeAggregate(parser, definition, name, opening);
  if (term) checkAggregated(definition, term);
  if (cursor.next.kind === 'mark' && !',)'.includes(cursor.next.symbol!))
    fail(
      cursor.next,
      `${name.text}() has to be a whole column. Calculate inside its brackets, or give each total a column.`,
    );
  return { aggregate, term };
}

/** A column of one constant is allowed with a name. With none, it is most often a field in the wrong quotes. */
function checkNotQuotedField(term: Term): void {
  const name = constantOf(term);
  if (term.isFixed && typeof name === 'string')
    fail(
      term,
      `${shown(term)} is text, the same on every row. Name a field with no quotes, or give this a name with "as".`,
      writeName(name),
    );
}

export function readColumns(parser: FilterParser): TypedColumn[] {
  const { cursor } = parser;
  const headers = new Set<string>();
  function readColumn(): TypedColumn {
    const { start, symbol } = cursor.next;
    const aggregate = cursor.ahead(1).symbol === '(' ? aggregateTypedAs(symbol) : undefined;
    const column = aggregate
      ? readAggregate(parser, aggregate)
      : { term: parser.expression(ANYTHING) };
    const typed = cursor.span(start);
    const isNamed = cursor.take('as') !== undefined;
    if (isNamed && !['word', 'name', 'text'].includes(cursor.next.kind))
      lacks(cursor, 'a name for the column');
    if (!isNamed && !aggregate) checkNotQuotedField(column.term!);
    const header = isNamed ? (cursor.advance().value as string) : typed.text;
    if (headers.has(header)) {
      const span = cursor.span(start);
      fail(
        span,
        `Two columns are named ${shown({ ...span, text: header })}. Give one another name, with "as".`,
        isNamed ? undefined : inserting(span.end, ` as ${writeName(`${header}2`)}`),
      );
    }
    headers.add(header);
    return { ...column, header };
  }
  // After a calculated column, a bare word is more likely its name, as SQL allows.
  return readCommaSeparated(
    parser,
    readColumn,
    '"as", a comma or the end',
    ({ aggregate, term }) => !aggregate && term?.path !== undefined,
  );
}
