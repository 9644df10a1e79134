import type { ObjectType } from '../../../internal/shapes/DataType';
import { fail } from '../lexer/Mistake';
import { writeText } from '../lexer/quoted';
import type { TokenCursor } from '../lexer/TokenCursor';
import type { SearchedField } from '../searchedFields';
import { at, type Term } from '../terms/Term';
import { repeatsTest } from '../terms/tests';
import { nextSearchWord, type SearchWord } from './searchWords';

const MAX_WORDS = 32;

const OPENS_TEST: readonly unknown[] = ['(', 'not', '!'];
const JOINS_TESTS: readonly unknown[] = ['and', 'or', '&&', '||'];

/** Reads the bare words and phrases of a search, which may stand wherever a whole test may. */
export class Search {
  /** The last word or condition that the parser has read. */
  lastTest: Term | undefined;
  #words = 0;
  /** The index of the token before which an `and` was left out. */
  #joinedAt = -1;

  /** `parseTest` parses the filter text that a word stands for. */
  constructor(
    readonly cursor: TokenCursor,
    readonly row: ObjectType,
    readonly fields: readonly SearchedField[],
    readonly parseTest: (text: string) => Term,
  ) {}

  /** The test for the next word, if one comes next. */
  read(): Term | undefined {
    const word = this.#isAtTest() ? this.#nextWord() : undefined;
    if (!word) return undefined;
    if (++this.#words > MAX_WORDS)
      fail(word, `A search may have ${MAX_WORDS} words at most. Leave some out.`);
    if (/^-\p{L}/u.test(word.text))
      fail(
        word,
        'To leave out a word, put not before it, and the word between quotes.',
        `not ${writeText(word.value.slice(1))}`,
      );
    this.cursor.takeAsSearch(word);
    const quoted = writeText(word.value);
    const test = this.parseTest(this.fields.map((field) => field(quoted)).join(' or '));
    // The user typed no comparison here that a later value could continue.
    return { ...at(word, test), lead: '' };
  }

  /** True if another test follows with no `and` before it, which only a word on one side allows. */
  goesOn(): boolean {
    const { cursor } = this;
    const { kind, symbol } = cursor.next;
    if (symbol === ')' || JOINS_TESTS.includes(symbol)) return false;
    let back = -1;
    while (cursor.ahead(back).symbol === ')') back--;
    const isAfterWord = cursor.ahead(back).kind === 'search';
    const goesOn =
      kind === 'end'
        ? isAfterWord && cursor.isCompleting
        : isAfterWord || this.#nextWord() !== undefined;
    if (goesOn) this.#joinedAt = cursor.index;
    return goesOn;
  }

  /** In `state = "open" or "closed"`, the second text is a value and no search. */
  checkIsNoValue(junction: string): void {
    const { next } = this.cursor;
    const previous = this.lastTest!;
    const isValue =
      next.kind === 'number' || next.kind === 'date'
        ? previous.lead !== '' && this.cursor.ahead(-2).kind === next.kind
        : (junction === 'or' || next.kind === 'text') && repeatsTest(previous.lead, junction);
    const word = isValue && this.#nextWord();
    if (word)
      fail(
        word,
        'Name the field to compare this with. To search for it, put it before the conditions.',
        next.kind === 'text' ? previous.lead + word.text : undefined,
      );
  }

  /** In `file not found`, `not` is a word. Before a phrase, a bracket or a condition, it negates. */
  #nextWord(): SearchWord | undefined {
    const { cursor, row } = this;
    if (cursor.next.symbol !== 'not') return nextSearchWord(cursor, row.keys);
    const { start, end, text } = cursor.advance();
    const { kind } = cursor.next;
    const isWord = kind === 'end' || (kind !== 'text' && nextSearchWord(cursor, row.keys));
    cursor.index--;
    return isWord ? { start, end, text, value: text } : undefined;
  }

  /** False in the arguments of a call, and on the right side of a comparison. */
  #isAtTest(): boolean {
    const { cursor } = this;
    for (let index = cursor.index; index > 0 && index !== this.#joinedAt; index--) {
      const { symbol } = cursor.ahead(index - 1 - cursor.index);
      if (!OPENS_TEST.includes(symbol)) return JOINS_TESTS.includes(symbol);
    }
    return true;
  }
}
