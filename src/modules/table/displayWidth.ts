import stringWidth from 'string-width';
import { charactersOf, PIECE_LENGTH } from '../../internal/messages/characters';

const ELLIPSIS = '…';

/**
 * No real character is longer. A line with more than this for each column counts as too wide
 * without being measured.
 */
const LONGEST_CHARACTER = 1_000;

/** Latin letters and signs, each one column wide. The soft hyphen is not. */
const isNarrow = (line: string): boolean => !/[^ -~\xa0-\xac\xae-\u024f]/.test(line);

/** How many terminal columns a line takes in a cell. Measuring is slow, so it stops once it is past `limit`. */
export function displayWidth(line: string, limit = Infinity): number {
  if (isNarrow(line)) return line.length;
  // With its padding, because a mark at either end joins the space beside it.
  const padded = ` ${line} `;
  if (line.length <= PIECE_LENGTH) return stringWidth(padded) - 2;
  if (line.length > limit * LONGEST_CHARACTER) return limit + 1;
  let width = -2;
  for (const character of charactersOf(padded)) {
    width += stringWidth(character);
    if (width > limit) break;
  }
  return width;
}

/** As much of a too-wide line as fits in `width` with an ellipsis, cut between characters. */
export function cutToWidth(line: string, width: number): string {
  if (isNarrow(line)) return line.slice(0, width - 1) + ELLIPSIS;
  let kept = '';
  let room = width;
  // The leading space stands for the padding, and takes the ellipsis's share of the room.
  for (const character of charactersOf(` ${line.slice(0, width * LONGEST_CHARACTER)}`)) {
    room -= stringWidth(character);
    if (room < 0) break;
    kept += character;
  }
  return kept.slice(1) + ELLIPSIS;
}

export function pad(
  line: string,
  width: number,
  toRight: boolean,
  used = displayWidth(line, width),
): string {
  const gap = ' '.repeat(Math.max(0, width - used));
  return toRight ? gap + line : line + gap;
}
