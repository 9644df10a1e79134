import { quote } from '../../values/show';
import type { FormatPart, Token } from './formatTokens';

export const isNumberToken = (piece: FormatPart | undefined): piece is Token =>
  typeof piece === 'object' && piece.fullWidth !== undefined;

/** What is wrong with a format that would give wrong dates without a word. */
function slipIn(pieces: readonly FormatPart[]): string | undefined {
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
  let unpadded = 0;
  for (const piece of pieces) {
    unpadded = isNumberToken(piece) ? unpadded + Number(piece.fullWidth === null) : 0;
    if (unpadded > 1)
      return 'runs two numbers of no fixed width together: double their letters, as in MMDD';
  }
  return undefined;
}

export function checkFormat(format: string, pieces: readonly FormatPart[]): void {
  const slip = slipIn(pieces);
  if (slip) throw new TypeError(`The date format ${quote(format)} ${slip}.`);
}
