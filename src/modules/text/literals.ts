// JavaScript's literals. Where strict JavaScript refuses one, so do these.
import { clip, quote } from '../../core/values/show';
import type { Scanner } from '../../internal/parsing/Scanner';
import { MAX_DIGITS } from '../../internal/sandbox/limits';

const PLAIN = /[^"'\\\n\r]*/y;
const ESCAPE =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,6}\}|0(?!\d)|[^\dxu\n\r\u2028\u2029])/y;
const CONTROLS: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const LAST_CODE_POINT = 0x10ffff;

function readEscape(scanner: Scanner): string {
  const start = scanner.position;
  const escape = scanner.consume(ESCAPE);
  if (escape?.length === 2) return CONTROLS[escape[1]!] ?? escape[1]!;
  const code = escape ? parseInt(escape.replace(/^\\.\{?/, ''), 16) : Infinity;
  if (code > LAST_CODE_POINT) {
    scanner.fail(
      'This is not a valid escape. Write \\\\ for a backslash, or one such as \\n or \\u00e9.',
      start,
    );
  }
  return String.fromCodePoint(code);
}

export const isQuote = (character: string | undefined): boolean =>
  character === '"' || character === "'";

export function readString(scanner: Scanner): string {
  const start = scanner.position++;
  const mark = scanner.text[start]!;
  let text = scanner.consume(PLAIN)!;
  while (!scanner.take(mark)) {
    if (scanner.next === '\\') text += readEscape(scanner);
    else if (isQuote(scanner.next)) text += scanner.text[scanner.position++];
    else
      scanner.fail(`This text is not closed on its line. End it with a straight ${mark}.`, start);
    text += scanner.consume(PLAIN)!;
  }
  return text;
}

/** All that could be meant as one number, so that `1px` and `1.2.3` are refused whole. */
const NUMERAL = /\.?\d[\w.]*(?:(?<=[\d.]e)[+-][\w.]*)?/iy;
const BIGINT = /^(?:\d+|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)n$/;
const BARE_DAY = /\d{4}-\d\d-\d\d/y;

/** A number or a bigint with no sign, if one is next. */
export function readNumeral(scanner: Scanner): number | bigint | undefined {
  const start = scanner.position;
  const day = scanner.peek(BARE_DAY);
  if (day) scanner.fail(`Write this day as new Date("${day}").`);
  const numeral = scanner.token(NUMERAL);
  if (!numeral) return undefined;
  if (numeral.length > MAX_DIGITS) {
    scanner.fail(`A number may have ${MAX_DIGITS} characters at most. Round it.`, start);
  }
  const digits = numeral.replace(/(?<=\d)_(?=\d)/g, '');
  const value = BIGINT.test(digits) ? BigInt(digits.slice(0, -1)) : Number(digits);
  if (Number.isNaN(value) || /^0[\d_]/.test(numeral)) {
    scanner.fail(
      `${quote(clip(numeral, 40))} is not a number. Write one such as 7, 0.5 or 7n, or put text between quotes.`,
      start,
    );
  }
  return value;
}

const PATTERN_PART = /[^\\\n\r\u2028\u2029]|\\./y;
const FLAGS = /\w*/y;

export function readRegExp(scanner: Scanner): RegExp {
  const start = scanner.position++;
  for (let isInClass = false; isInClass || scanner.next !== '/';) {
    const part = scanner.consume(PATTERN_PART);
    if (!part) scanner.fail('This pattern is not closed on its line. End it with /.', start);
    if (part === '[' || part === ']') isInClass = part === '[';
  }
  const pattern = scanner.text.slice(start + 1, scanner.position++);
  const flags = scanner.token(FLAGS);
  try {
    return new RegExp(pattern, flags);
  } catch {
    return scanner.fail(
      'This is not a valid regular expression. Check its brackets, escapes and flags.',
      start,
    );
  }
}
