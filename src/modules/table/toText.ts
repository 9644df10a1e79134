import { checkOptions } from '../../core/values/errors';
import { wholeNumberFrom } from '../../internal/steps/optionRules';
import { cellText, isNumber, visibleLines } from './cellText';
import { cutToWidth, displayWidth, pad } from './displayWidth';
import { fitWidths, gridWidth, NARROWEST_GRID } from './fitWidths';
import { leftOutNote, readTable, ROW_LIMIT, type RowLimit, type TableView } from './readTable';
import { type BareRows, tableOf } from './tableOf';

interface TextOptions extends RowLimit {
  /** Cuts the widest columns so that no line is wider: `process.stdout.columns`. */
  readonly maxWidth?: number | undefined;
}

interface Cell {
  readonly lines: readonly string[];
  readonly width: number;
  readonly toRight: boolean;
}

const TAB = '    ';

/** A little under V8's longest string. */
const MAX_LENGTH = 500_000_000;
/** The top, the bottom, the one under the head, and two notes. */
const FRAME_LINES = 5;

function toCell(value: unknown, toRight: boolean, maxWidth: number): Cell {
  const lines = visibleLines(cellText(value).replaceAll('\t', TAB));
  const width = lines.reduce((widest, line) => Math.max(widest, displayWidth(line, maxWidth)), 0);
  return { lines, width, toRight };
}

function drawLine({ lines, width: natural, toRight }: Cell, index: number, width: number): string {
  const line = lines[index] ?? '';
  const used = lines.length === 1 && index === 0 ? natural : displayWidth(line, width);
  return used > width
    ? pad(cutToWidth(line, width), width, toRight)
    : pad(line, width, toRight, used);
}

const heightOf = (cells: readonly Cell[], widths: readonly number[]): number =>
  widths.reduce((most, _, column) => Math.max(most, cells[column]!.lines.length), 1);

function checkSize(lineCount: number, width: number): void {
  if (lineCount * (width + 1) <= MAX_LENGTH) return;
  throw new RangeError(
    `toText() would draw ${lineCount} lines of ${width} characters, which is more than a string holds. Set maxWidth or maxRows.`,
  );
}

function drawRow(cells: readonly Cell[], widths: readonly number[]): string {
  const height = heightOf(cells, widths);
  let text = '';
  for (let index = 0; index < height; index++) {
    const parts = widths.map((width, column) => drawLine(cells[column]!, index, width));
    text += `│ ${parts.join(' │ ')} │\n`;
  }
  return text;
}

/**
 * A ruled grid for a terminal. With no view, there is a column for every path in the rows.
 *
 * @example
 * toText(SView(F.n), [{ n: 12 }]).split('\n');
 * // => ['┌────┐', '│  n │', '├────┤', '│ 12 │', '└────┘']
 */
export function toText(rows: BareRows, options?: TextOptions): string;
export function toText<Row>(
  view: TableView<Row>,
  data: Iterable<NoInfer<Row>>,
  options?: TextOptions,
): string;
export function toText(...args: unknown[]): string {
  const [view, data, options] = tableOf<TextOptions>('toText()', args);
  checkOptions('toText()', options, { maxWidth: wholeNumberFrom(NARROWEST_GRID), ...ROW_LIMIT });
  const { maxWidth = Infinity, maxRows } = options;
  const { tuples, numeric, rowsLeftOut } = readTable('toText()', view, data, maxRows);
  if (view.headers.length === 0) return '';

  const head = view.headers.map((header, column) => toCell(header, numeric[column]!, maxWidth));
  const body = tuples.map((tuple) =>
    tuple.map((value, column) => toCell(value, numeric[column]! || isNumber(value), maxWidth)),
  );
  const natural = head.map(({ width }, column) =>
    body.reduce((widest, cells) => Math.max(widest, cells[column]!.width), width),
  );
  const widths = fitWidths(natural, maxWidth);
  const rule = ([left, cross, right]: string): string =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(cross) + right;

  const divider = `${rule('├┼┤')}\n`;
  // If any row takes several lines, a horizontal rule is needed to show where each row starts.
  const hasTallRows = body.some((cells) => cells.some(({ lines }) => lines.length > 1));
  const lineCount = [head, ...body].reduce(
    (count, cells) => count + heightOf(cells, widths),
    FRAME_LINES,
  );
  checkSize(lineCount + (hasTallRows ? body.length : 0), gridWidth(widths));
  const rows = body.map((cells) => drawRow(cells, widths)).join(hasTallRows ? divider : '');
  const note = (count: number, noun: 'row' | 'column'): string => {
    const text = leftOutNote(count, noun);
    const fitting = text.length > maxWidth ? `+${count} ${noun}s`.slice(0, maxWidth) : text;
    return count ? `\n${fitting.padEnd(gridWidth(widths))}` : '';
  };
  return (
    `${rule('┌┬┐')}\n${drawRow(head, widths)}${rows && divider}${rows}${rule('└┴┘')}` +
    note(rowsLeftOut, 'row') +
    note(natural.length - widths.length, 'column')
  );
}
