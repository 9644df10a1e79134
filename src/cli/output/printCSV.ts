import { BAD_DATA, Failure } from '../call/Failure';
import type { Row } from '../call/Row';
import { type Answer, loadTables, viewFor } from './Answer';
import { KnownKeys } from './KnownKeys';
import type { Printer } from './Printer';

/** Without `--select`, the header is inferred from this many rows. */
const SAMPLE_SIZE = 1_000;

function lossOf(path: readonly string[], rowNumber: number): Failure {
  const part = path.length ? `the key ${path.join('.')}` : 'a bare value';
  return new Failure(
    `Row ${rowNumber} of the output has ${part}, which is not in the CSV header that was already written. Name the columns with --select, or use --to jsonl`,
    BAD_DATA,
  );
}

export async function printCSV(answer: Answer, printer: Printer): Promise<void> {
  const { csvLines } = await loadTables();
  const rest = answer.rows[Symbol.asyncIterator]();
  const sample: Row[] = [];
  const known = new KnownKeys();
  while (!answer.headers && sample.length < SAMPLE_SIZE) {
    const { done, value } = await rest.next();
    if (done) break;
    sample.push(value);
    known.add(value);
  }
  async function* rows(): AsyncGenerator<Row> {
    let count = sample.length;
    yield* sample;
    for await (const row of { [Symbol.asyncIterator]: () => rest }) {
      count++;
      const lost = answer.headers ? undefined : known.firstLost(row);
      if (lost) throw lossOf(lost, count);
      yield row;
    }
  }
  for await (const line of csvLines(await viewFor(answer, sample), rows())) {
    const drained = printer.print(line);
    if (drained) await drained;
  }
}
