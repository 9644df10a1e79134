import { shifted, type TimeZone } from '../TimeZone';
import { checkFormat, isNumberToken } from './checkFormat';
import type { DateParts } from './DateParts';
import { type FormatPart, piecesOf } from './formatTokens';

/** No date is longer, and the patterns need a bound. */
export const LONGEST_DATE_TEXT = 100;

export interface DateFormat {
  readonly hasTime: boolean;
  /** Returns the parts if the text matches this format. Its whitespace must already be normalised. */
  read(text: string): DateParts | undefined;
  /** Formats the local time in `zone`, or else UTC. */
  write(date: Date, zone?: TimeZone): string;
}

function patternOf(pieces: readonly FormatPart[]): RegExp {
  const parts = pieces.map((piece, i) => {
    if (typeof piece === 'string')
      return piece.replace(/\s+/g, ' ').replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    // A fraction that ends a run of digits may have any length.
    const touchesNumber =
      isNumberToken(pieces[i + 1]) ||
      (isNumberToken(pieces[i - 1]) && piece.part !== 'millisecond');
    return `(${(touchesNumber && piece.fullWidth) || piece.pattern})`;
  });
  return new RegExp(`^${parts.join('').trim()}$`, 'i');
}

export function compileDateFormat(format: string): DateFormat {
  const pieces = piecesOf(format);
  checkFormat(format, pieces);
  const tokens = pieces.filter((piece) => typeof piece !== 'string');
  const pattern = patternOf(pieces);
  const isTwelveHour = tokens.some((token) => token.isTwelveHour);
  const hasOffset = tokens.some((token) => token.part === 'offset');
  // True for a format with a literal `Z`, such as `%H:%M:%SZ`.
  const saysUTC =
    !hasOffset &&
    typeof pieces.at(-1) === 'string' &&
    /^\s*(Z|UTC|GMT)\s*$/.test(pieces.at(-1) as string);

  function read(text: string): DateParts | undefined {
    const found: Partial<Record<keyof DateParts, unknown>> = {};
    for (const [i, written] of pattern.exec(text)?.slice(1).entries() ?? []) {
      const { part, read } = tokens[i]!;
      const value = read(written);
      // A part that is written twice has to agree with itself.
      if (!Object.is((found[part] ??= value), value)) return undefined;
    }
    const parts = { month: 1, day: 1, ...found } as DateParts;
    // In `16:00 PM` and `00:30 AM`, the marker only repeats what the hour says.
    if (!isTwelveHour && (parts.isAfternoon ? parts.hour! > 12 : !parts.hour))
      delete parts.isAfternoon;
    if (saysUTC) parts.offset = 0;
    return 'year' in found ? parts : undefined;
  }

  function write(date: Date, zone?: TimeZone): string {
    const local = saysUTC ? 0 : (zone?.offsetAt(date) ?? 0);
    // A written offset has no seconds, which some had a century ago.
    const offset = hasOffset ? Math.round(local) : local;
    const clock = shifted(date, offset);
    return pieces
      .map((piece) => (typeof piece === 'string' ? piece : piece.write(clock, offset)))
      .join('');
  }
  return { read, write, hasTime: tokens.some(({ part }) => part === 'hour') };
}
