// Finds the header among a file's first rows. A row above it is skipped only with good evidence,
// since a header that merely lacks a name has to stay an error.
import type { TextRow } from './CellSplitter';

const MAX_TITLES = 20;

const NUMBER_OR_DAY = /^\s*[+-]?[\d.,][\d.,:/TZ -]*$/;
const YEAR = /^\s*(19|20)\d\d\s*$/;

export const isFilled = (cell: string): boolean => cell.trim() !== '';

/** This runs on every row, and the first cell nearly always decides it. */
export const isBlank = ({ cells }: TextRow): boolean =>
  !isFilled(cells[0]!) && !cells.some(isFilled);

/** True if the row has that many cells, not counting empty ones after those. */
export const hasWidth = ({ cells }: TextRow, width: number): boolean =>
  cells.length === width || (cells.length > width && !cells.slice(width).some(isFilled));

export const isNumberOrDay = (cell: string): boolean => NUMBER_OR_DAY.test(cell);

/** Years are common as headers. */
export const isData = (cell: string): boolean => NUMBER_OR_DAY.test(cell) && !YEAR.test(cell);

/** The most frequent count of cells, apart from 1. The earliest wins a tie. */
function usualWidth(rows: readonly TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows)
    if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return [...counts].find(([, count]) => count === most)?.[0] ?? 1;
}

/** True if some column has a name in the header, and a number or a date in the row below. */
export const namesData = (header: TextRow, below: TextRow | undefined): boolean =>
  header.cells.some((name, i) => isFilled(name) && NUMBER_OR_DAY.test(below?.cells[i] ?? ''));

/** `rows` are not blank, and `rows[index]` is the first that may be a header. */
function hasTitles(rows: readonly TextRow[], index: number): boolean {
  const [header, below] = rows.slice(index) as [TextRow, TextRow?];
  const titles = rows.slice(0, index);
  if (header.cells.some(isData)) return false;
  if (header.line > titles.at(-1)!.line + 1) return true;
  // A single column in which one value holds the delimiter starts in this way too.
  if (titles.every(({ cells }) => cells.length === 1))
    return below?.cells.length === header.cells.length;
  const arePadded = titles.every(({ cells }) => !cells.slice(1).some(isFilled));
  return namesData(header, below) || (arePadded && header.cells.length > 2 && !!below);
}

/** The index of the header among rows that are not blank. */
export function findHeader(rows: readonly TextRow[], isRagged: boolean): number {
  const afterComments = rows.findIndex(({ cells }) => !cells[0]!.startsWith('#'));
  const [named, below] = rows.slice(afterComments);
  const isAsWide = afterComments > 0 && below?.cells.length === named!.cells.length;
  if (
    isAsWide &&
    !named!.cells.some(isData) &&
    namesData(named!, below) &&
    rows[0]!.cells.length === named!.cells.length
  )
    return afterComments;

  const width = usualWidth(rows);
  const firstWidth = rows[0]?.cells.length ?? 1;
  // A header that is only shorter than its rows is no title.
  if (
    firstWidth > 1 &&
    firstWidth < width &&
    (isRagged || rows.every((row) => hasWidth(row, firstWidth))) &&
    rows[0]!.cells.every(isFilled) &&
    rows[1]!.line === rows[0]!.line + 1
  )
    return 0;
  // A spreadsheet pads a title with empty cells, up to the width of the table.
  const mayBeHeader = ({ cells }: TextRow): boolean => {
    const filled = cells.filter(isFilled).length;
    return cells.length === width && (2 * filled > width || (filled > 0 && !isFilled(cells[0]!)));
  };
  const index = rows.slice(0, MAX_TITLES + 1).findIndex(mayBeHeader);
  return index > 0 && hasTitles(rows, index) ? index : 0;
}
