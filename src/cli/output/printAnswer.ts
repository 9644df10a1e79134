import type { Format } from '../call/Call';
import { isRecord, type Row } from '../call/Row';
import { type Answer, inOrder, loadTables, viewFor } from './Answer';
import { jsonWriter } from './jsonText';
import { printCSV } from './printCSV';
import type { Printer } from './Printer';
import { ShapeSampler } from './ShapeSampler';

/** The smallest width that `toText` accepts. */
const NARROWEST = 20;

function lineWriter({ headers, order }: Answer): (row: Row) => string {
  // JavaScript objects list numeric keys first, so the order of the CSV file has to be restored.
  if (headers || !order?.some((key) => /^\d+$/.test(key))) return jsonWriter(headers);
  return (row) => jsonWriter(isRecord(row) ? inOrder(Object.keys(row), order) : undefined)(row);
}

async function printJSONLines(answer: Answer, printer: Printer): Promise<void> {
  const lineOf = lineWriter(answer);
  await answer.rows.reduce<unknown>((_, row) => printer.print(`${lineOf(row)}\n`), undefined);
}

async function printJSON(answer: Answer, printer: Printer): Promise<void> {
  const lineOf = lineWriter(answer);
  let count = 0;
  await answer.rows.reduce<unknown>(
    (_, row) => printer.print(`${count++ ? ',' : '['}\n  ${lineOf(row)}`),
    undefined,
  );
  await printer.print(count ? '\n]\n' : '[]\n');
}

async function printTable(answer: Answer, printer: Printer, format: Format): Promise<void> {
  const rows = await answer.rows.collect();
  const view = await viewFor(answer, rows);
  const { toText, toMarkdown, toHTML } = await loadTables();
  const { columns } = process.stdout;
  const text =
    format === 'table'
      ? toText(view, rows, { maxWidth: columns ? Math.max(columns, NARROWEST) : undefined })
      : (format === 'html' ? toHTML : toMarkdown)(view, rows);
  await printer.print(text && `${text.trimEnd()}\n`);
}

const PRINTERS: Record<Format, typeof printTable> = {
  jsonl: printJSONLines,
  json: printJSON,
  csv: printCSV,
  table: printTable,
  markdown: printTable,
  html: printTable,
};

export const printAnswer = (answer: Answer, printer: Printer, format: Format): Promise<void> =>
  PRINTERS[format](answer, printer, format);

export async function printShape({ rows, headers }: Answer, printer: Printer): Promise<void> {
  const sampler = new ShapeSampler();
  const shown = (row: Row): Row =>
    headers
      ? Object.fromEntries(Object.entries(row!).filter(([key]) => headers.includes(key)))
      : row;
  await rows.reduce<unknown>((_, row) => sampler.add(shown(row)), undefined);
  await printer.print(`${JSON.stringify(sampler.shape, null, 2)}\n`);
}
