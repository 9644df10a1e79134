// Signs in the first lines that a file is not read as its user expects.
import { clip, quote } from '../../../core/values/show';
import type { Notice } from '../../../internal/messages/Notice';
import { ReadError } from '../input/ReadError';
import type { TextRow } from './CellSplitter';
import { hasHeaderRow, type CSVSetting } from './CSVSetting';
import { isData, isFilled, isNumberOrDay } from './findHeader';
import { findLayout, type Head, type Layout } from './findLayout';

const OTHER_CONTENT: readonly (readonly [start: RegExp, problem: string])[] = [
  [
    /^\s*<(!doctype|html|\?xml|head|body|!--)/i,
    'This is HTML or XML, such as a login page, and not CSV. Check where it came from.',
  ],
  [
    /^HTTP\/[\d.]+ \d{3}\b/,
    'This starts with the headers of an HTTP response. Fetch the body alone; with curl, leave out -i.',
  ],
  [
    /^\s*(\[\s*)?\{\s*"[^"\r\n]*"\s*:/,
    'This is JSON, and not CSV. Read it as JSON, or check where it came from.',
  ],
];

export function checkIsCSV({ text, firstLine }: Head): void {
  const found = OTHER_CONTENT.find(([start]) => start.test(text));
  if (found) throw new ReadError(found[1], firstLine);
}

const shown = ({ cells }: TextRow, delimiter: string): string =>
  quote(clip(cells.filter(Boolean).join(delimiter), 60));

function noteOnDelimiter(head: Head, setting: CSVSetting, layout: Layout): Notice | undefined {
  const { delimiter } = layout.dialect;
  if (layout.rival)
    return {
      problem: `Both ${quote(delimiter)} and ${quote(layout.rival)} would make a table of this, and the first is used.`,
      option: { hint: 'To choose', name: 'delimiter', value: delimiter },
    };
  if (!setting.delimiter || !hasHeaderRow(setting) || layout.width > 1) return undefined;
  const found = findLayout(head, { ...setting, delimiter: undefined });
  if (found.width === 1 || found.titles || found.agreement < 1) return undefined;
  return {
    problem: `The input is not separated by ${quote(delimiter)}, so each line is read as one cell.`,
    option: { hint: 'To split it', name: 'delimiter', value: found.dialect.delimiter },
  };
}

/** The numbers in a header such as `team,1,2,3`. */
function isCounting(cells: readonly string[]): boolean {
  const [first, second, ...rest] = cells.map(Number);
  const step = second! - first!;
  return (
    rest.length > 0 && step > 0 && rest.every((number, i) => number === second! + step * (i + 1))
  );
}

const kindOfCell = (cell: string): string =>
  !isNumberOrDay(cell) ? 'text' : /\d[-/:]\d|\.\d+\./.test(cell) ? 'date' : 'number';

/** True if the first row has a number or a date wherever the rows below it do. */
function startsWithData([first, ...rest]: readonly TextRow[]): boolean {
  const { cells } = first!;
  const kinds = cells.map((_, i) => {
    const below = new Set(
      rest
        .map((row) => row.cells[i] ?? '')
        .filter(isFilled)
        .map(kindOfCell),
    );
    return below.size === 1 ? [...below][0] : 'text';
  });
  const typed = cells.filter((cell, i) => kinds[i] !== 'text' && isFilled(cell));
  const areAlike = cells.every(
    (cell, i) => kinds[i] === 'text' || !isFilled(cell) || kindOfCell(cell) === kinds[i],
  );
  return areAlike && typed.some(isData) && (typed.length === cells.length || !isCounting(typed));
}

function noteOnHeader(setting: CSVSetting, { rows, titles, dialect }: Layout): Notice | undefined {
  if (!hasHeaderRow(setting) || setting.skip !== undefined || !rows.length) return undefined;
  const { line } = rows[titles]!;
  const first = shown(rows[0]!, dialect.delimiter);
  if (titles)
    return {
      problem: `This is taken as the header, and the title above it is skipped: ${first}.`,
      line,
      option: { hint: 'To choose the header', name: 'skip', value: line - 1 },
    };
  if (setting.header || !startsWithData(rows)) return undefined;
  return {
    problem: `This is taken as the header, but it looks like data: ${first}.`,
    line,
    option: { hint: 'If the file has no header', name: 'header', value: 'none' },
  };
}

/** A comment that happens to have as many cells as the other rows causes no error. */
function noteOnComment(
  setting: CSVSetting,
  { rows, titles, width, dialect }: Layout,
): Notice | undefined {
  if (setting.comment !== undefined || setting.header === false) return undefined;
  const table = rows.slice(setting.skip === undefined ? titles : 1);
  const marked = table.filter(({ cells }) => cells[0]!.startsWith('#'));
  const comment = marked.find(
    (row) => /^#+ +\S/.test(row.cells[0]!) && (setting.ragged || row.cells.length === width),
  );
  // Above numbers, a line such as `# x,y` is the only header that there is.
  const isHeader = comment === table[0] && table[1]?.cells.some(isData);
  if (!comment || isHeader || 2 * marked.length > table.length) return undefined;
  return {
    problem: `This looks like a comment, but is read as part of the table: ${shown(comment, dialect.delimiter)}.`,
    line: comment.line,
    option: { hint: 'To skip such lines', name: 'comment', value: '#' },
  };
}

const TOTAL_LABEL = /^\s*((grand )?totals?|sum|summe|gesamt):?\s*$/i;

/** A spreadsheet's last row often adds up the others, and would double every sum. */
export const noteOnLastRow = ({ cells, line }: TextRow): Notice | undefined =>
  TOTAL_LABEL.test(cells.find(isFilled) ?? '') && cells.some(isNumberOrDay)
    ? {
        problem:
          'This last row looks like the total of the others, but is read as data. Leave it out of any sum.',
        line,
        isRemark: true,
      }
    : undefined;

export const layoutNotes = (head: Head, setting: CSVSetting, layout: Layout): Notice[] =>
  [
    noteOnDelimiter(head, setting, layout),
    noteOnHeader(setting, layout),
    noteOnComment(setting, layout),
  ].filter((note) => note !== undefined);
