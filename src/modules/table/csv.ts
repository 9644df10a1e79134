import { dsvFormat } from 'd3-dsv';
import { checkRows, type Rows } from '../../core/values/arguments';
import { BOOLEAN, checkOptions, type OptionRule } from '../../core/values/errors';
import { isIterable } from '../../core/values/kinds';
import { numbered } from '../../core/values/rowErrors';
import { closingWithGenerator } from '../../internal/streams/closing';
import { cellText, isDecimalText, isNumber } from './cellText';
import { holdsFormula, isFormula } from './formulas';
import { checkSyncRows, type TableView } from './readTable';
import { tableOf, type BareRows } from './tableOf';

interface CSVOptions {
  /** One character. Default `','`, or `';'` with a decimal comma. */
  readonly delimiter?: string | undefined;
  /** The decimal mark of numbers and of their text. Spreadsheets in much of Europe expect `','`. */
  readonly decimal?: '.' | ',' | undefined;
  /** Whether the first line holds the headers. Default `true`. */
  readonly header?: boolean | undefined;
  /** Starts with a byte-order mark, by which Excel knows UTF-8. Default `false`. */
  readonly bom?: boolean | undefined;
  /** Puts `'` before text that a spreadsheet would run as a formula. Default `true`. */
  readonly escapeFormulas?: boolean | undefined;
}

const OPTIONS: Record<keyof CSVOptions, OptionRule> = {
  delimiter: [
    'one character such as "," ";" "|" or a tab, and no part of a number or of quoting',
    (value) => typeof value === 'string' && /^[^a-z\d"'.+\-\\\]\r\n]$/i.test(value),
  ],
  decimal: ['"." or ","', (value) => value === '.' || value === ','],
  header: BOOLEAN,
  bom: BOOLEAN,
  escapeFormulas: BOOLEAN,
};

interface LineWriter<Row> {
  /** The byte-order mark and the header line, as far as they are wanted. */
  readonly opening: string;
  line(row: Row): string;
}

function createWriter<Row>(
  who: string,
  view: TableView<Row>,
  options: CSVOptions,
): LineWriter<Row> {
  checkOptions(who, options, OPTIONS);
  const { decimal = '.', header = true, bom = false, escapeFormulas = true } = options;
  const { delimiter = decimal === ',' ? ';' : ',' } = options;
  const { formatValue } = dsvFormat(delimiter);

  function textField(text: string): string {
    if (!escapeFormulas) return formatValue(text);
    const inert = isFormula(text) ? `'${text}` : text;
    return holdsFormula(text) ? `"${inert.replaceAll('"', '""')}"` : formatValue(inert);
  }

  function field(value: unknown): string {
    const text = cellText(value);
    if (!isNumber(value) && !isDecimalText(text)) return textField(text);
    return decimal === '.' ? text : formatValue(text.replace('.', decimal));
  }
  // Readers skip a line with nothing but delimiters, so in such a row the first field is quoted.
  function record(fields: readonly string[]): string {
    const line = fields.join(delimiter);
    return fields.length ? `${line.length < fields.length ? '""' : ''}${line}\r\n` : '';
  }

  return {
    opening: (bom ? '\uFEFF' : '') + (header ? record(view.headers.map(textField)) : ''),
    line: numbered((row) => record(view.row(row).map(field))),
  };
}

function* writeSync<Row>(
  { opening, line }: LineWriter<Row>,
  rows: Iterable<Row>,
): Generator<string> {
  let isAtHeader = true;
  try {
    if (opening) yield opening;
    isAtHeader = false;
  } finally {
    // Until the loop below has started, nothing else would close the rows.
    if (isAtHeader) rows[Symbol.iterator]().return?.();
  }
  for (const row of rows) yield line(row);
}

async function* writeAsync<Row>(
  { opening, line }: LineWriter<Row>,
  rows: AsyncIterable<Row>,
): AsyncGenerator<string> {
  if (opening) yield opening;
  for await (const row of rows) yield line(row);
}

/**
 * CSV as RFC 4180 has it, with formulas neutralised.
 *
 * @example
 * toCSV(SView(F.a, F.b), [{ a: '=3*3', b: -8 }]); // => "a,b\r\n'=3*3,-8\r\n"
 */
export function toCSV(rows: BareRows, options?: CSVOptions): string;
export function toCSV<Row>(
  view: TableView<Row>,
  data: Iterable<NoInfer<Row>>,
  options?: CSVOptions,
): string;
export function toCSV(...args: unknown[]): string {
  const [view, data, options] = tableOf<CSVOptions>('toCSV()', args);
  const { opening, line } = createWriter('toCSV()', view, options);
  checkSyncRows('toCSV()', data);
  let text = opening;
  for (const row of data) text += line(row);
  return text;
}

/**
 * The text of `toCSV`, one record at a time, for `stream.pipeline`. Async rows give async lines.
 *
 * @example
 * [...csvLines(SView(F.a), [{ a: 1 }])]; // => ['a\r\n', '1\r\n']
 */
export function csvLines(rows: BareRows, options?: CSVOptions): IterableIterator<string>;
export function csvLines<Row>(
  view: TableView<Row>,
  data: Iterable<NoInfer<Row>>,
  options?: CSVOptions,
): IterableIterator<string>;
export function csvLines<Row>(
  view: TableView<Row>,
  data: AsyncIterable<NoInfer<Row>>,
  options?: CSVOptions,
): AsyncIterableIterator<string>;
export function csvLines(...args: unknown[]): Rows<string> {
  const [view, data, options] = tableOf<CSVOptions>('csvLines()', args);
  const writer = createWriter('csvLines()', view, options);
  checkRows('csvLines()', data);
  return isIterable(data)
    ? writeSync(writer, data)
    : closingWithGenerator(data, (rows) => writeAsync(writer, rows));
}
