import { Scanner } from '../../../internal/parsing/Scanner';
import { mistakeAt, type Span } from './Mistake';
import { readBareUUID, readNumeral } from './numerals';
import { isQuote, readQuoted } from './quoted';
import type { Token } from './Token';

const WORD = /[\p{IDS}$_][\p{IDC}$]*/uy;
const MARK = /[=!]==?|<[=>]?|>=?|=[<>~]?|&&?|\|\|?|!~?|\?\.|[-+*/%~()[\].,:≤≥≠−×]/y;

const PLAIN_SPELLINGS: ReadonlyMap<string, string> = new Map([
  ['==', '='],
  ['<>', '!='],
  ['≠', '!='],
  ['≤', '<='],
  ['≥', '>='],
  ['−', '-'],
  ['×', '*'],
  ['?.', '.'],
]);

/** Operators from other languages, and their equivalents here. */
const OPERATOR_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['===', '='],
  ['!==', '!='],
  ['=>', '>='],
  ['=<', '<='],

  ['&', ' and '],
  ['|', ' or '],
  ['–', '-'],
  ['—', '-'],
  ['{', '('],
  ['}', ')'],
  [';', ''],
]);

function strayMark(span: Span, source: string): Token {
  const { text } = span;
  if (text === '=~') {
    const problem =
      'There is no =~. Use ~ to look for plain text, or "matches" where patterns are allowed.';
    return { ...span, kind: 'mistake', mistake: mistakeAt(span, problem) };
  }
  // Between two numbers, a long dash is a range, and not a minus.
  const isRange =
    /[–—]/.test(text) && /\d\s*$/.test(source.slice(Math.max(0, span.start - 3), span.start));
  const meant = isRange ? undefined : OPERATOR_SYNONYMS.get(text);
  const code = text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  const mistake = /\p{C}/u.test(text)
    ? mistakeAt(span, `There is an invisible character here (U+${code}). Delete it.`, '')
    : mistakeAt(
        span,
        `${text} has no meaning here. ${meant ? `Write ${meant.trim()} instead.` : 'Leave it out, or put it between quotes if it is text.'}`,
        meant,
      );
  return { ...span, kind: 'mistake', mistake };
}

function readToken(scanner: Scanner): Token {
  const start = scanner.position;
  if (isQuote(scanner.next!)) return readQuoted(scanner);
  const numeral = readBareUUID(scanner) ?? readNumeral(scanner);
  if (numeral) return numeral;

  const word = scanner.consume(WORD);
  const text = word ?? scanner.consume(MARK);
  if (text === undefined || text === '=~' || OPERATOR_SYNONYMS.has(text)) {
    const stray = text ?? scanner.consume(/[^]/uy)!;
    return strayMark({ start, end: scanner.position, text: stray }, scanner.text);
  }
  const end = scanner.position;
  if (!word) return { kind: 'mark', start, end, text, symbol: PLAIN_SPELLINGS.get(text) ?? text };
  if (word.startsWith('$')) return { kind: 'parameter', start, end, text, value: word.slice(1) };
  return { kind: 'word', start, end, text, symbol: word.toLowerCase(), value: word };
}

/** The tokens of a text up to its first mistake, and then one for its end. */
export function tokenise(text: string, start = 0): Token[] {
  const scanner = new Scanner(text);
  scanner.position = start;
  scanner.skipSpace();
  const tokens: Token[] = [];
  while (scanner.next !== undefined && tokens.at(-1)?.kind !== 'mistake') {
    tokens.push(readToken(scanner));
    scanner.skipSpace();
  }
  tokens.push({ kind: 'end', start: text.length, end: text.length, text: '' });
  return tokens;
}
