// CSV, TSV and raw values: the formats that fix their columns first, and then stream.
import { CSV_LINE } from '../../internal/parsing/readerHooks';
import { cellText } from '../../modules/table/cellText';
import { createWriter, type LineWriter } from '../../modules/table/csvWriter';
import { BAD_DATA, Failure } from '../call/Failure';
import type { Tally } from '../call/Reporter';
import { counted, shownValue, type Row } from '../call/Row';
import { bytesOf, SAMPLE_BYTES, SAMPLE_SIZE } from '../input/SampledRows';
import {
  printEach,
  rowWithKeys,
  viewFor,
  type Answer,
  type Destination,
  type View,
} from './Answer';
import { KnownKeys } from './KnownKeys';

function lossOf(path: readonly string[], rowNumber: number): Failure {
  const part = path.length ? `the key ${path.join('.')}` : 'a bare value';
  return new Failure(
    `Row ${rowNumber} of the output has ${part}, which is not among the columns that were already written. Name the columns with --select, or use --to jsonl`,
    BAD_DATA,
  );
}

function rawWriter(view: View, { reporter }: Destination): LineWriter<Row> {
  const split: Tally = {
    count: 0,
    describe: (count) =>
      `--raw: ${counted(count, 'value')} held a tab or a line break, which looks like the end of a column or a row. For quotes around those, use --to tsv`,
  };
  const textOf = (value: unknown): string => {
    const text = cellText(value);
    if (view.headers.length > 1 && /[\t\n]/.test(text)) reporter.add(split);
    return text;
  };
  return { opening: '', line: (row) => `${view.row(row).map(textOf).join('\t')}\n` };
}

function lineWriter(view: View, destination: Destination): LineWriter<Row> {
  const { format, guardsFormulas, reporter } = destination;
  if (format === 'raw') return rawWriter(view, destination);
  let first: string | undefined;
  const guarded: Tally = {
    count: 0,
    describe: (count) =>
      `${counted(count, 'cell')} such as ${shownValue(first)} got a ' in front, since a spreadsheet would run it as a formula. To leave such cells as they are, add --verbatim`,
  };
  const options = { delimiter: format === 'tsv' ? '\t' : ',', escapeFormulas: guardsFormulas };
  const { opening, line } = createWriter('--to', view, options, (text) => {
    first ??= text;
    reporter.add(guarded);
  });
  const withLineFeed = (text: string): string => text && `${text.slice(0, -2)}\n`;
  return format === 'tsv'
    ? { opening: withLineFeed(opening), line: (row) => withLineFeed(line(row)) }
    : { opening, line };
}

export async function printDelimited(answer: Answer, destination: Destination): Promise<void> {
  const { printer } = destination;
  const { headers } = answer;
  if (headers) {
    const { opening, line } = lineWriter(await viewFor(answer, []), destination);
    await printer.print(opening);
    return printEach(answer.rows, printer, (row) => {
      const unchanged = (row as { [CSV_LINE]?: string })[CSV_LINE];
      return unchanged === undefined ? line(row) : `${unchanged}\r\n`;
    });
  }

  // The columns are inferred from the first rows.
  const rest = answer.rows[Symbol.asyncIterator]();
  const sample: Row[] = [];
  for (
    let bytes = 0;
    sample.length < SAMPLE_SIZE && bytes < SAMPLE_BYTES;
    bytes += bytesOf(sample.at(-1))
  ) {
    const { done, value } = await rest.next();
    if (done) break;
    sample.push(value);
  }
  const known = new KnownKeys();
  for (const row of [...rowWithKeys(answer.order), ...sample]) known.add(row);
  const { opening, line } = lineWriter(await viewFor(answer, sample), destination);
  await printer.print(opening + sample.map(line).join(''));
  let count = sample.length;
  for await (const row of { [Symbol.asyncIterator]: () => rest }) {
    const lost = known.firstLost(row);
    if (lost) throw lossOf(lost, count + 1);
    count++;
    const drained = printer.print(line(row));
    if (drained) await drained;
  }
}
