import type { TextRow } from './CellSplitter';

const LINE_BREAK = /\r\n?|\n/;

/**
 * True if a row that spans several lines is more likely several rows, which two stray quotes have
 * merged: each of its lines has a full set of cells.
 */
export function looksMerged({ cells }: TextRow, delimiter: string, width: number): boolean {
  const lines = cells
    .join(delimiter)
    .split(LINE_BREAK)
    .map((line) => line.split(delimiter));
  const hasTextAtQuotes = (cell: string): boolean =>
    cell === cell.trim() && !cell.startsWith(delimiter) && !cell.endsWith(delimiter);
  return (
    width > 1 &&
    lines.every((line) => line.length === width && line[0] !== '') &&
    cells.filter((cell) => LINE_BREAK.test(cell)).every(hasTextAtQuotes)
  );
}
