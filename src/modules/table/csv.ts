import { checkRows, type Rows } from '../../core/values/arguments';
import { isIterable } from '../../core/values/kinds';
import { closingWithGenerator } from '../../internal/streams/closing';
import { createWriter, type CSVOptions, type LineWriter } from './csvWriter';
import { checkSyncRows, type TableView } from './readTable';
import { tableOf, type BareRows } from './tableOf';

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
