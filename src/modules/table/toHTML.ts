import { checkOptions } from '../../core/values/errors';
import { cellText, visibleLines } from './cellText';
import { leftOutNote, readTable, ROW_LIMIT, type RowLimit, type TableView } from './readTable';
import { type BareRows, tableOf } from './tableOf';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

const escape = (value: unknown): string =>
  visibleLines(cellText(value))
    .map((line) => line.replace(/[&<>"']/g, (character) => ENTITIES[character]!))
    .join('<br>');

const section = (tag: string, rows: readonly string[]): string =>
  `  <${tag}>\n${rows.map((cells) => `    <tr>${cells}</tr>\n`).join('')}  </${tag}>\n`;

/**
 * A `<table>` with a head and a body, escaped and unstyled.
 *
 * @example
 * toHTML(SView(F.a), [{ a: '<b>' }]).includes('<td>&lt;b&gt;</td>'); // => true
 */
export function toHTML(rows: BareRows, options?: RowLimit): string;
export function toHTML<Row>(
  view: TableView<Row>,
  data: Iterable<NoInfer<Row>>,
  options?: RowLimit,
): string;
export function toHTML(...args: unknown[]): string {
  const [view, data, options] = tableOf<RowLimit>('toHTML()', args);
  checkOptions('toHTML()', options, ROW_LIMIT);
  const { tuples, rowsLeftOut } = readTable('toHTML()', view, data, options.maxRows);
  const head = view.headers.map((header) => `<th scope="col">${escape(header)}</th>`).join('');
  const body = tuples.map((tuple) => tuple.map((value) => `<td>${escape(value)}</td>`).join(''));
  const note = `<td colspan="${view.headers.length}">${leftOutNote(rowsLeftOut, 'row')}</td>`;
  const foot = rowsLeftOut ? section('tfoot', [note]) : '';
  return `<table>\n${section('thead', [head])}${section('tbody', body)}${foot}</table>`;
}
