// Parses the comparison that may follow a value.
import { ANY } from '../../../internal/shapes/DataType';
import { familyOf } from '../../../internal/shapes/families';
import { asOperand, fail, Mistake, replacing, type Span, type Suggestion } from '../lexer/Mistake';
import { CONSTANTS, type Token } from '../lexer/Token';
import { TokenCursor } from '../lexer/TokenCursor';
import { tokenise } from '../lexer/tokenise';
import { between, checkReadsRow, compare, isRelation, RELATIONS } from '../terms/comparisons';
import { converted } from '../terms/conversions';
import { checkIsText, contains, isAmong, resembles } from '../terms/membership';
import {
  checkSingle,
  described,
  isConstant,
  SINGLE,
  termOf,
  testTerm,
  type Term,
} from '../terms/Term';
import { matches } from '../terms/textFunctions';
import type { Grammar } from './Grammar';
import { refuseLike } from './otherLanguages';
import { readList } from './readCall';
import { checkOwnList, itemTypeOf } from './readListMethod';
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

const TEST_WORDS = ['is', 'in', 'between', 'contains', 'matches', 'like', 'ilike', '~', '!~'];

export const startsComparison = ({ symbol }: Token): boolean =>
  isRelation(symbol) || symbol === 'not' || TEST_WORDS.includes(symbol!);

const negatedIf = (isNegated: boolean, test: Term): Term =>
  isNegated ? testTerm(test, 'not', [test]) : test;

/** Reads a test of `left` whose operator is negated. A fix that rewrites the whole test has to keep that. */
function readNegated(left: Term, read: () => Term): Term {
  try {
    return negatedIf(true, read());
  } catch (error) {
    const suggestion = error instanceof Mistake && error.suggestion;
    if (!suggestion || suggestion.start > left.start || suggestion.end <= left.end) throw error;
    throw new Mistake(error.span, error.problem, { ...suggestion, text: `not ${suggestion.text}` });
  }
}

/**
 * True if the next token is a value that `left` can be compared with. Any other word may be part of
 * a phrase, as in `is missing`.
 */
function isValueFor({ type }: Term, { kind, symbol }: Token): boolean {
  if (kind !== 'word') return kind !== 'mark' && kind !== 'end';
  const labels = (type.type === 'leaf' && type.labels) || [];
  return CONSTANTS.has(symbol) || labels.some((label) => label.toLowerCase() === symbol);
}

/** The fix for `1 < n < 5`. The second operator is next. */
function asTwoTests(
  cursor: TokenCursor,
  left: Term,
  relation: string,
  right: Term,
): Suggestion | undefined {
  if (!/^[<>]/.test(relation) || relation[0] !== cursor.next.symbol![0]) return undefined;
  const whole = cursor.span(left.start, endOfTest(cursor));
  const tests = `${cursor.span(left.start).text} and ${cursor.span(right.start, whole.end).text}`;
  const isNegated = /\bnot\s*$/i.test(cursor.text.slice(0, left.start));
  return replacing(whole, isNegated ? `(${tests})` : tests);
}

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
      asTwoTests(cursor, left, relation, right),
    );
  }
  if (
    left.family === 'list' &&
    right.family !== 'missing' &&
    (relation === '=' || relation === '!=')
  ) {
    const suggestion = `${left.text} ${relation === '=' ? '' : 'not '}contains ${right.text}`;
    // In `tags = 2`, the number may be the length.
    const mayBeLength = right.family === 'number' && familyOf(itemTypeOf(left)) !== 'number';
    fail(
      span,
      `${described(left)}. Ask what it contains, or for its .length.`,
      mayBeLength ? undefined : suggestion,
    );
  }

  checkReadsRow(span, left, [right], reading);
  return { ...compare(span, relation, left, right, reading), lead };
}

function readIs({ cursor, reading }: Grammar, left: Term, is: Token): Term {
  cursor.offer('operator', () => ['not null']);
  const isNegated = cursor.take('not') !== undefined;
  cursor.offer('value', () => ['null']);
  if (!cursor.take('null')) {
    const length = `${asOperand(left.text)}.length`;
    const suggestion =
      cursor.next.symbol === 'empty'
        ? replacing(
            { start: left.start, end: cursor.next.end },
            isNegated ? `${length} > 0` : `coalesce(${length}, 0) = 0`,
          )
        : isValueFor(left, cursor.next)
          ? replacing(cursor.span(is.start), isNegated ? '!=' : '=')
          : undefined;
    lacks(cursor, 'null, since "is" asks only for a missing value', suggestion);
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
  if (isConstant(first!)) {
    // In brackets, a range such as 1-5 would be a subtraction.
    const isList = tokenise(rest.text).every(({ kind, symbol }) =>
      symbol === undefined ? kind !== 'mistake' : symbol === ',',
    );
    fail(rest, 'The values after "in" go between brackets.', isList ? `(${rest.text})` : undefined);
  }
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
  // Completion continues only if the first value has the right type.
  if (cursor.isCompleting) compare(low, '>=', left, low, reading);
  cursor.offer('operator', () => ['and']);
  if (!cursor.take('and', '&&'))
    lacks(
      cursor,
      '"and" and a second value, as in between 1 and 5',
      ['to', ','].includes(cursor.next.symbol!) ? ' and ' : undefined,
    );
  const high = grammar.sum(besides(left.family === 'any' ? low : left));
  const span = cursor.span(left.start);
  checkReadsRow(span, left, [low, high], reading);

  return between(span, left, low, high, reading);
}

function wantedIn(whole: Term, operator: Token): Wanted {
  if (whole.family !== 'list') {
    checkIsText(whole, operator.text);
    return { families: ['text'], subject: { ...whole, type: ANY } };
  }
  const type = itemTypeOf(whole);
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
      : resembles(span, converted(whole, 'text', grammar.reading), part);
  return { ...test, lead: cursor.span(whole.start, part.start).text };
}

/** Call this when `startsComparison` is true for the next token. */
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
    const isEquals = cursor.next.symbol === '=';
    const suggestion =
      cursor.next.symbol === 'null'
        ? replacing(not!, 'is not')
        : !operator && (isEquals || isValueFor(left, cursor.next))
          ? replacing(cursor.span(not!.start, isEquals ? cursor.next.end : not!.end), '!=')
          : undefined;
    return fail(not!, 'After a field, "not" goes with in, between or contains.', suggestion);
  }
  const isNegated = not !== undefined || operator.symbol === '!~';
  const read = (readTest: () => Term): Term =>
    isNegated ? readNegated(left, readTest) : readTest();
  switch (operator.symbol) {
    case 'is':
      return readIs(grammar, left, operator);
    case 'in':
      return read(() => readIn(grammar, left));
    case 'between':
      return read(() => readBetween(grammar, left));
    case 'matches':
      return read(() => {
        const pattern = grammar.sum({ families: [] });
        const span = cursor.span(left.start);
        checkReadsRow(span, left, [pattern], grammar.reading);
        return matches(span, converted(left, 'text', grammar.reading), pattern, grammar.reading);
      });
    case 'like':
    case 'ilike':
      return refuseLike(grammar, left, operator, isNegated);
    default:
      return read(() => readContains(grammar, left, operator));
  }
}
