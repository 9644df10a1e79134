// What may follow a value to make a test of it.
import { ANY } from '../../typing/DataType';
import { familyOf } from '../../typing/families';
import { fail, replacing, type Span } from '../source/Mistake';
import type { Token } from '../source/Token';
import { between, checkReadsRow, compare, isRelation, RELATIONS } from '../terms/comparisons';
import { checkText, contains, isAmong, resembles } from '../terms/membership';
import {
  checkSingle,
  described,
  isConstant,
  SINGLE,
  type Term,
  termOf,
  testTerm,
} from '../terms/Term';
import type { Grammar } from './Grammar';
import { refuseLike } from './otherLanguages';
import { readList } from './readCall';
import { checkOwnList } from './readListMethod';
import { endOfTest, lacks } from './unexpected';
import { besides, type Wanted } from './Wanted';

/** The operators that suit a value, for completion. */
export function operatorsFor({ family, type, isFixed, isOuter }: Term): string[] {
  const ofMissing = isFixed ? [] : ['is null', 'is not null'];
  const holding = ['contains', 'not contains'];
  if (family === 'list') {
    const holdsValues =
      type.type === 'list' && (type.item.type === 'leaf' || type.item.type === 'any');
    return [...(holdsValues && !isOuter ? holding : []), ...ofMissing];
  }
  if (family === 'object' || family === 'missing') return ofMissing;
  if (family === 'boolean') return ['=', '!=', ...ofMissing];
  const ofText = family === 'text' || family === 'any' ? ['~', ...holding] : [];
  return [
    ...Object.keys(RELATIONS),
    ...ofText,
    'in',
    'not in',
    'between',
    'not between',
    ...ofMissing,
  ];
}

const TEST_WORDS = ['is', 'in', 'between', 'contains', 'like', 'ilike', '~', '!~'];

export const startsComparison = ({ symbol }: Token): boolean =>
  isRelation(symbol) || symbol === 'not' || TEST_WORDS.includes(symbol!);

const negatedIf = (isNegated: boolean, test: Term): Term =>
  isNegated ? testTerm(test, 'not', [test]) : test;

function readRelation(grammar: Grammar, left: Term): Term {
  const { cursor, reading } = grammar;
  const relation = cursor.advance().symbol as keyof typeof RELATIONS;
  const lead = cursor.span(left.start, cursor.next.start).text;
  const isSingle = left.family === 'any' || SINGLE.includes(left.family);
  const right = grammar.sum(isSingle ? besides(left) : { families: [], subject: left });
  const span = cursor.span(left.start);
  if (isRelation(cursor.next.symbol)) {
    const problem = 'Each comparison has two sides. Join two of them with "and".';
    fail(
      cursor.span(left.start, endOfTest(cursor)),
      problem,
      replacing(right, `${right.text} and ${right.text}`),
    );
  }
  if (
    left.family === 'list' &&
    right.family !== 'missing' &&
    (relation === '=' || relation === '!=')
  ) {
    const mend = `${left.text} ${relation === '=' ? '' : 'not '}contains ${right.text}`;
    fail(span, `${described(left)}. Ask what it contains, or for its .length.`, mend);
  }
  checkReadsRow(span, left, [right], reading);
  return { ...compare(span, relation, left, right, reading), lead };
}

function readIs({ cursor, reading }: Grammar, left: Term, is: Token): Term {
  cursor.offer('operator', () => ['not null']);
  const isNegated = cursor.take('not') !== undefined;
  cursor.offer('value', () => ['null']);
  if (!cursor.take('null')) {
    const isEmpty = cursor.next.symbol === 'empty';
    const mend = isEmpty
      ? replacing({ start: left.end, end: cursor.next.end }, `.length ${isNegated ? '>' : '='} 0`)
      : replacing(cursor.span(is.start), isNegated ? '!=' : '=');
    lacks(cursor, 'null, since "is" asks only for a missing value', mend);
  }
  const span = cursor.span(left.start);
  checkReadsRow(span, left, [], reading);
  return negatedIf(isNegated, testTerm(span, 'isNil', [left]));
}

function readIn(grammar: Grammar, left: Term): Term {
  const { cursor, reading } = grammar;
  checkSingle(left, 'looked for');
  const opening = cursor.take('(', '[');
  const items = opening
    ? readList(grammar, opening, () => besides(left))
    : [grammar.sum({ families: [], subject: left })];
  const span = cursor.span(left.start);
  const [first] = items;
  checkReadsRow(span, left, items, reading);
  if (
    first &&
    items.length === 1 &&
    (first.family === 'list' || (!opening && first.family === 'any'))
  )
    return searched(grammar, span, first, left);
  if (opening) return isAmong(span, left, items, reading);
  const rest = cursor.span(first!.start, endOfTest(cursor, true));
  if (isConstant(first!))
    fail(rest, 'The values after "in" go between brackets.', `(${rest.text})`);
  return fail(
    span,
    `"in" looks in a list, but ${described(first!)}. To look in text, use contains.`,
    `${first!.text} contains ${left.text}`,
  );
}

function searched({ scope, reading }: Grammar, span: Span, whole: Term, item: Term): Term {
  if (scope.isOuter && whole.family === 'list' && !isConstant(whole)) checkOwnList(whole);
  return contains(span, whole, item, reading);
}

function readBetween(grammar: Grammar, left: Term): Term {
  const { cursor, reading } = grammar;
  checkSingle(left, 'compared');
  const low = grammar.sum(besides(left));
  // Completion goes on only from a first value that fits.
  if (cursor.isCompleting) compare(low, '>=', left, low, reading);
  cursor.offer('operator', () => ['and']);
  if (!cursor.take('and', '&&'))
    lacks(cursor, '"and" and a second value, as in between 1 and 5', ' and ');
  const high = grammar.sum(besides(left.family === 'any' ? low : left));
  const span = cursor.span(left.start);
  checkReadsRow(span, left, [low, high], reading);
  return between(span, left, low, high, reading);
}

function wantedIn(whole: Term, operator: Token): Wanted {
  if (whole.family !== 'list') {
    checkText(whole, operator.text);
    return { families: ['text'], subject: { ...whole, type: ANY } };
  }
  const type = whole.type.type === 'list' ? whole.type.item : ANY;
  const element = termOf(whole, whole.node, type, 'row');
  const isSingle = operator.symbol === 'contains' && !['list', 'object'].includes(familyOf(type));
  return isSingle ? besides(element) : { families: [], subject: element };
}

function readContains(grammar: Grammar, whole: Term, operator: Token): Term {
  const { cursor, reading } = grammar;
  const part = grammar.sum(wantedIn(whole, operator));
  const span = cursor.span(whole.start);
  checkReadsRow(span, whole, [part], reading);
  const test =
    operator.symbol === 'contains'
      ? searched(grammar, span, whole, part)
      : resembles(span, whole, part);
  return { ...test, lead: cursor.span(whole.start, part.start).text };
}

/** An operator that `startsComparison` is next. */
export function readComparison(grammar: Grammar, left: Term): Term {
  const { cursor } = grammar;
  if (isRelation(cursor.next.symbol)) return readRelation(grammar, left);
  const not = cursor.take('not');
  if (not)
    cursor.offer('operator', () =>
      operatorsFor(left).flatMap((label) => /^not (.+)/.exec(label)?.[1] ?? []),
    );
  const operator = cursor.take(...TEST_WORDS);
  if (!operator || (not && operator.symbol === 'is')) {
    const mend =
      cursor.next.symbol === 'null'
        ? replacing(not!, 'is not')
        : replacing(
            cursor.span(not!.start, cursor.next.symbol === '=' ? cursor.next.end : not!.end),
            '!=',
          );
    return fail(not!, 'After a field, "not" goes with in, between or contains.', mend);
  }
  const isNegated = not !== undefined || operator.symbol === '!~';
  switch (operator.symbol) {
    case 'is':
      return readIs(grammar, left, operator);
    case 'in':
      return negatedIf(isNegated, readIn(grammar, left));
    case 'between':
      return negatedIf(isNegated, readBetween(grammar, left));
    case 'like':
    case 'ilike':
      return refuseLike(grammar, left, operator, isNegated);
    default:
      return negatedIf(isNegated, readContains(grammar, left, operator));
  }
}
