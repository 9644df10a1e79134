// The notes below a grid, which say what it leaves out.
import { cutToWidth, displayWidth, pad } from './displayWidth';
import { leftOutNote } from './readTable';

/** Only as many names are listed as fit in about this many lines. */
const MAX_LINES_OF_NAMES = 3;

function wrapped(words: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of words) {
    const longer = lines.length ? `${lines.at(-1)} ${word}` : undefined;
    if (longer !== undefined && displayWidth(longer, width) <= width)
      lines[lines.length - 1] = longer;
    else lines.push(displayWidth(word, width) > width ? cutToWidth(word, width) : word);
  }
  return lines;
}

const asLines = (lines: readonly string[], width: number): string =>
  lines.map((line) => `\n${pad(line, width, false)}`).join('');

/** `width` is that of the grid, and `maxWidth` what a line may have at most. */
export function rowsNote(count: number, width: number, maxWidth: number): string {
  const text = leftOutNote(count, 'row');
  return count
    ? asLines([text.length > maxWidth ? `+${count} rows`.slice(0, maxWidth) : text], width)
    : '';
}

export function columnsNote(headers: readonly string[], advice: string, width: number): string {
  if (!headers.length) return '';
  const names: string[] = [];
  let room = MAX_LINES_OF_NAMES * width;
  for (const header of headers) {
    if ((room -= header.length + 2) < 0 && names.length) break;
    names.push(header);
  }
  const last = names.length < headers.length ? ', …' : '.';
  const words = [
    ...`${leftOutNote(headers.length, 'column')}:`.split(' '),
    ...names.map((name, i) => name + (i < names.length - 1 ? ',' : last)),
  ];
  return asLines([...wrapped(words, width), ...wrapped(advice.split(' '), width)], width);
}
