import { quote } from '../../../core/values/show';
import {
  type DateParts,
  monthNamed,
  MONTHS,
  OFFSET_PATTERN,
  padded,
  readMilliseconds,
  readOffset,
} from './DateParts';

/** What a token stands for in a date's format. */
export interface Token {
  readonly part: keyof DateParts;
  readonly pattern: string;
  /** The pattern of a number at its full width, which is needed next to another number. `null` if it has none. */
  readonly fullWidth?: string | null;
  readonly isTwelveHour?: boolean;
  read(text: string): number | boolean;
  /** `clock` holds the local time in its UTC fields, and is `offset` minutes ahead of UTC. */
  write(clock: Date, offset: number): string;
}

export type FormatPart = Token | string;

/** Two-digit years from this one on are in the 1900s, as POSIX has it. */
const PIVOT_YEAR = 69;

const numeric = (part: Token['part'], width: number, get: (clock: Date) => number): Token => ({
  part,
  pattern: width > 2 ? `\\d{${width}}` : '\\d\\d?',
  fullWidth: width > 1 ? `\\d{${width}}` : null,
  read: Number,
  write: (clock) => padded(get(clock), width),
});

const shortYear = (): Token => ({
  ...numeric('year', 2, (clock) => clock.getUTCFullYear() % 100),
  pattern: '\\d\\d',
  read: (text) => Number(text) + (Number(text) < PIVOT_YEAR ? 2000 : 1900),
});

const clockHour = (width: number): Token => ({
  ...numeric('hour', width, (clock) => clock.getUTCHours() % 12 || 12),
  isTwelveHour: true,
});

const monthName = (length?: number): Token => ({
  part: 'month',
  pattern: '[a-z]{3,9}',
  read: monthNamed,
  write: (clock) => MONTHS[clock.getUTCMonth()]!.slice(0, length),
});

const fraction = (width: number): Token => ({
  part: 'millisecond',
  pattern: '\\d{1,9}',
  fullWidth: `\\d{${width}}`,
  read: readMilliseconds,
  write: (clock) => padded(clock.getUTCMilliseconds(), 3).padEnd(width, '0'),
});

const halfOfDay = (): Token => ({
  part: 'isAfternoon',
  pattern: '[ap]m',
  read: (text) => /p/i.test(text),
  write: (clock) => (clock.getUTCHours() < 12 ? 'AM' : 'PM'),
});

const offset = (separator: string): Token => ({
  part: 'offset',
  pattern: OFFSET_PATTERN,
  read: readOffset,
  write(_clock, minutes) {
    const size = Math.abs(minutes);
    return `${minutes < 0 ? '-' : '+'}${padded(Math.floor(size / 60), 2)}${separator}${padded(size % 60, 2)}`;
  },
});

const month = (clock: Date): number => clock.getUTCMonth() + 1;

/** Each token under its names in letter formats and in `strftime`. */
const tokenTable = (): [aliases: string, Token][] => [
  ['YYYY yyyy %Y', numeric('year', 4, (clock) => clock.getUTCFullYear())],
  ['YY yy %y', shortYear()],
  ['MMMM %B', monthName()],
  ['MMM %b', monthName(3)],
  ['MM %m', numeric('month', 2, month)],
  ['M', numeric('month', 1, month)],
  ['DD dd %d', numeric('day', 2, (clock) => clock.getUTCDate())],
  ['D d', numeric('day', 1, (clock) => clock.getUTCDate())],
  ['HH %H', numeric('hour', 2, (clock) => clock.getUTCHours())],
  ['H', numeric('hour', 1, (clock) => clock.getUTCHours())],
  ['hh %I', clockHour(2)],
  ['h', clockHour(1)],
  ['mm %M', numeric('minute', 2, (clock) => clock.getUTCMinutes())],
  ['ss %S', numeric('second', 2, (clock) => clock.getUTCSeconds())],
  ['SSS', fraction(3)],
  ['%f', fraction(6)],
  ['A a %p', halfOfDay()],
  ['Z XXX', offset(':')],
  ['ZZ %z', offset('')],
];

/** Splits a format into tokens and the literal texts between them. */
export function piecesOf(format: string): FormatPart[] {
  const tokens = new Map(
    tokenTable().flatMap(([aliases, token]) => aliases.split(' ').map((name) => [name, token])),
  );
  const isStrftime = format.includes('%');

  function pieceFor(text: string): FormatPart {
    if (text === '%%') return '%';
    if (!isStrftime && /^['[]./s.test(text)) return text.slice(1, -1);
    const isToken = isStrftime ? text.startsWith('%') : text !== 'T' && /^[a-z]/i.test(text);
    if (!isToken) return text;
    const token = tokens.get(text);
    if (token) return token;
    throw new TypeError(
      `The date format ${quote(format)} has no token ${quote(text)}. The tokens are: ${[...tokens.keys()].join(' ')}.`,
    );
  }

  const pieces: FormatPart[] = [];
  for (const text of format.match(
    isStrftime ? /%.?|[^%]+/gs : /'[^']*'|\[[^\]]*\]|([a-zA-Z])\1*|./gs,
  ) ?? []) {
    const piece = pieceFor(text);
    const continues = typeof piece === 'string' && typeof pieces.at(-1) === 'string';
    if (piece !== '') pieces.push(continues ? `${pieces.pop() as string}${piece}` : piece);
  }
  return pieces;
}
