// Tells the words of a search from the start of a condition. Whatever looks like a condition is
// left to the parser, so that a mistake in it is an error and not a search that finds nothing.
import { nearest } from '../../../internal/messages/nearest';
import type { DataType } from '../../../internal/shapes/DataType';
import { familyOf } from '../../../internal/shapes/families';
import type { Span } from '../lexer/Mistake';
import type { TokenCursor } from '../lexer/TokenCursor';

type Fields = ReadonlyMap<string, DataType>;

export interface SearchWord extends Span {
  /** The text to look for, without quotes or a sentence's punctuation. */
  readonly value: string;
}

/** A word ends at a space or a bracket, so `don't`, `c++` and `node.js` are one word each. */
const WORD = /[^\s()]+/y;

const NAME = /^[\p{IDS}_][\p{IDC}$]*/u;

const HAS_OPERATOR = /[=<>~≤≥≠]|&&|\|\||^[!$`"“”]|^(and|or)$/i;

const COMPARISON_FOLLOWS =
  /^\s*(?:[=<>~≤≥≠]|![=~])|^\s+(?:not\s+)?(?:(?:contains|matches|i?like)\s*["'“$]|in\s*[([$]|between\s+[\d$-])|^\s+is\s+(?:not\s+)?null\b/i;

/** As after the `2` of `2 * price > 5`. */
const CALCULATION_FOLLOWS = /^\s*[-+*/%](?:(?!\b(?:and|or)\b)[^"'])*?[=<>]/i;

/** What makes a field's name the start of a condition, as in `year 1999` or `state is open`. */
const CONDITION_AFTER_FIELD =
  /^\s+(?:(?:is|in|not|between|contains|matches|i?like|has|includes|eq|equals|(?:starts|ends)_?\s*with)\b|(?:\p{L}+\s+){0,2}[-+*/%\d"'“$])/iu;

/** Among other conditions, a field's name alone is one that lacks its comparison. */
const TEST_ENDS = /^\s*(?:$|\)|(?:and|or)\b)/i;

const SQL_CLAUSE = /^(?:(?:order|sort|group)\s+by\b|limit\s+\d)/i;

/** As in `year >= 1990 to 1999`. */
const END_OF_RANGE = /^(?:to|until|through|[-–—])\s+\d/i;

/** Punctuation in place of `and` or `or`, or one of those misspelled. */
const WRONG_JOINER = /^(?:[,;&|]|adn$|nad$|annd$|ro$|orr$)/i;

/** More digits or a unit, as in `1 000` and `5 million`. */
const REST_OF_NUMBER = /^(?:\d|[kmg]b?$|million$|billion$|percent$|%)/i;

/** This much text after a word decides what it is. The limit keeps parsing linear. */
const LOOKAHEAD = 200;

function startsCondition(word: string, after: string, fields: Fields): boolean {
  const name = NAME.exec(word)?.[0] ?? '';
  const rest = word.slice(name.length);
  const type = fields.get(name);
  // `state:open` is how other search boxes write a condition.
  if (/^:./.test(rest) && nearest(name, fields.keys()) !== undefined) return true;
  if (!type) return false;
  if (rest) return /^(?:[[:*/+]|\??\.\p{L})/u.test(rest);
  if (['boolean', 'any'].includes(familyOf(type))) return true;

  const next = after.trim().split(/\s/)[0]!.toLowerCase();
  const labels = (type.type === 'leaf' && type.labels) || [];
  return CONDITION_AFTER_FIELD.test(after) || labels.some((label) => label.toLowerCase() === next);
}

/** True for what would go on with the condition before it, such as the `000` of `price > 1 000`. */
function continuesCondition(word: string, after: string, cursor: TokenCursor): boolean {
  const last = cursor.ahead(-1);
  if (
    cursor.index === 0 ||
    last.kind === 'search' ||
    /^(and|or|not|&&|\|\||\()$/.test(last.symbol ?? '')
  )
    return false;
  return (
    last.end === cursor.next.start ||
    SQL_CLAUSE.test(word + after) ||
    END_OF_RANGE.test(word + after) ||
    WRONG_JOINER.test(word) ||
    (last.kind === 'number' && REST_OF_NUMBER.test(word))
  );
}

/** The word or the quoted phrase that comes next. */
export function nextSearchWord(cursor: TokenCursor, fields: Fields): SearchWord | undefined {
  const { next, text } = cursor;
  WORD.lastIndex = next.start;
  const isPhrase = next.kind === 'text' && /^[\s)]?$/.test(text.charAt(next.end));
  const word = isPhrase ? next.text : WORD.exec(text)?.[0];
  if (word === undefined) return undefined;
  const span = cursor.span(next.start, next.start + word.length);
  const after = text.slice(span.end, span.end + LOOKAHEAD);

  const isCondition =
    COMPARISON_FOLLOWS.test(after) ||
    CALCULATION_FOLLOWS.test(after) ||
    continuesCondition(word, after, cursor);
  if (isCondition) return undefined;
  if (isPhrase) return { ...span, value: next.value as string };
  if (HAS_OPERATOR.test(word) || after.startsWith('(') || startsCondition(word, after, fields))
    return undefined;
  const isUnfinished = fields.has(word) && TEST_ENDS.test(after) && /[=<>~]/.test(text);
  if (isUnfinished) return undefined;
  // Completion asks what may follow `user.`, which is otherwise a word at the end of a sentence.
  if (cursor.isCompleting && word.endsWith('.') && fields.has(word.slice(0, -1))) return undefined;
  // A comma or a question mark belongs to the sentence, and not to the word.
  return { ...span, value: word.replace(/(?<=[^,.:;!?])[,.:;!?]{1,3}$/, '') };
}
