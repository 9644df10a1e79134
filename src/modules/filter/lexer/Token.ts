import type { Mistake, Span } from './Mistake';

export type TokenKind =
  | 'word'
  /** A field's name between backticks. */
  | 'name'
  | 'text'
  | 'number'
  | 'duration'
  /** A day, with or without a time. */
  | 'date'
  | 'parameter'
  | 'mark'
  /** A word or a phrase to search for. Only the parser can tell, so it makes these. */
  | 'search'
  /** A year and a month, such as `2024-03`. */
  | 'month'
  /** It is reported only once the parser gets there, so that an earlier mistake comes first. */
  | 'mistake'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** The normalised form that the grammar matches: a word in lower case, or the standard form of an operator. */
  readonly symbol?: string;
  readonly value?: unknown;
  readonly mistake?: Mistake;
}

export const KEYWORDS: ReadonlySet<string | undefined> = new Set(
  'and or not in is between contains like ilike as asc desc'.split(' '),
);

/** These are always constants, so a field with such a name needs backticks. */
export const CONSTANTS: ReadonlyMap<string | undefined, unknown> = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export const isPlainWord = ({ kind, symbol }: Token): boolean =>
  kind === 'word' && !KEYWORDS.has(symbol);
