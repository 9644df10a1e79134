// Runs the parser. If it fails, this builds the error, with the corrected text where that is
// possible.
import { TreeTooLarge } from '../../core/ast/measure';
import { escapeControls } from '../../internal/messages/escapeControls';
import { ParseError } from '../../internal/parsing/ParseError';
import { FilterParser } from './grammar/FilterParser';
import { Mistake, type Suggestion } from './lexer/Mistake';
import { TokenCursor, type CompletionOption } from './lexer/TokenCursor';
import type { FilterSetting, Reading } from './terms/Reading';

export type Read<Result> = (parser: FilterParser) => Result;

/** A text with more mistakes than this gets no suggestion. */
const MAX_SUGGESTIONS = 5;
/** A longer text would bury the message. */
const MAX_SHOWN_LENGTH = 500;

export function attempt<Result>(
  text: string,
  setting: FilterSetting,
  read: Read<Result>,
  offered?: CompletionOption[],
): Result | Mistake {
  const reading: Reading = {
    ...setting,
    listed: new Set(),
    cuts: new Map(),
    needsSandbox: false,
    readsUntyped: false,
    usedParams: new Set(),
    repeatedSize: 0,
  };
  const cursor = new TokenCursor(text, offered);
  try {
    return read(new FilterParser(cursor, reading));
  } catch (error) {
    if (error instanceof Mistake) return error;
    // The core's message about the size of a tree is meant for programmers, not for whoever typed this.
    if (error instanceof TreeTooLarge)
      return new Mistake(cursor.ahead(-1), 'This has too many steps in a row. Shorten it.');
    throw error;
  }
}

/** Text that ends where a value is about to be compared by order. */
const BEFORE_A_BOUND = /(?:(?<!<)>=?|<=?|[≤≥]|\bbetween(?:\s+\S+\s+and)?)\s*$/i;

/** Quotes would turn `size > 10k` into an alphabetical comparison. */
const quotesABound = (text: string, suggestion: Suggestion): boolean =>
  suggestion.text.length > 1 &&
  suggestion.text.startsWith('"') &&
  BEFORE_A_BOUND.test(text.slice(0, suggestion.start));

function applySuggestion(text: string, suggestion: Suggestion): string {
  const [before, after] = [text.slice(0, suggestion.start), text.slice(suggestion.end)];
  const isPadded = /^ .* $/.test(suggestion.text);
  return (
    isPadded
      ? before.trimEnd() + suggestion.text + after.trimStart()
      : before + suggestion.text + after
  ).trim();
}

/** The text with its mistakes fixed, if each fix is sure and the result parses. */
function correctedText(
  text: string,
  first: Mistake,
  setting: FilterSetting,
  read: Read<unknown>,
): string | undefined {
  // With no `onUnknown`, a fix cannot pass by turning a stray word into an unknown field.
  const strict = { ...setting, onUnknown: undefined };
  const readsUntyped = (parser: FilterParser): boolean => {
    read(parser);
    return parser.reading.readsUntyped;
  };

  const suggestions: Suggestion[] = [];
  let current = text;
  let outcome: boolean | Mistake = first;
  while (outcome instanceof Mistake) {
    const { suggestion } = outcome;
    if (
      !suggestion ||
      suggestions.length === MAX_SUGGESTIONS ||
      current.length > MAX_SHOWN_LENGTH ||
      quotesABound(current, suggestion)
    )
      return undefined;
    suggestions.push(suggestion);
    current = applySuggestion(current, suggestion);
    outcome = attempt(current, strict, readsUntyped);
  }
  if (suggestions.some(({ isGuess }) => isGuess) && (suggestions.length > 1 || outcome))
    return undefined;

  // A message is one line, and escapes any control character, which would then not parse.
  const oneLine = current.replace(/\s*[\n\r\t]\s*/g, ' ');
  return escapeControls(oneLine) === oneLine && !(attempt(oneLine, strict, read) instanceof Mistake)
    ? oneLine
    : undefined;
}

export function readText<Result>(text: string, setting: FilterSetting, read: Read<Result>): Result {
  const outcome = attempt(text, setting, read);
  if (!(outcome instanceof Mistake)) return outcome;
  const { span, problem } = outcome;
  throw new ParseError(problem, span.start, span.end, correctedText(text, outcome, setting, read));
}
