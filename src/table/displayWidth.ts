import stringWidth from 'string-width';
import { charactersOf, PIECE_LENGTH } from '../values/characters';
import { isPrintableAscii } from './visibleLines';

const ELLIPSIS = '…';

/** How many terminal columns a line takes in a cell. */
export function displayWidth(line: string): number {
  if (isPrintableAscii(line)) return line.length;
  // With its padding, because a mark at either end joins the space beside it.
  const padded = ` ${line} `;
  if (line.length <= PIECE_LENGTH) return stringWidth(padded) - 2;
  let width = -2;
  for (const character of charactersOf(padded)) width += stringWidth(character);
  return width;
}

/** As much of a too-wide line as fits in `width` with an ellipsis, cut between characters. */
export function cutToWidth(line: string, width: number): string {
  if (isPrintableAscii(line)) return line.slice(0, width - 1) + ELLIPSIS;
  let kept = '';
  let room = width;
  // The leading space stands for the padding, and takes the ellipsis's share of the room.
  for (const character of charactersOf(` ${line}`)) {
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
  used = displayWidth(line),
): string {
  const gap = ' '.repeat(Math.max(0, width - used));
  return toRight ? gap + line : line + gap;
}
