// The command types its expressions from a sample of the rows, and then watches the fields that
// they read.
//
// It imports only the public entry points. What it needs beyond their options goes through three
// hooks under registered symbols: `readerHooks.ts`, `fieldHook.ts` and `tableHooks.ts`.
import { ReadError } from 'anyfield/read';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { callOf, type Call } from './call/Call';
import { BAD_DATA, Failure, messageOf, wrongCall } from './call/Failure';
import { readFlags } from './call/flags';
import { longHelp, SHORT_HELP } from './call/help';
import { isTerminal, STDIN } from './call/node';
import { Reporter } from './call/Reporter';
import {
  createRows,
  declareTypes,
  noteWhatIsOdd,
  readJoinedFile,
  type JoinedFile,
} from './input/readInputs';
import { SampledRows } from './input/SampledRows';
import type { Answer } from './output/Answer';
import { described } from './output/describe';
import { pivoted } from './output/pivoted';
import { printAnswer, printShape } from './output/printAnswer';
import { Printer } from './output/Printer';
import { Query } from './query/Query';

const reporter = new Reporter();
const printer = new Printer(reporter);

const version = (): string =>
  JSON.parse(readFileSync(join(__dirname, '../package.json'), 'utf8')).version;

async function answer(rows: SampledRows, joined: readonly JoinedFile[], call: Call): Promise<void> {
  const { reading, question, output } = call;
  if (rows.isComplete) noteWhatIsOdd(rows, call);
  const { pipeline } = new Query(question, rows, joined, reporter, reading.csv.ragged ?? false);
  try {
    let result: Answer = pipeline;
    if (question.pivot !== undefined) result = await pivoted(result, question.pivot);
    if (output.shows === 'description') result = await described(result, question.types, reporter);
    if (output.shows === 'shape') await printShape(result, printer);
    else
      await printAnswer(result, {
        ...output,
        printer,
        reporter,
        mayPause: rows.mayPause && !rows.isComplete,
      });
  } catch (error) {
    const isFromStep = error instanceof Error && 'index' in error && !(error instanceof ReadError);
    throw (isFromStep && pipeline.explainFailure()) || error;
  }
  printer.flush();
  pipeline.finish();
}

async function run(args: string[]): Promise<unknown> {
  const { files, flags, wantsShortHelp } = readFlags(args);
  if (flags.help) return printer.print(wantsShortHelp ? SHORT_HELP : longHelp());
  if (flags.version) return printer.print(`${version()}\n`);
  const call = callOf(flags);
  reporter.isStrict = flags.strict !== undefined;
  if (!files.length && isTerminal(STDIN)) {
    printer.print(SHORT_HELP);
    if (args.length) wrongCall('There is no input. Name a file, or pipe one in.');
    return;
  }

  const rows = createRows(files, call, reporter);
  try {
    const joined: JoinedFile[] = [];
    for (const each of call.question.joins) joined.push(await readJoinedFile(each, call, reporter));
    await declareTypes(rows, call, joined);
    await rows.takeSample();
    if (!args.length && rows.input.isEmpty) return printer.print(SHORT_HELP);
    return await answer(rows, joined, call);
  } catch (error) {
    throw rows.input.explain(error);
  } finally {
    for (const { source } of rows.inputs) source.close();
  }
}

function fail(error: unknown): void {
  const failure = error instanceof Failure ? error : new Failure(messageOf(error), BAD_DATA);
  printer.flush();
  reporter.fail(failure);
  process.exitCode = failure.status;
}

void run(process.argv.slice(2))
  .catch(fail)
  .finally(() => reporter.finish());
