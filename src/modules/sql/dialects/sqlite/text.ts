import { isSendable } from '../../fragment/literals';
import { bound, caseOf, joined, junction, op, raw, sql, type Sql, tight } from '../../fragment/Sql';
import type { Comparison, StoredColumn, TextDialect, Trimming } from '../Dialect';
import { isIn, toDouble } from './casts';
import { changeCase } from './letterCase';

const binary = (text: Sql): Sql => sql`${tight(text)} COLLATE BINARY`;

// A column of a type such as DATETIME has numeric affinity: it converts the '2020' that it is
// compared with to a number, and every text is greater than every number. A unary `+` removes the
// affinity, but also prevents use of the index. So the index gets a nearby bound that is not a
// number.
const looksNumeric = (text: string): boolean => /^\s*[+-]?\.?\d[\d.e+-]*\s*$/i.test(text);

const withoutAffinity = (text: Sql): Sql => sql`+${tight(text)}`;

/** `text`, with its last character moved by `step`. */
function shifted(text: string, step: number): string {
  const characters = [...text];
  const last = characters.pop()!.codePointAt(0)!;
  return characters.join('') + String.fromCodePoint(last + step);
}

const atOrBelow = (text: string): string => (looksNumeric(text) ? `${shifted(text, -1)}~` : text);
const atOrAbove = (text: string): string => (looksNumeric(text) ? `${text}!` : text);

function compare(
  a: Sql,
  comparison: Comparison,
  b: Sql,
  isByCodePoint: boolean,
  constant?: string,
): Sql {
  const written = (left: Sql, right: Sql): Sql =>
    op`${isByCodePoint ? binary(left) : left} ${raw(comparison)} ${right}`;
  if (constant === undefined) return written(withoutAffinity(a), withoutAffinity(b));
  if (!looksNumeric(constant)) return written(a, b);
  const near = comparison[0] === '>' ? atOrBelow(constant) : atOrAbove(constant);
  return junction('AND', [written(a, bound(near)), written(withoutAffinity(a), b)]);
}

/** These have no next character: one is the last code point, and the other is followed by surrogates. */
const ENDS_A_RANGE = /[\ud7ff\u{10ffff}]$/u;

const search: TextDialect['search'] = (name, text, part, _constant, reusing) => {
  // This avoids `LIKE`, which is case-insensitive.
  if (name === 'includes') return op`${sql`instr(${text}, ${part})`} > 0`;
  if (name === 'endsWith') {
    return reusing(
      text,
      (whole) =>
        op`${binary(sql`substr(${whole}, length(${whole}) - length(${part}) + 1)`)} = ${part}`,
    );
  }
  return op`${sql`instr(${text}, ${part})`} = 1`;
};

function mayStartWith({ sql: column }: StoredColumn, start: string): Sql | undefined {
  if (!start || ENDS_A_RANGE.test(start)) return undefined;
  const [low, high] = [atOrBelow(start), atOrAbove(shifted(start, 1))];
  return op`${binary(column)} BETWEEN ${bound(low)} AND ${bound(high)}`;
}

const TRIMMERS: Record<Trimming, string> = { trim: 'trim', trimStart: 'ltrim', trimEnd: 'rtrim' };

/** SQLite's text may hold any bytes, so they come in hexadecimal. The byte-order mark before them tells the encoding. */
function fromCursor(hex: string): string | undefined {
  const bytes = Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16));
  const encoding = bytes[0] === 0xef ? 'utf-8' : bytes[0] === 0xff ? 'utf-16le' : 'utf-16be';
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return isSendable(text) ? text : undefined;
  } catch {
    return undefined;
  }
}

export const SQLITE_TEXT: TextDialect = {
  caseSensitive: binary,
  byCodePoint: binary,
  isAmong({ sql: column }, texts) {
    if (texts.length > 1) return isIn(binary(column), texts);
    // The first test is for the index of a column that is COLLATE NOCASE.
    const text = bound(texts[0]!);
    return junction('AND', [op`${column} = ${text}`, op`${binary(column)} = ${text}`]);
  },
  match: (other, own) => junction('AND', [op`${other} = ${own}`, op`${binary(other)} = ${own}`]),
  mayStartWith,
  compare,
  search,
  position: (text, part) => sql`instr(${text}, ${part})`,
  trim: (text, side, characters) => sql`${raw(TRIMMERS[side])}(${text}, ${characters})`,
  length: (text) => sql`length(${text})`,
  substring: (text, start, count) =>
    sql`substr(${joined(count ? [text, start, count] : [text, start])})`,
  atLeastZero: (value) => sql`max(${value}, 0)`,
  changeCase,
  // Other values stay as they are, so that reading them fails with the column's name.
  toCursor: (text) =>
    caseOf([[sql`typeof(${text}) = 'text'`, sql`hex(char(65279) || ${tight(text)})`]], text),
  fromCursor,
  // The comparison converts the text to a number only if all of it is numeric.
  isNumber: (text) => op`${toDouble(text)} = ${text}`,
};
