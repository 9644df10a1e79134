// Finds the delimiter and the header from the first lines of a file.
import { ReadError } from '../input/ReadError';
import { CellSplitter, type Dialect, type TextRow } from './CellSplitter';
import type { CSVSetting } from './CSVSetting';
import { findHeader, hasWidth, isBlank } from './findHeader';

/** On a tie, the one that is rarer in ordinary text wins. */
const DELIMITERS = ['\t', ';', '|', ','];

const DECIMAL_COMMA = /^\s*-?[\d.]+(,\d+)?\s*$/;

export interface Head {
  readonly text: string;
  /** True if it is the whole file. */
  readonly isComplete: boolean;
  /** The line of the file on which it starts. */
  readonly firstLine: number;
}

/** How the first lines read with one delimiter. */
export interface Layout {
  readonly dialect: Dialect;
  /** The rows that are not blank, up to the first one that cannot be split. */
  readonly rows: readonly TextRow[];
  readonly isBroken: boolean;
  /** How many rows stand above the header. */
  readonly titles: number;
  readonly width: number;
  /** The share of rows that are as wide as the header. */
  readonly agreement: number;
  /** Another delimiter that fits equally well. */
  readonly rival?: string | undefined;
}

export function splitHead(head: Head, dialect: Dialect): Pick<Layout, 'rows' | 'isBroken'> {
  const rows: TextRow[] = [];
  const splitter = new CellSplitter(dialect, head.firstLine, {
    onRow: (row) => isBlank(row) || rows.push(row),
    onBrokenRow({ problem }) {
      throw new ReadError(problem);
    },
  });
  try {
    splitter.write(head.text);
    if (head.isComplete) splitter.end();
    return { rows, isBroken: false };
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return { rows, isBroken: true };
  }
}

function tryDelimiter(head: Head, setting: CSVSetting, delimiter: string): Layout {
  const { quote = '"', escape, comment, ragged } = setting;
  const dialect = { delimiter, quote, escape: escape === quote ? undefined : escape, comment };
  const { rows, isBroken } = splitHead(head, dialect);
  const titles = findHeader(rows, ragged);
  const table = rows.slice(titles);
  const width = table[0]?.cells.length ?? 1;
  const agreeing = table.filter((row) => hasWidth(row, width)).length;
  const agreement = agreeing / (table.length + (isBroken ? 1 : 0));
  return { dialect, rows, isBroken, titles, width, agreement };
}

/** Where the header has no delimiter, commas below it are decimal marks or else a mistake. */
function hasDecimalCommas({ rows }: Layout): boolean {
  const areNumbers = rows.slice(1).every(({ cells }) => DECIMAL_COMMA.test(cells.join()));
  return areNumbers && rows.some(({ cells }) => cells.length > 1);
}

/** The layout with the delimiter that was given, or else with the one that makes a table of the first lines. */
export function findLayout(head: Head, setting: CSVSetting): Layout {
  if (setting.delimiter) return tryDelimiter(head, setting, setting.delimiter);
  const trials = DELIMITERS.map((delimiter) => tryDelimiter(head, setting, delimiter));
  // Skipping a title is a guess, so most of the rows have to confirm it.
  const tables = trials.filter(
    ({ width, titles, agreement }) => width > 1 && (!titles || agreement > 0.5),
  );
  const score = ({ agreement, titles }: Layout): number => agreement - (titles ? 0.25 : 0);
  const [best, second] = tables.sort((a, b) => score(b) - score(a) || b.width - a.width);
  if (!best) return tryDelimiter(head, setting, hasDecimalCommas(trials.at(-1)!) ? ';' : ',');
  const isTie = second && score(second) === score(best) && second.width === best.width;
  return { ...best, rival: isTie ? second.dialect.delimiter : undefined };
}
