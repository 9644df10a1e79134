import { charactersOf } from '../../internal/messages/characters';
import { cutToWidth, displayWidth } from './displayWidth';

/** More than this is never shown of a header's end, so a huge one need not be measured. */
const LONGEST_END = 1_000;

/** Cuts a header in the middle, since names such as `user.address.city` often differ only at their end. */
export function shortenHeader(header: string, width: number): string {
  if (displayWidth(header, width) <= width) return header;
  let end = '';
  for (const character of [...charactersOf(header.slice(-LONGEST_END))].reverse()) {
    if (displayWidth(character + end) > width / 2 - 0.5) break;
    end = character + end;
  }
  const short = cutToWidth(header, width - displayWidth(end)) + end;
  // A mark at the start of the end may join the ellipsis and change its width.
  return displayWidth(short) <= width ? short : cutToWidth(header, width);
}

/** The smallest width, from `least` up to `most`, at which a header differs from all the others. */
export function distinctWidth(
  header: string,
  headers: readonly string[],
  least: number,
  most: number,
): number {
  let alike = headers.filter((other) => other !== header);
  let width = least;
  for (; width < most; width++) {
    const short = shortenHeader(header, width);
    alike = alike.filter((other) => shortenHeader(other, width) === short);
    if (!alike.length) break;
  }
  return width;
}
