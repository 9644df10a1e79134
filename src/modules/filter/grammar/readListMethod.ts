// `.some()`, `.every()` and the aggregates of a list. Inside their brackets, names are the item's.
import { callbackNode, methodNode } from '../../../core/ast/create';
import { AGGREGATES } from '../../../functions/aggregate';
import type {
  AggregateCall,
  AggregateDefinition,
} from '../../../internal/definitions/AggregateDefinition';
import { ANY, type DataType, leafOf } from '../../../internal/shapes/DataType';
import { fail, shown } from '../lexer/Mistake';
import type { Token } from '../lexer/Token';
import { aggregateTypedAs, rollupTerm } from '../terms/aggregates';
import { settingValues } from '../terms/settings';
import { isConstant, isTest, SINGLE, type Term, termOf } from '../terms/Term';
import { checkTest } from '../terms/tests';
import { asTime } from '../terms/times';
import type { Grammar, NameScope } from './Grammar';
import { rootTerm } from './readField';
import { close, lacks } from './unexpected';
import { A_TEST, leadsTo, type Wanted, wants } from './Wanted';

const QUANTIFIERS = ['some', 'every'];

export const isListMethod = ({ symbol }: Token): boolean =>
  QUANTIFIERS.includes(symbol!) || aggregateTypedAs(symbol) !== undefined;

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
  return [...(wants(wanted, 'boolean') ? QUANTIFIERS : []), ...aggregates];
}

function readQuantifier(grammar: Grammar, list: Term, name: Token, inside: NameScope): Term {
  const { cursor } = grammar;
  const opening = cursor.advance();
  const test = grammar.expression(A_TEST, inside);
  if (test.isFixed && !isTest(test))
    fail(test, `${name.symbol!}() needs a test. F stands for each item.`, `F = ${test.text}`);
  checkTest(test);
  close(cursor, opening);
  const node = methodNode(list.node, name.symbol!, [callbackNode(test.node)]);
  if (list.family === 'list') grammar.reading.listed.add(node);
  return termOf(cursor.span(list.start), node, leafOf('boolean'), 'row');
}

/** What empty brackets stand for, as in `scores.sum()`. */
function itemItself({ cursor }: Grammar, name: Token, inside: NameScope): Term {
  if (inside.type.type === 'object')
    lacks(cursor, `the field of each item that ${name.text}() is of`);
  const item = rootTerm(
    { ...cursor.span(cursor.next.start, cursor.next.start), text: 'F' },
    inside,
  );
  return item.family === 'time' ? asTime(item) : item;
}

/** Reads the settings that follow an aggregate's value, and its closing bracket. */
export function closeAggregate(
  grammar: Grammar,
  definition: AggregateDefinition,
  name: Token,
  opening: Token,
): AggregateCall {
  const { cursor } = grammar;
  const terms: Term[] = [];
  for (const { choices } of definition.settings)
    if (cursor.take(',')) terms.push(grammar.expression({ families: [], words: choices ?? [] }));
  close(cursor, opening);
  return { definition, settings: settingValues(cursor.span(name.start), definition, terms) };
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
  const aggregate = closeAggregate(grammar, definition, name, opening);
  // A new list of outer values would get around the rule against iterating an outer list for each
  // item.
  if (value && definition.returns === 'list' && !SINGLE.includes(value.family)) checkOwnList(value);
  return rollupTerm(cursor.span(list.start), list, aggregate, value);
}

/** Call this after consuming `name`, when the next token is an opening bracket. */
export function readListMethod(grammar: Grammar, list: Term, name: Token, wanted: Wanted): Term {
  checkOwnList(list);
  if (isConstant(list)) fail(list, `Look for a value in ${shown(list)} with "in".`);
  const inside = { type: itemTypeOf(list), path: list.path ?? [], parent: grammar.scope };
  return QUANTIFIERS.includes(name.symbol!)
    ? readQuantifier(grammar, list, name, inside)
    : readRollup(grammar, list, name, inside, wanted);
}
