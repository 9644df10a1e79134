import { checkOptions } from '../../core/values/errors';
import { TABLE_HOOKS, type TableHooks } from '../../internal/messages/tableHooks';
import { wholeNumberFrom } from '../../internal/steps/optionRules';
import { cellText, isDecimalText, isNumber, visibleLines } from './cellText';
import { cutToWidth, displayWidth, pad } from './displayWidth';
import { fitWidths, gridWidth, NARROWEST_GRID, readableWidth } from './fitWidths';
import { columnsNote, rowsNote } from './gridNotes';
import { readTable, ROW_LIMIT, type RowLimit, type TableView } from './readTable';
import { distinctWidth, shortenHeader } from './shortHeaders';
import { tableOf, type BareRows } from './tableOf';

interface TextOptions extends RowLimit {
  /** No line is wider than this, such as `process.stdout.columns`. Long text is cut, and columns that do not fit are left out. */
  readonly maxWidth?: number | undefined;
}

interface Cell {
  readonly lines: readonly string[];
  readonly width: number;
  readonly toRight: boolean;
  /** A number would be misread if it were cut. */
  readonly isNumeric: boolean;
}

const TAB = '    ';
const ISO_DAY_FIRST = /^\d{4}-\d\d-\d\d($|[T ]\d\d:\d\d)/;
/** A time is cut no shorter than `2024-03-01T10:00…`. */
const SHORTEST_TIME = 17;

/** A little under V8's longest string. */
const MAX_LENGTH = 500_000_000;
/** The top, the bottom, the one under the head, and two notes. */
const FRAME_LINES = 5;

function toCell(value: unknown, toRight: boolean, maxWidth: number): Cell {
  const text = cellText(value);
  const lines = visibleLines(text.replaceAll('\t', TAB));
  const width = lines.reduce((widest, line) => Math.max(widest, displayWidth(line, maxWidth)), 0);
  return {
    lines,
    width,
    toRight,
    isNumeric: isNumber(value) || isDecimalText(text),
  };
}

/** A number that is wider than the whole grid goes on in the next line. */
function folded(cell: Cell, width: number): Cell {
  if (!cell.isNumeric || cell.width <= width) return cell;
  return { ...cell, lines: cell.lines[0]!.match(new RegExp(`.{1,${width}}`, 'g'))! };
}

const leastWidthOf = ({ lines, width, isNumeric }: Cell, readable: number): number =>
  isNumeric
    ? width
    : Math.min(width, ISO_DAY_FIRST.test(lines[0]!) ? Math.max(readable, SHORTEST_TIME) : readable);

function widthsFor(
  head: readonly Cell[],
  body: readonly (readonly Cell[])[],
  maxWidth: number,
  { widths: earlier }: TableHooks,
): readonly number[] {
  const headers = head.map(({ lines }) => lines[0]!);
  const readable = readableWidth(maxWidth);
  const widest = (column: number, widthOf: (cell: Cell) => number): number =>
    body.reduce((most, cells) => Math.max(most, widthOf(cells[column]!)), 0);
  const natural = head.map(({ width }, column) =>
    Math.max(
      width,
      widest(column, (cell) => cell.width),
      earlier?.get(headers[column]!)?.natural ?? 0,
    ),
  );

  function leastOf(column: number): number {
    const header = headers[column]!;
    const { width } = head[column]!;
    return Math.max(
      distinctWidth(header, headers, Math.min(width, readable), Math.min(width, maxWidth)),
      widest(column, (cell) => leastWidthOf(cell, readable)),
      earlier?.get(header)?.least ?? 0,
    );
  }
  headers.forEach((header, column) =>
    earlier?.set(header, { natural: natural[column]!, least: leastOf(column) }),
  );
  return fitWidths(natural, leastOf, maxWidth);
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

  const hooks = (options as { [TABLE_HOOKS]?: TableHooks })[TABLE_HOOKS] ?? {};
  const wholeHead = view.headers.map((header, column) =>
    toCell(header, numeric[column]!, maxWidth),
  );
  const body = tuples.map((tuple) =>
    tuple.map((value, column) => toCell(value, numeric[column]! || isNumber(value), maxWidth)),
  );
  const widths = widthsFor(wholeHead, body, maxWidth, hooks);
  const head = widths.map((width, column): Cell => {
    const cell = wholeHead[column]!;
    if (cell.width <= width) return cell;
    const lines = cell.lines.map((line) => shortenHeader(line, width));
    return { ...cell, lines, width: displayWidth(lines[0]!) };
  });
  for (const cells of body) cells[0] = folded(cells[0]!, widths[0]!);
  const rule = ([left, cross, right]: string): string =>
    left + widths.map((width) => '─'.repeat(width + 2)).join(cross) + right;

  const divider = `${rule('├┼┤')}\n`;
  // If any row takes several lines, a horizontal rule is needed to show where each row starts.
  const hasTallRows = body.some((cells) => heightOf(cells, widths) > 1);
  const lineCount = [head, ...body].reduce(
    (count, cells) => count + heightOf(cells, widths),
    FRAME_LINES,
  );
  checkSize(lineCount + (hasTallRows ? body.length : 0), gridWidth(widths));
  const rows = body.map((cells) => drawRow(cells, widths)).join(hasTallRows ? divider : '');
  const leftOut = wholeHead.slice(widths.length).map(({ lines }) => lines[0]!);
  return (
    `${rule('┌┬┐')}\n${drawRow(head, widths)}${rows && divider}${rows}${rule('└┴┘')}` +
    rowsNote(rowsLeftOut, gridWidth(widths), maxWidth) +
    columnsNote(
      leftOut,
      hooks.advice ?? 'Raise maxWidth, or choose fewer columns.',
      gridWidth(widths),
    )
  );
}
