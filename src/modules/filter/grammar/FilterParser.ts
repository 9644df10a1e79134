// A filter is typed as it is parsed, since its tree depends on the types: a day is a range when it
// is compared with a time, and text when it is compared with a day. It uses the checker's rules
// where they are the same, and a property test passes every filter to `check`.
//
// Completion is this parser, run on the text before the cursor, and a suggestion is shown only once
// it has been parsed too. So neither can drift from the grammar, which is why we use no parser
// library.
import type { ObjectType } from '../../../internal/shapes/DataType';
import { kindOf } from '../../../internal/shapes/families';
import { fail, replacing, shown } from '../lexer/Mistake';
import { TokenCursor } from '../lexer/TokenCursor';
import type { SearchedField } from '../searchedFields';
import { calculate, RULES, withSign, type Sign } from '../terms/arithmetic';
import type { Reading } from '../terms/Reading';
import { isConstant, isTest, testTerm, type Term } from '../terms/Term';
import { checkTest } from '../terms/tests';
import type { Grammar, NameScope } from './Grammar';
import { refuseOtherComparison } from './otherLanguages';
import { operatorsFor, readComparison, startsComparison } from './readComparison';
import { isKeywordField, readOperand } from './readOperand';
import { Search } from './Search';
import { endOfTest } from './unexpected';
import { A_TEST, ANYTHING, wants, type Wanted } from './Wanted';

/** Each level takes a dozen frames of the stack. */
export const MAX_NESTING = 64;

/** The families that may follow an operator after `left`, so that the result is of a wanted type. */
const wantedAfter = (left: Term, sign: string, wanted: Wanted): Wanted => ({
  families: RULES.filter(
    ([family, signs, , result]) =>
      signs.includes(sign) &&
      (left.family === 'any' ? 'number' : left.family) === family &&
      wants(wanted, result),
  ).map(([, , right]) => right),
});

const dividesBigint = ({ type }: Term, sign: Sign): boolean =>
  sign === '/' && kindOf(type) === 'bigint';

/**
 * Parses a filter in one pass, and types each part as it goes. The methods are in order of
 * precedence, lowest first.
 */
export class FilterParser implements Grammar {
  scope: NameScope;
  #nesting = 0;
  #search: Search | undefined;

  constructor(
    readonly cursor: TokenCursor,
    readonly reading: Reading,
  ) {
    this.scope = { type: reading.row, path: [] };
  }

  /** From now on, bare words are looked for in these fields. */
  searchIn(fields: readonly SearchedField[]): void {
    const { cursor, reading } = this;
    this.#search = new Search(cursor, reading.row as ObjectType, fields, (text) => {
      // Almost any text passes as a word, so a guessed fix that parses would prove nothing.
      reading.readsUntyped = true;
      return new FilterParser(new TokenCursor(text), reading).expression(A_TEST);
    });
  }

  /** Within a list's method, a name is a field of its items and no word. */
  get #searchHere(): Search | undefined {
    return this.scope.parent ? undefined : this.#search;
  }

  expression(wanted: Wanted, scope = this.scope): Term {
    const around = this.scope;
    this.scope = scope;
    const term = this.#nested(() => this.#junction('or', wanted));
    this.scope = around;
    return term;
  }

  sum(wanted: Wanted): Term {
    return this.#calculation(['+', '-'], wanted, (part) =>
      this.#calculation(['*', '/', '%'], part, (factor) => this.signed(factor)),
    );
  }

  /** An operand with any `-` or `!` before it. */
  signed(wanted: Wanted): Term {
    const { cursor } = this;
    const sign = cursor.take('-', '!');
    if (!sign) return readOperand(this, wanted);
    const fitting = sign.symbol === '!' ? ['boolean'] : ['number', 'duration'];
    const families = wanted.families.filter((family) => fitting.includes(family));
    const operand = this.#nested(() => this.signed({ families }));
    if (sign.symbol === '-') return withSign(cursor.span(sign.start), 'neg', operand, this.reading);
    if (startsComparison(cursor.next)) {
      const test = cursor.span(operand.start, endOfTest(cursor));
      fail(
        cursor.span(sign.start, test.end),
        `It is unclear whether ! is for ${shown(operand)} or for the whole test. Add brackets.`,
        replacing(test, `(${test.text})`),
      );
    }
    checkTest(operand);
    return testTerm(cursor.span(sign.start), 'not', [operand]);
  }

  #nested(read: () => Term): Term {
    if (this.#nesting++ > MAX_NESTING)
      fail(
        this.cursor.ahead(-1),
        `Brackets and signs may nest ${MAX_NESTING} deep at most. Leave some out.`,
      );
    const term = read();
    this.#nesting--;
    return term;
  }

  #junction(name: 'or' | 'and', wanted: Wanted): Term {
    const { cursor } = this;
    const readTerm = (part: Wanted): Term =>
      name === 'or' ? this.#junction('and', part) : this.#negation(part);
    const terms = [readTerm(wanted)];
    for (;;) {
      const last = terms.at(-1)!;
      cursor.offer('operator', () => (isTest(last) && wants(wanted, 'boolean') ? [name] : []));
      const search = this.#searchHere;
      if (search && name === 'and') search.lastTest = last;
      const joiner = cursor.take(name, name === 'or' ? '||' : '&&');
      if (joiner) search?.checkIsNoValue(name);
      const goesOn = joiner ?? (name === 'and' && isTest(last) && search?.goesOn());
      if (!goesOn && terms.length === 1) return last;
      checkTest(last, terms.at(-2), name);
      if (!goesOn) return testTerm(cursor.span(terms[0]!.start), name, terms);
      terms.push(readTerm(wants(wanted, 'boolean') ? A_TEST : { families: [] }));
    }
  }

  #negation(wanted: Wanted): Term {
    const { cursor } = this;
    const word = this.#searchHere?.read();
    if (word) return word;
    const wantsTest = wants(wanted, 'boolean');
    if (cursor.next.symbol === 'not' && !isKeywordField(this)) {
      const not = cursor.advance();
      const test = this.#nested(() => this.#negation(wantsTest ? A_TEST : { families: [] }));
      checkTest(test);
      return testTerm(cursor.span(not.start), 'not', [test]);
    }
    cursor.offer('operator', () => (wantsTest && !wanted.subject ? ['not'] : []));
    return this.#comparison(wanted);
  }

  #comparison(wanted: Wanted): Term {
    const { cursor } = this;
    const wantsTest = wants(wanted, 'boolean');
    const isNegated = cursor.next.symbol === '!';
    const left = this.sum(wantsTest ? { ...wanted, families: ANYTHING.families } : wanted);
    cursor.offer('operator', () => (wantsTest && !isNegated ? operatorsFor(left) : []));
    if (startsComparison(cursor.next)) {
      // No test that starts here could be of use, so completion has nothing to offer in it.
      if (cursor.isCompleting && !wantsTest) fail(cursor.next, 'A test does not fit here.');
      return readComparison(this, left);
    }
    if (wanted === A_TEST) refuseOtherComparison(this, left);
    return left;
  }

  #calculation(signs: readonly Sign[], wanted: Wanted, readPart: (wanted: Wanted) => Term): Term {
    const { cursor } = this;
    let left = readPart(wanted);
    for (;;) {
      const subject = left;
      cursor.offer('operator', () =>
        signs.filter(
          (sign) =>
            wantedAfter(subject, sign, wanted).families.length && !dividesBigint(subject, sign),
        ),
      );
      const sign = cursor.take(...signs)?.symbol as Sign | undefined;
      if (!sign) return left;
      // A day field can only be moved by a literal duration, and completion offers none of those.
      const isStoredDay = left.family === 'day' && !isConstant(left);
      const { families } = wantedAfter(left, sign, wanted);
      const right = readPart({
        families: families.filter((family) => !isStoredDay || family !== 'duration'),
      });
      left = calculate(cursor.span(left.start), sign, left, right, this.reading);
    }
  }
}
