import { checkOptions } from '../../core/values/errors';
import { cellText, visibleLines } from './cellText';
import { displayWidth, pad } from './displayWidth';
import { leftOutNote, readTable, ROW_LIMIT, type RowLimit, type TableView } from './readTable';
import { type BareRows, tableOf } from './tableOf';

/** One long cell should not stretch the source of every row. */
const MAX_PADDED_WIDTH = 40;
const SHORTEST_RULE = 3;

const MARKUP = /[\\`*[\]<>|&~$]|(?<![a-z\d])_|_(?![a-z\d])/gi;
/** GitHub would turn these into links, and inside a link it shows our backslashes. */
const AUTOLINK = /:(?=\/\/)|(?<=www)\./gi;

const toEntity = (character: string): string => `&#${character.charCodeAt(0)};`;

const escape = (value: unknown): string =>
  visibleLines(cellText(value))
    .map((line) => line.replace(MARKUP, '\\$&').replace(AUTOLINK, '\\$&'))
    .join('<br>')
    // A parser trims the cell.
    .replace(/^\s|\s$/g, toEntity);

/**
 * A GitHub table, in which each cell renders as its text.
 *
 * @example
 * toMarkdown(SView(F.a), [{ a: '*' }]); // => '| a   |\n| --- |\n| \\*  |'
 */
export function toMarkdown(rows: BareRows, options?: RowLimit): string;
export function toMarkdown<Row>(
  view: TableView<Row>,
  data: Iterable<NoInfer<Row>>,
  options?: RowLimit,
): string;
export function toMarkdown(...args: unknown[]): string {
  const [view, data, options] = tableOf<RowLimit>('toMarkdown()', args);
  checkOptions('toMarkdown()', options, ROW_LIMIT);
  const { tuples, numeric, rowsLeftOut } = readTable('toMarkdown()', view, data, options.maxRows);
  if (view.headers.length === 0) return '';

  const rows = [view.headers, ...tuples].map((values) => values.map(escape));
  const widths = numeric.map((_, column) => {
    const widest = rows.reduce(
      (most, row) => Math.max(most, displayWidth(row[column]!, MAX_PADDED_WIDTH)),
      SHORTEST_RULE,
    );
    return Math.min(widest, MAX_PADDED_WIDTH);
  });
  rows.splice(
    1,
    0,
    widths.map((width, column) => (numeric[column] ? ':' : '').padStart(width, '-')),
  );
  const lines = rows.map(
    (row) =>
      `| ${row.map((text, column) => pad(text, widths[column]!, numeric[column]!)).join(' | ')} |`,
  );
  return lines.join('\n') + (rowsLeftOut ? `\n\n${leftOutNote(rowsLeftOut, 'row')}` : '');
}
