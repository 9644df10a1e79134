import { quote } from '../../values/show';
import {
  type DateParts,
  monthNamed,
  MONTHS,
  OFFSET_PATTERN,
  padded,
  readMilliseconds,
  readOffset,
} from './DateParts';

interface Token {
  readonly pattern: string;
  /** With nothing between two numbers, only their full width tells where one ends. */
  readonly patternBesideToken?: string | undefined;
  read(text: string): Partial<DateParts>;
  write(date: Date): string;
}

/** Two-digit years from this one on are in the 1900s, as POSIX has it. */
const PIVOT_YEAR = 69;

const numeric = (part: keyof DateParts, width: number, get: (date: Date) => number): Token => ({
  pattern: width > 2 ? `\\d{${width}}` : '\\d\\d?',
  patternBesideToken: width === 2 ? '\\d\\d' : undefined,
  read: (text) => ({ [part]: Number(text) }),
  write: (date) => padded(get(date), width),
});

const monthName = (length?: number): Token => ({
  pattern: '[a-z]{3,9}',
  read: (text) => ({ month: monthNamed(text) }),
  write: (date) => MONTHS[date.getUTCMonth()]!.slice(0, length),
});

const fraction = (width: number): Token => ({
  pattern: '\\d{1,9}',
  read: (text) => ({ millisecond: readMilliseconds(text) }),
  write: (date) => padded(date.getUTCMilliseconds(), 3).padEnd(width, '0'),
});

const offset = (written: string): Token => ({
  pattern: OFFSET_PATTERN,
  read: (text) => ({ offset: readOffset(text) }),
  write: () => written,
});

const month = (date: Date): number => date.getUTCMonth() + 1;
const clockHour = (date: Date): number => date.getUTCHours() % 12 || 12;

/** Each token under its letter spellings and its `strftime` spelling. */
const tokenTable = (): [spellings: string, Token][] => [
  ['YYYY yyyy %Y', numeric('year', 4, (date) => date.getUTCFullYear())],
  [
    'YY yy %y',
    {
      pattern: '\\d\\d',
      read: (text) => ({ year: Number(text) + (Number(text) < PIVOT_YEAR ? 2000 : 1900) }),
      write: (date) => padded(date.getUTCFullYear() % 100, 2),
    },
  ],
  ['MMMM %B', monthName()],
  ['MMM %b', monthName(3)],
  ['MM %m', numeric('month', 2, month)],
  ['M', numeric('month', 1, month)],
  ['DD dd %d', numeric('day', 2, (date) => date.getUTCDate())],
  ['D d', numeric('day', 1, (date) => date.getUTCDate())],
  ['HH %H', numeric('hour', 2, (date) => date.getUTCHours())],
  ['H', numeric('hour', 1, (date) => date.getUTCHours())],
  ['hh %I', numeric('hour', 2, clockHour)],
  ['h', numeric('hour', 1, clockHour)],
  ['mm %M', numeric('minute', 2, (date) => date.getUTCMinutes())],
  ['ss %S', numeric('second', 2, (date) => date.getUTCSeconds())],
  ['SSS', fraction(3)],
  ['%f', fraction(6)],
  [
    'A a %p',
    {
      pattern: '[ap]m',
      read: (text) => ({ isAfternoon: /p/i.test(text) }),
      write: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
    },
  ],
  ['Z XXX', offset('+00:00')],
  ['ZZ %z', offset('+0000')],
];

/** Splits a format into tokens and literal text. */
function piecesOf(format: string): (Token | string)[] {
  const tokens = new Map(
    tokenTable().flatMap(([spellings, token]) => spellings.split(' ').map((name) => [name, token])),
  );
  const isStrftime = format.includes('%');
  const pieces =
    format.match(isStrftime ? /%.?|[^%]+/gs : /'[^']*'|\[[^\]]*\]|([a-zA-Z])\1*|./gs) ?? [];
  return pieces.map((piece) => {
    if (piece === '%%') return '%';
    if (!isStrftime && /^['[]./s.test(piece)) return piece.slice(1, -1);
    const token = tokens.get(piece);
    if (token || !(isStrftime ? /^%/ : /^(?!T$)[a-zA-Z]/).test(piece)) return token ?? piece;
    throw new TypeError(
      `The date format ${quote(format)} has no token ${quote(piece)}. The tokens are: ${[...tokens.keys()].join(' ')}.`,
    );
  });
}

export interface DateFormat {
  /** The parts, if the text has this format's shape. */
  read(text: string): DateParts | undefined;
  /** Always in UTC. */
  write(date: Date): string;
}

export function compileDateFormat(format: string): DateFormat {
  const pieces = piecesOf(format);
  const tokens = pieces.filter((piece) => typeof piece !== 'string');
  const write = (date: Date): string =>
    pieces.map((piece) => (typeof piece === 'string' ? piece : piece.write(date))).join('');

  const source = pieces.map((piece, i) => {
    if (typeof piece === 'string') return piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const touchesAnother = typeof pieces[i - 1] === 'object' || typeof pieces[i + 1] === 'object';
    return `(${(touchesAnother && piece.patternBesideToken) || piece.pattern})`;
  });
  const pattern = new RegExp(`^${source.join('')}$`, 'i');

  function read(text: string): DateParts | undefined {
    const texts = pattern.exec(text)?.slice(1);
    const parts = Object.assign(
      { month: 1, day: 1 },
      ...(texts?.map((part, i) => tokens[i]!.read(part)) ?? []),
    );
    return 'year' in parts ? parts : undefined;
  }

  const sample = read(write(new Date(Date.UTC(2001, 1, 3, 16))));
  // `DD/mm/YYYY` and `hh:mm` are common slips, and would give wrong dates without a word.
  if (
    sample &&
    ((sample.day === 3 && sample.month !== 2) || (sample.hour === 4 && !sample.isAfternoon))
  ) {
    throw new TypeError(
      `The date format ${quote(format)} lacks a month (MM; mm is minutes), or AM/PM for its hh (HH is 0 to 23).`,
    );
  }
  return { read, write };
}
