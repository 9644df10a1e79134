// Text between quotes, and names between backticks: how they are read, and how they are written.
import { isIdentifier, quote } from '../../../core/values/show';
import type { Scanner } from '../../../internal/parsing/Scanner';
import { inserting, Mistake, mistakeAt, replacing, type Suggestion } from './Mistake';
import { CONSTANTS, KEYWORDS, type Token } from './Token';

/**
 * Each opening quote, and those that close it. Phones and chat tools make quotes curly, not always
 * in the right direction.
 */
const CLOSERS: Readonly<Record<string, string>> = {
  '"': '"',
  "'": "'",
  '`': '`',
  '“': '”“"',
  '”': '”“"',
  '„': '“”"',
  '«': '»',
  '»': '«»',
  '‘': "’‘'",
  '’': "’‘'",
  '‚': "‘’'",
};

export const isQuote = (character: string): boolean => Object.hasOwn(CLOSERS, character);

const PLAIN = /[^"'`“”‘’«»\\]*/y;
const ESCAPE = /\\(?:["'`\\/bfnrt]|u[\da-fA-F]{4})/y;
const APOSTROPHE = /(?<=\p{L})’\p{L}/uy;

function unclosed(source: string, start: number): Mistake {
  const mark = source[start]!;
  const span = { start, end: source.length, text: source.slice(start) };
  const closer = CLOSERS[mark]![0]!;
  const other = /["'”“’]/.exec(span.text.slice(1));
  const at = other && start + 1 + other.index;
  // If an operator or a bracket follows, the text may have been meant to end before that.
  const mayEndEarlier = /[=<>~(),]|\s(and|or|as|asc|desc)\b/i.test(span.text);
  const atEnd = mayEndEarlier ? undefined : inserting(source.length, closer);
  return mistakeAt(
    span,
    `This ${mark} is never closed. Add ${closer} where the ${mark === '`' ? 'name' : 'text'} ends.`,
    at ? replacing({ start: at, end: at + 1 }, closer) : atEnd,
  );
}

/** The fix for a Windows path, whose `\n` is no line break either. Other backslashes may be those of a pattern. */
function withDoubledBackslashes(source: string, start: number): Suggestion | undefined {
  const [path] = /^(["'])[A-Za-z]:(?:\\[^\\"']*)+\1/.exec(source.slice(start)) ?? [];
  return path
    ? replacing({ start, end: start + path.length }, path.replaceAll('\\', '\\\\'))
    : undefined;
}

/** An unclosed token keeps the text so far as its value, for completion. */
export function readQuoted(scanner: Scanner): Token {
  const { text: source } = scanner;
  const start = scanner.position++;
  const mark = source[start]!;
  let value = scanner.consume(PLAIN)!;
  const token = (kind: Token['kind']): Token => {
    const end = scanner.position;
    return { kind, start, end, text: source.slice(start, end), value };
  };
  for (let next = scanner.next; next !== undefined; next = scanner.next) {
    const at = scanner.position;
    if (next === '\\') {
      const escape = scanner.consume(ESCAPE);
      if (!escape) {
        const span = { start: at, end: at + 1, text: next };
        const mistake = mistakeAt(
          span,
          'For a backslash in text, write two.',
          withDoubledBackslashes(source, start),
        );
        return { ...span, kind: 'mistake', mistake };
      }
      value += /['`]/.test(escape) ? escape[1]! : (JSON.parse(`"${escape}"`) as string);
    } else {
      const closes = CLOSERS[mark]!.includes(next) && !scanner.peek(APOSTROPHE);
      // As in SQL and in spreadsheets, a doubled quote stands for itself.
      const isDoubled = closes && source[at + 1] === next;
      scanner.position += isDoubled ? 2 : 1;
      if (closes && !isDoubled) return token(mark === '`' ? 'name' : 'text');
      value += next;
    }
    value += scanner.consume(PLAIN)!;
  }
  return { ...token('mistake'), mistake: unclosed(source, start) };
}

export const writeText = quote;

/** A key as it has to be typed. */
export function writeName(key: string): string {
  const symbol = key.toLowerCase();
  const isTaken =
    key === 'F' || key.startsWith('$') || CONSTANTS.has(symbol) || KEYWORDS.has(symbol);
  if (isIdentifier(key) && !isTaken) return key;
  return `\`${quote(key).slice(1, -1).replaceAll('\\"', '"').replaceAll('`', '``')}\``;
}
