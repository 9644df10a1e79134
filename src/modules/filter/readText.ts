// One reading of a text, and the error for one that fails, with the text mended where that can be done.
import { TOO_LARGE } from '../../core/ast/measure';
import { spellOutControls } from '../../internal/messages/escapeControls';
import { ParseError } from '../../internal/parsing/ParseError';
import { FilterParser } from './grammar/FilterParser';
import { Mistake, type Mend } from './lexer/Mistake';
import { TokenCursor, type CompletionOption } from './lexer/TokenCursor';
import type { FilterSetting, Reading } from './terms/Reading';

export type Read<Result> = (parser: FilterParser) => Result;

/** A text with more mistakes than this gets no mend. */
const MAX_MENDS = 5;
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
    needsGuards: false,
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
    if ((error as { code?: unknown } | undefined)?.code === TOO_LARGE)
      return new Mistake(cursor.ahead(-1), 'This has too many steps in a row. Shorten it.');
    throw error;
  }
}

/** Text that ends where a value is about to be compared by order. */
const BEFORE_A_BOUND = /(?:(?<!<)>=?|<=?|[≤≥]|\bbetween(?:\s+\S+\s+and)?)\s*$/i;

/** Quotes would turn `size > 10k` into an alphabetical comparison. */
const quotesABound = (text: string, mend: Mend): boolean =>
  mend.text.length > 1 &&
  mend.text.startsWith('"') &&
  BEFORE_A_BOUND.test(text.slice(0, mend.start));

function withMend(text: string, mend: Mend): string {
  const [before, after] = [text.slice(0, mend.start), text.slice(mend.end)];
  const isPadded = /^ .* $/.test(mend.text);
  return (
    isPadded ? before.trimEnd() + mend.text + after.trimStart() : before + mend.text + after
  ).trim();
}

/** The text with its mistakes fixed, if each fix is sure and the result parses. */
function mended(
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

  const mends: Mend[] = [];
  let current = text;
  let outcome: boolean | Mistake = first;
  while (outcome instanceof Mistake) {
    const { mend } = outcome;
    if (
      !mend ||
      mends.length === MAX_MENDS ||
      current.length > MAX_SHOWN_LENGTH ||
      quotesABound(current, mend)
    )
      return undefined;
    mends.push(mend);
    current = withMend(current, mend);
    outcome = attempt(current, strict, readsUntyped);
  }
  if (mends.some(({ isGuess }) => isGuess) && (mends.length > 1 || outcome)) return undefined;

  // A message is one line, and escapes any control character, which would then not parse.
  const oneLine = current.replace(/\s*[\n\r\t]\s*/g, ' ');
  return spellOutControls(oneLine) === oneLine &&
    !(attempt(oneLine, strict, read) instanceof Mistake)
    ? oneLine
    : undefined;
}

export function readText<Result>(text: string, setting: FilterSetting, read: Read<Result>): Result {
  const outcome = attempt(text, setting, read);
  if (!(outcome instanceof Mistake)) return outcome;
  const { span, problem } = outcome;
  throw new ParseError(problem, span.start, span.end, mended(text, outcome, setting, read));
}
