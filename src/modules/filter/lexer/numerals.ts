// The tokens that start with a digit: numbers, durations, days and times.
import type { Scanner } from '../../../internal/parsing/Scanner';
import { MAX_DIGITS } from '../../../internal/sandbox/limits';
import { DAY_MILLISECONDS } from '../../../internal/time/days';
import { mistakeAt, shown, type Span } from './Mistake';
import { writeText } from './quoted';
import type { Token } from './Token';

const DATE =
  /\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?(?!\w))?)?(?!\w)/iy;
/** Dates in other formats. Parsed as arithmetic, they would silently give a number. */
const OTHER_DATE = /(?:(\d{4})([-/.])(\d\d?)\2(\d\d?)|\d\d?([-/.])\d\d?\5\d{4})(?!\d)/y;
const MONTH = /\d{4}-(?:0[1-9]|1[0-2])(?![\d.])/y;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?!\w)/iy;
const NUMBER = /(?:\d+(?:_\d+)*(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy;
const SUFFIX = /(?:[\p{IDC}]|\.\d)*/uy;

const UNITS: ReadonlyMap<string, number> = new Map([
  ['ms', 1],
  ['s', 1000],
  ['min', 60_000],
  ['h', 3_600_000],
  ['d', DAY_MILLISECONDS],
  ['w', 7 * DAY_MILLISECONDS],
]);

const UNIT_WORDS: readonly (readonly [RegExp, unit: string])[] = [
  [/^s(ec(ond)?s?)?$/i, 's'],
  // A bare `m` may be minutes or months.
  [/^min(ute)?s?$/i, 'min'],
  [/^h((ou)?rs?)?$/i, 'h'],
  [/^d(ays?)?$/i, 'd'],
  [/^w((ee)?ks?)?$/i, 'w'],
];

export const DURATION_HELP =
  'A duration is written 30s, 15min, 12h, 7d or 2w. Months and years differ in length, so count their days.';

/** Our name for a unit that was typed in another way. */
export const unitMeantBy = (word: string): string | undefined =>
  UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];

const spanFrom = ({ text, position }: Scanner, start: number): Span => ({
  start,
  end: position,
  text: text.slice(start, position),
});

const mistaken = (span: Span, problem: string, suggestion?: string): Token => ({
  ...span,
  kind: 'mistake',
  mistake: mistakeAt(span, problem, suggestion),
});

function numberToken(span: Span, numeral: string): Token {
  const digits = numeral.replaceAll('_', '');
  const suffix = span.text.slice(numeral.length);
  const number = Number(digits);
  if (digits.length > MAX_DIGITS)
    return mistaken(span, `A number may have ${MAX_DIGITS} digits at most.`);
  if (UNITS.has(suffix))
    return { ...span, kind: 'duration', value: Math.round(number * UNITS.get(suffix)!) };
  if (suffix) {
    const unit = unitMeantBy(suffix);
    const isOfTime = unit !== undefined || /^(y|mo|[mM]$|[a-z]+\d+[a-z]+$)/.test(suffix);
    return isOfTime
      ? mistaken(span, `${shown(span)} is not understood. ${DURATION_HELP}`, unit && numeral + unit)
      : mistaken(
          span,
          `${shown(span)} is not a number. Put text between quotes.`,
          writeText(span.text),
        );
  }
  if (/^0\d/.test(digits))
    return mistaken(
      span,
      'A number does not start with 0. Put a code between quotes.',
      writeText(span.text),
    );
  if (/^\d+$/.test(digits) && !Number.isSafeInteger(number))
    return { ...span, kind: 'number', value: BigInt(digits) };
  if (!Number.isFinite(number))
    return mistaken(span, `${shown(span)} is too large. Write a smaller number.`);
  return { ...span, kind: 'number', value: number };
}

/** A UUID may start with a digit or a letter, so it is looked for before either. */
export function readBareUUID(scanner: Scanner): Token | undefined {
  const start = scanner.position;
  if (scanner.text[start + 8] !== '-' || !scanner.consume(UUID)) return undefined;
  const span = spanFrom(scanner, start);
  return mistaken(span, 'Put this id between quotes.', writeText(span.text));
}

export function readNumeral(scanner: Scanner): Token | undefined {
  const start = scanner.position;
  if (!scanner.peek(/\.?\d/y)) return undefined;
  if (scanner.consume(DATE)) return { ...spanFrom(scanner, start), kind: 'date' };
  const otherDate = scanner.consume(OTHER_DATE);
  if (otherDate) {
    const parts = otherDate.split(/\D/).map((part) => part.padStart(2, '0'));
    const suggestion = parts[0]!.length === 4 ? parts.join('-') : undefined;
    return mistaken(
      spanFrom(scanner, start),
      'Write a day as year-month-day, as in 2024-03-01.',
      suggestion,
    );
  }
  if (scanner.consume(MONTH)) return { ...spanFrom(scanner, start), kind: 'month' };
  const numeral = scanner.consume(NUMBER)!;
  scanner.consume(SUFFIX);
  return numberToken(spanFrom(scanner, start), numeral);
}
