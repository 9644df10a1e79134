// Parses a whole filter, and the keys of a sort.
import type { Direction } from '../../../core/values/compare';
import { constantOf } from '../../../internal/checker/TypedNode';
import { fail, shown } from '../lexer/Mistake';
import { writeName } from '../lexer/quoted';
import type { SearchedField } from '../searchedFields';
import { converted } from '../terms/conversions';
import { checkSingle, isFreeText, isTest, type Term } from '../terms/Term';
import { checkTest } from '../terms/tests';
import type { FilterParser } from './FilterParser';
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

export const readSearch =
  (fields: readonly SearchedField[]) =>
  (parser: FilterParser): Term => {
    parser.searchIn(fields);
    return readFilter(parser);
  };

export function readCommaSeparated<Item>(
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
    return { ...key, term: converted(term, 'sort', parser.reading) };
  }
  return readCommaSeparated(parser, readKey, 'asc, desc, a comma or the end', () => true);
}
