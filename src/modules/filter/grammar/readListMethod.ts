// The methods of a list that take a callback, and its aggregates. Inside their brackets, names are the item's.
import { callbackNode, methodNode } from '../../../core/ast/create';
import { AGGREGATES } from '../../../functions/aggregate';
import type { AggregateDefinition } from '../../../internal/definitions/AggregateDefinition';
import type { Definition } from '../../../internal/definitions/Definition';
import { ANY, leafOf, listOf, type DataType } from '../../../internal/shapes/DataType';
import { fail, shown } from '../lexer/Mistake';
import type { Token } from '../lexer/Token';
import { aggregateTypedAs, inputFor, rollupTerm } from '../terms/aggregates';
import { settingValues } from '../terms/settings';
import { described, isConstant, isTest, SINGLE, termOf, type Term } from '../terms/Term';
import { checkTest } from '../terms/tests';
import { dayTextNode, storedTime } from '../terms/times';
import type { Grammar, NameScope } from './Grammar';
import { rootTerm } from './readField';
import { close, lacks } from './unexpected';
import { A_TEST, ANYTHING, leadsTo, wants, type Wanted } from './Wanted';

const QUANTIFIERS = ['some', 'every'];
/** These take a test too, and give the items that pass, or the first of them. */
const SELECTORS = ['filter', 'find'];
const TAKING_TESTS = [...QUANTIFIERS, ...SELECTORS];

export const isListMethod = ({ symbol }: Token): boolean =>
  TAKING_TESTS.includes(symbol!) || symbol === 'map' || aggregateTypedAs(symbol) !== undefined;

/**
 * If an outer list were iterated again for each element of an inner one, the work would be the
 * product of their lengths.
 */
export function checkOwnList(list: Term): void {
  if (list.isOuter)
    fail(
      list,
      'A list from further out cannot be searched inside another. Test it beside that list, joined with "and".',
    );
}

export const itemTypeOf = ({ type }: Term): DataType => (type.type === 'list' ? type.item : ANY);

/** What an aggregate's argument should be, for its result to be wanted. */
function wantedBy({ input, returns }: AggregateDefinition, result: Wanted): Wanted {
  if (returns === 'input' && input !== 'number')
    return { families: result.families.filter((family) => SINGLE.includes(family)) };
  if (!wants(result, returns === 'list' ? 'list' : 'number')) return { families: [] };
  return { families: input === 'number' ? ['number'] : SINGLE };
}

export function listMethodsFor(list: Term, wanted: Wanted): string[] {
  const aggregates = AGGREGATES.filter((definition) =>
    definition.input === 'test'
      ? wants(wanted, 'number')
      : leadsTo(wantedBy(definition, wanted), itemTypeOf(list)),
  ).map(({ name }) => name);
  const selectors = leadsTo(wanted, itemTypeOf(list)) ? SELECTORS : [];
  const map = wants(wanted, 'list') ? ['map'] : [];
  return [...(wants(wanted, 'boolean') ? QUANTIFIERS : []), ...selectors, ...map, ...aggregates];
}

function readWithTest(grammar: Grammar, list: Term, name: Token, inside: NameScope): Term {
  const { cursor } = grammar;
  const opening = cursor.advance();
  const test = grammar.expression(A_TEST, inside);
  if (test.isFixed && !isTest(test))
    fail(test, `${name.symbol!}() needs a test. F stands for each item.`, `F = ${test.text}`);
  checkTest(test);
  close(cursor, opening);
  const node = methodNode(list.node, name.symbol!, [callbackNode(test.node)]);
  if (list.family === 'list') grammar.reading.listed.add(node);
  const type = { filter: list.type, find: itemTypeOf(list) }[name.symbol!] ?? leafOf('boolean');
  return termOf(cursor.span(list.start), node, type, 'row');
}

function readMap(grammar: Grammar, list: Term, inside: NameScope): Term {
  const { cursor, reading } = grammar;
  const opening = cursor.advance();
  const value = grammar.expression(ANYTHING, inside);
  close(cursor, opening);
  if (value.family === 'duration')
    fail(value, `${described(value)}. Divide it by a unit, as in / 1d for days.`);
  if (!SINGLE.includes(value.family)) checkOwnList(value);
  // Each map may double the size of the items.
  reading.needsSandbox = true;
  const node = methodNode(list.node, 'map', [callbackNode(dayTextNode(value))]);
  return termOf(cursor.span(list.start), node, listOf(value.type), 'row');
}

/** What empty brackets stand for, as in `scores.sum()`. */
function itemItself({ cursor, reading }: Grammar, name: Token, inside: NameScope): Term {
  if (inside.type.type === 'object')
    lacks(cursor, `the field of each item that ${name.text}() is of`);
  const item = rootTerm(
    { ...cursor.span(cursor.next.start, cursor.next.start), text: 'F' },
    inside,
  );
  return item.family === 'time' ? storedTime(item, reading) : item;
}

/** Parses the settings that follow a call's value, and its closing bracket. */
export function closeCall(
  grammar: Grammar,
  definition: Definition,
  name: Token,
  opening: Token,
): unknown[] {
  const { cursor } = grammar;
  const terms: Term[] = [];
  for (const { choices } of definition.settings)
    if (cursor.take(',')) terms.push(grammar.expression({ families: [], words: choices ?? [] }));
  close(cursor, opening);
  return settingValues(cursor.span(name.start), definition, terms);
}

function readRollup(
  grammar: Grammar,
  list: Term,
  name: Token,
  inside: NameScope,
  wanted: Wanted,
): Term {
  const { cursor } = grammar;
  const definition = aggregateTypedAs(name.symbol)!;
  const opening = cursor.advance();
  const value =
    cursor.next.symbol !== ')'
      ? grammar.expression(wantedBy(definition, wanted), inside)
      : definition.input === 'test'
        ? undefined
        : itemItself(grammar, name, inside);
  const aggregate = { definition, settings: closeCall(grammar, definition, name, opening) };
  // A new list of outer values would get around the rule against iterating an outer list for each
  // item.
  if (value && definition.input === 'any' && !SINGLE.includes(value.family)) checkOwnList(value);
  return rollupTerm(
    cursor.span(list.start),
    list,
    aggregate,
    value && inputFor(definition, value, grammar.reading),
  );
}

/** Call this after consuming `name`, when the next token is an opening bracket. */
export function readListMethod(grammar: Grammar, list: Term, name: Token, wanted: Wanted): Term {
  checkOwnList(list);
  if (isConstant(list)) fail(list, `Look for a value in ${shown(list)} with "in".`);
  const inside = { type: itemTypeOf(list), path: list.path ?? [], parent: grammar.scope };
  if (name.symbol === 'map') return readMap(grammar, list, inside);
  return TAKING_TESTS.includes(name.symbol!)
    ? readWithTest(grammar, list, name, inside)
    : readRollup(grammar, list, name, inside, wanted);
}
