import { quote } from '../../../core/values/show';
import type { FormatPart, Token } from './formatTokens';

export const isNumberToken = (piece: FormatPart | undefined): piece is Token =>
  typeof piece === 'object' && piece.fullWidth !== undefined;

const DATE_PARTS: readonly string[] = ['year', 'month', 'day'];
const CLOCK_PARTS: readonly string[] = ['hour', 'minute'];

/** Finds a mistake in a format that would silently give wrong dates. */
function mistakeIn(pieces: readonly FormatPart[]): string | undefined {
  const tokens = pieces.filter((piece) => typeof piece !== 'string');
  const count = (part: Token['part']): number =>
    tokens.filter((token) => token.part === part).length;
  const hasDate = count('year') + count('month') + count('day') > 0;

  const isMonthAsMinutes = (token: Token, i: number): boolean =>
    token.part === 'month' &&
    isNumberToken(token) &&
    tokens[i - 1]?.part === 'hour' &&
    (count('month') > 1 || pieces[pieces.lastIndexOf(token) - 1] === ':');
  if (tokens.some(isMonthAsMinutes))
    return 'has a month after its hour: MM and %m are the month, mm and %M the minutes';

  if (
    (hasDate && count('minute') > count('hour')) ||
    (count('year') && count('day') && !count('month'))
  ) {
    return 'lacks a month, or has minutes with no hour: MM and %m are the month, and mm is minutes, as %M is';
  }
  if (count('year') && tokens.some((token) => token.isTwelveHour) && !count('isAfternoon')) {
    return 'lacks AM/PM (A or %p) for its hours from 1 to 12: HH is 0 to 23, as %H is';
  }
  const isAfterColon = (token: Token, i: number): boolean =>
    isNumberToken(token) &&
    DATE_PARTS.includes(token.part) &&
    pieces[pieces.lastIndexOf(token) - 1] === ':' &&
    CLOCK_PARTS.includes(tokens[i - 1]?.part ?? '');
  if (tokens.some(isAfterColon))
    return 'has a part of the date inside its time: mm and %M are the minutes, ss and %S the seconds';

  const isFractionAsSeconds = (token: Token, i: number): boolean =>
    token.part === 'millisecond' && tokens[i - 1]?.part === 'minute' && !count('second');
  if (tokens.some(isFractionAsSeconds))
    return 'has a fraction of a second, but no seconds: ss and %S are the seconds';

  // A month may appear as both its number and its name.
  const repeated = tokens
    .filter(isNumberToken)
    .find((token, i, numbers) => numbers.findIndex(({ part }) => part === token.part) < i);
  if (repeated)
    return `has the ${repeated.part} twice: write YYYY-MM-DD HH:mm:ss, or %Y-%m-%d %H:%M:%S, with each part once`;

  let unpadded = 0;
  for (const piece of pieces) {
    unpadded = isNumberToken(piece) ? unpadded + Number(piece.fullWidth === null) : 0;
    if (unpadded > 1)
      return 'runs two numbers of no fixed width together: double their letters, as in MMDD';
  }
  return undefined;
}

export function checkFormat(format: string, pieces: readonly FormatPart[]): void {
  const mistake = mistakeIn(pieces);
  if (mistake) throw new TypeError(`The date format ${quote(format)} ${mistake}.`);
}
