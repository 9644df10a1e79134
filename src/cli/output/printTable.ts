import { TABLE_HOOKS, type TableHooks } from '../../internal/messages/tableHooks';
import { BAD_DATA, Failure } from '../call/Failure';
import { checkHeap } from '../call/heap';
import type { Row } from '../call/Row';
import {
  inferredView,
  loadTables,
  viewFor,
  viewOf,
  type Answer,
  type Destination,
  type Tables,
} from './Answer';
import { KnownKeys } from './KnownKeys';

/** The smallest width at which a table is of any use. */
const NARROWEST = 20;
/** About how much memory a cell takes while a table is drawn. */
const BYTES_PER_CELL = 200;
/** Rows that come within this time of each other are drawn together. */
const BATCH_MS = 200;

function textOptions(widths?: TableHooks['widths']): { maxWidth: number | undefined } {
  const { columns } = process.stdout;
  const hooks: TableHooks = {
    advice: 'To see them, add --to vertical, or name some with --select.',
    ...(widths && { widths }),
  };
  const options = {
    maxWidth: columns ? Math.max(columns, NARROWEST) : undefined,
    [TABLE_HOOKS]: hooks,
  };
  return options;
}

/** Draws a table in parts. It goes on below the last part while the columns stay the same, and else starts anew. */
class GrowingTable {
  readonly #options = textOptions(new Map());
  /** Enough rows to show every field that has come so far. */
  readonly #examples: Row[] = [];
  readonly #known = new KnownKeys();
  #head: string | undefined;
  /** The line that closes the table so far. */
  bottom = '';

  constructor(
    private readonly tables: Tables,
    private readonly answer: Answer,
  ) {}

  draw(rows: readonly Row[]): string {
    const { tables, answer } = this;
    for (const row of answer.headers ? [] : rows) {
      if (this.#examples.length && !this.#known.firstLost(row)) continue;
      this.#known.add(row);
      this.#examples.push(row);
    }
    const view = answer.headers
      ? viewOf(answer.headers)
      : inferredView(tables, answer, this.#examples);
    const lines = tables.toText(view, rows, this.#options).split(/(?<=\n)/);
    const bodyStart = lines.findIndex((line) => line.startsWith('├')) + 1;
    const bodyEnd = lines.findIndex((line) => line.startsWith('└'));
    if (bodyEnd < 0) return '';

    const body = lines.slice(bodyStart, bodyEnd).join('');
    const head = lines[0]! + view.headers.join();
    if (head === this.#head) return body;
    // The end may never come, so the note about the columns that are left out goes first.
    const note = lines.slice(bodyEnd + 1).join('');
    const start = this.bottom + (note && `${note}\n`) + lines.slice(0, bodyStart).join('');
    this.#head = head;
    this.bottom = `${lines[bodyEnd]!.trimEnd()}\n`;
    return start + body;
  }
}

/** Prints the rows as they come, once the input has paused. Returns them instead if it ends before that. */
async function printWhileWaiting(
  answer: Answer,
  { printer }: Destination,
): Promise<Row[] | undefined> {
  const table = new GrowingTable(await loadTables(), answer);
  const waiting: Row[] = [];
  let timer: NodeJS.Timeout | undefined;
  let reject: (error: unknown) => void;
  const failure = new Promise<never>((_, onError) => (reject = onError));

  function drawWaiting(): void {
    timer = undefined;
    try {
      if (waiting.length) void printer.print(table.draw(waiting.splice(0)));
    } catch (error) {
      reject(error);
    }
  }
  function add(_: unknown, row: Row): void {
    waiting.push(row);
    timer ??= setTimeout(drawWaiting, BATCH_MS);
  }
  try {
    await Promise.race([answer.rows.reduce(add, undefined), failure]);
  } finally {
    clearTimeout(timer);
    if (table.bottom)
      void printer.print((waiting.length ? table.draw(waiting) : '') + table.bottom);
  }
  return table.bottom ? undefined : waiting;
}

export async function printTable(answer: Answer, destination: Destination): Promise<void> {
  const { printer, format, mayPause } = destination;
  const isLive = format === 'table' && mayPause && printer.isTerminal;
  const rows = await (isLive ? printWhileWaiting(answer, destination) : answer.rows.collect());
  if (!rows) return;
  const view = await viewFor(answer, rows);
  checkHeap(rows.length * view.headers.length * BYTES_PER_CELL);
  const { toText, toMarkdown, toHTML } = await loadTables();
  let text: string;
  try {
    text =
      format === 'table'
        ? toText(view, rows, textOptions())
        : (format === 'html' ? toHTML : toMarkdown)(view, rows);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new Failure(
      'The table is too large to draw. Keep less, with --select or --limit, or use --to jsonl',
      BAD_DATA,
    );
  }
  await printer.print(text && `${text.trimEnd()}\n`);
}
