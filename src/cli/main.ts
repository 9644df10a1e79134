import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { type Call, callOf } from './call/Call';
import { BAD_DATA, Failure, messageOf, wrongCall } from './call/Failure';
import { readFlags } from './call/flags';
import { HELP } from './call/help';
import { Reporter } from './call/Reporter';
import { Input } from './input/Input';
import { SampledRows } from './input/SampledRows';
import type { Answer } from './output/Answer';
import { pivoted } from './output/pivoted';
import { printAnswer, printShape } from './output/printAnswer';
import { Printer } from './output/Printer';
import { Query } from './query/Query';

const reporter = new Reporter();
const printer = new Printer(reporter);

const version = (): string =>
  JSON.parse(readFileSync(join(__dirname, '../package.json'), 'utf8')).version;

async function answer(
  rows: SampledRows,
  { question, format }: Call,
  wantsShape: boolean,
): Promise<void> {
  const { sample, isComplete, input } = rows;
  const order = input.headers;
  if (isComplete) input.noteWhatIsOdd(sample, question.unnest.length === 0);
  const query = new Query(
    question,
    { rows: rows.all(), sample, isComplete, headers: order },
    reporter,
  );
  const flat: Answer = { rows: query.rows, headers: query.headers, order };
  const result = question.pivot === undefined ? flat : await pivoted(flat, question.pivot);
  if (wantsShape) await printShape(result, printer);
  else await printAnswer(result, printer, format ?? (process.stdout.isTTY ? 'table' : 'jsonl'));
  printer.flush();
  query.finish();
}

async function run(args: string[]): Promise<unknown> {
  const { files, flags } = readFlags(args);
  if (flags.help) return printer.print(HELP);
  if (flags.version) return printer.print(`${version()}\n`);
  const call = callOf(flags);
  reporter.isStrict = flags.strict !== undefined;
  if (!files.length && isatty(0)) {
    printer.print(HELP);
    if (args.length) wrongCall('There is no input. Name a file, or pipe one in.');
    return;
  }

  const inputs = (files.length ? files : ['-']).map(
    (file) => new Input(file, call.reading, reporter),
  );
  const rows = new SampledRows(inputs);
  try {
    await rows.takeSample();
    if (!args.length && rows.input.isEmpty) return printer.print(HELP);
    return await answer(rows, call, flags.shape !== undefined);
  } catch (error) {
    throw rows.input.explain(error);
  } finally {
    for (const input of inputs) input.close();
  }
}

function fail(error: unknown): void {
  const failure = error instanceof Failure ? error : new Failure(messageOf(error), BAD_DATA);
  printer.flush();
  reporter.fail(failure);
  process.exitCode = failure.status;
}

// It is not an error if the reader closes the pipe early, as `head` does.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') reporter.eraseProgress();
  else reporter.fail(new Failure(`The output cannot be written: ${error.message}`, BAD_DATA));
  process.exit(error.code === 'EPIPE' ? process.exitCode : BAD_DATA);
});

void run(process.argv.slice(2))
  .catch(fail)
  .finally(() => reporter.eraseProgress());
