// `JSON.parse` says where it failed only in some engines, and only for some mistakes.
import { Syntax } from './Syntax';

export interface JSONMistake {
  readonly index: number;
  readonly problem: string;
}

const TOKEN = /[,:[\]{}"]|[^ \t\n\r,:[\]{}"]+/g;
const WORD = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;
// eslint-disable-next-line no-control-regex -- they may not stand in a string
const SPECIAL_IN_STRING = /["\0-\x1f]|\\(["\\/bfnrt]|u[\da-fA-F]{4})?/g;
/** An escape that the end of the text may have cut short. */
const LONGEST_ESCAPE = 6;

/** The index after the string's closing quote. */
function endOfString(text: string, start: number): number | JSONMistake {
  SPECIAL_IN_STRING.lastIndex = start;
  for (let found; (found = SPECIAL_IN_STRING.exec(text));) {
    const { 0: special, index } = found;
    if (special === '"') return index + 1;
    if (special.length > 1) continue;
    if (special !== '\\') {
      const problem = String.raw`A string holds a line break or another control character. Close its quote, or write \n or \t.`;
      return { index, problem };
    }
    if (text.length - index < LONGEST_ESCAPE && !text.includes('"', index)) break;
    return { index, problem: String.raw`A backslash starts no escape here. Write \\ for one.` };
  }
  return text.length;
}

/** The first mistake in the text of one value. There is none if the text only ends too early. */
export function findMistake(text: string): JSONMistake | undefined {
  const syntax = new Syntax();
  TOKEN.lastIndex = 0;
  for (let found; (found = TOKEN.exec(text));) {
    const { 0: token, index } = found;
    if (syntax.takeMark(token)) continue;
    if (token === '"' && (syntax.wantsKey || syntax.wantsValue)) {
      const end = endOfString(text, index + 1);
      if (typeof end !== 'number') return end;
      TOKEN.lastIndex = end;
    } else if (!syntax.wantsValue || !WORD.test(token)) {
      const isCutShort = index > 0 && syntax.wantsValue && /^[\w.+-]+$/.test(text.slice(index));
      return isCutShort ? undefined : { index, problem: syntax.complaintAbout(token) };
    }
    syntax.takeValue();
  }
  return undefined;
}
