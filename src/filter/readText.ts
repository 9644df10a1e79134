// One reading of a text, and the error for one that fails, with the text mended where that can be done.
import { ParseError } from '../loading/ParseError';
import { spellOutControls } from '../values/spellOutControls';
import { FilterParser } from './grammar/FilterParser';
import { Mistake } from './source/Mistake';
import { type CompletionOption, TokenCursor } from './source/TokenCursor';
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
    usedParams: new Set(),
    repeatedSize: 0,
  };
  const cursor = new TokenCursor(text, offered);
  try {
    return read(new FilterParser(cursor, reading));
  } catch (error) {
    if (error instanceof Mistake) return error;
    // A tree has limits of its own, whose message is for programmers.
    if (error instanceof RangeError && error.message.startsWith('An expression may be'))
      return new Mistake(cursor.ahead(-1), 'This has too many steps in a row. Shorten it.');
    throw error;
  }
}

/** The text with its mistakes mended, if it then reads. So no message suggests what would be refused. */
function mended(
  text: string,
  first: Mistake,
  setting: FilterSetting,
  read: Read<unknown>,
): string | undefined {
  const quiet = { ...setting, onUnknown: setting.onUnknown && ((): void => {}) };
  let current = text;
  let outcome: unknown = first;
  for (let count = 0; outcome instanceof Mistake; count++) {
    const { mend } = outcome;
    if (!mend || count === MAX_MENDS || current.length > MAX_SHOWN_LENGTH) return undefined;
    const [before, after] = [current.slice(0, mend.start), current.slice(mend.end)];
    const isPadded = /^ .* $/.test(mend.text);
    current = (
      isPadded ? before.trimEnd() + mend.text + after.trimStart() : before + mend.text + after
    ).trim();
    outcome = attempt(current, quiet, read);
  }
  // A message is one line, and spells out any control character, which would then not read.
  const oneLine = current.replace(/\s*[\n\r\t]\s*/g, ' ');
  return spellOutControls(oneLine) === oneLine &&
    !(attempt(oneLine, quiet, read) instanceof Mistake)
    ? oneLine
    : undefined;
}

export function readText<Result>(text: string, setting: FilterSetting, read: Read<Result>): Result {
  const outcome = attempt(text, setting, read);
  if (!(outcome instanceof Mistake)) return outcome;
  const { span, problem } = outcome;
  const suggestion = mended(text, outcome, setting, read);
  throw new ParseError(
    suggestion ? `${problem} Try: ${suggestion}` : problem,
    span.start,
    span.end,
  );
}
