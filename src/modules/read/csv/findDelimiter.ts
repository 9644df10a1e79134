import { ReadError } from '../input/ReadError';
import { CellSplitter, type TextRow } from './CellSplitter';
import { findHeader, isBlank } from './findHeader';

/** On a tie, the one that is rarer in ordinary text wins. */
const DELIMITERS = ['\t', ';', '|', ','];

const DECIMAL_COMMA = /^\s*-?[\d.]+(,\d+)?\s*$/;

/** How the first lines read with one delimiter. */
interface Trial {
  readonly delimiter: string;
  readonly rows: readonly TextRow[];
  readonly titles: number;
  readonly width: number;
  /** The share of rows that are as wide as the header. */
  readonly agreement: number;
}

export function rowsOf(
  head: string,
  isComplete: boolean,
  delimiter: string,
): { rows: TextRow[]; isBroken: boolean } {
  const rows: TextRow[] = [];
  const splitter = new CellSplitter(delimiter, 1, (row) => isBlank(row) || rows.push(row));
  try {
    splitter.write(head);
    if (isComplete) splitter.end();
    return { rows, isBroken: false };
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return { rows, isBroken: true };
  }
}

function tryDelimiter(head: string, isComplete: boolean, delimiter: string): Trial {
  const { rows, isBroken } = rowsOf(head, isComplete, delimiter);
  const titles = findHeader(rows);
  const table = rows.slice(titles);
  const width = table[0]?.cells.length ?? 1;
  const agreeing = table.filter(({ cells }) => cells.length === width).length;
  return {
    delimiter,
    rows,
    titles,
    width,
    agreement: agreeing / (table.length + (isBroken ? 1 : 0)),
  };
}

export interface FoundDelimiter {
  readonly delimiter: string;
  /** Another delimiter that fits equally well. */
  readonly rival?: string | undefined;
}

/** Where the header has no delimiter, commas below it are decimal marks or else a mistake. */
function forOneColumn({ rows }: Trial): FoundDelimiter {
  const values = rows.slice(1).map(({ cells }) => cells.join());
  const areNumbers = values.every((value) => DECIMAL_COMMA.test(value));
  return { delimiter: areNumbers && rows.some(({ cells }) => cells.length > 1) ? ';' : ',' };
}

/** The delimiter that makes a table of the first lines. `isComplete` says that they are all the text. */
export function findDelimiter(head: string, isComplete: boolean): FoundDelimiter {
  const trials = DELIMITERS.map((delimiter) => tryDelimiter(head, isComplete, delimiter));
  // Skipping a title is a guess, so most of the rows have to confirm it.
  const tables = trials.filter(
    ({ width, titles, agreement }) => width > 1 && (!titles || agreement > 0.5),
  );
  const score = ({ agreement, titles }: Trial): number => agreement - (titles ? 0.25 : 0);
  const [best, second] = tables.sort((a, b) => score(b) - score(a) || b.width - a.width);
  if (!best) return forOneColumn(trials.at(-1)!);
  const isTie = second && score(second) === score(best) && second.width === best.width;
  return { delimiter: best.delimiter, rival: isTie ? second.delimiter : undefined };
}
