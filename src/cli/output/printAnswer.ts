import { cellText } from '../../modules/table/cellText';
import type { Format } from '../call/Call';
import type { Row } from '../call/Row';
import { inertLine } from '../call/terminalText';
import { flatEntries, printEach, type Answer, type Destination } from './Answer';
import { jsonWriter } from './jsonText';
import { printDelimited } from './printDelimited';
import type { Printer } from './Printer';
import { printTable } from './printTable';
import { ShapeSampler } from './ShapeSampler';

/** One long name should not push all the values to the right. */
const WIDEST_NAME = 40;

function printJSONLines(answer: Answer, { printer }: Destination): Promise<void> {
  const lineOf = jsonWriter(answer);
  return printEach(answer.rows, printer, (row) => `${lineOf(row)}\n`);
}

async function printJSON(answer: Answer, { printer }: Destination): Promise<void> {
  const lineOf = jsonWriter(answer);
  let count = 0;
  await printEach(answer.rows, printer, (row) => `${count++ ? ',' : '['}\n  ${lineOf(row)}`);
  await printer.print(count ? '\n]\n' : '[]\n');
}

/** One field to a line, with an empty line between rows. */
function printVertical(answer: Answer, { printer }: Destination): Promise<void> {
  let count = 0;
  return printEach(answer.rows, printer, (row) => {
    const entries = flatEntries(answer, row).map(
      ([name, value]) => [inertLine(name), inertLine(cellText(value))] as const,
    );
    const width = entries.reduce(
      (most, [name]) => Math.max(most, Math.min(name.length, WIDEST_NAME)),
      0,
    );
    const lines = entries.map(
      ([name, text]) => `${text ? `${name.padEnd(width)}  ${text}` : name}\n`,
    );
    return (count++ ? '\n' : '') + lines.join('');
  });
}

const PRINTERS: Record<Format, typeof printTable> = {
  jsonl: printJSONLines,
  json: printJSON,
  csv: printDelimited,
  tsv: printDelimited,
  raw: printDelimited,
  vertical: printVertical,
  table: printTable,
  markdown: printTable,
  html: printTable,
};

export function printAnswer(answer: Answer, destination: Destination): Promise<void> {
  const format = destination.format ?? (destination.printer.isTerminal ? 'table' : 'jsonl');
  return PRINTERS[format](answer, { ...destination, format });
}

export async function printShape({ rows, headers }: Answer, printer: Printer): Promise<void> {
  const sampler = new ShapeSampler();
  const shown = (row: Row): Row =>
    headers
      ? Object.fromEntries(Object.entries(row!).filter(([key]) => headers.includes(key)))
      : row;
  await rows.reduce<unknown>((_, row) => sampler.add(shown(row)), undefined);
  await printer.print(`${JSON.stringify(sampler.shape, null, 2)}\n`);
}
