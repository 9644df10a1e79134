// Opens all the files of a call: the rows to ask about, and the files to join to them.
import { AsyncSequence } from 'anyfield/sequence';
import type { Call, Join, Types } from '../call/Call';
import { wrongCall } from '../call/Failure';
import { canStream, isFieldUsed, namesUsedBy, pathsBesideCopy, pathsUsedBy } from '../call/needs';
import type { Reporter } from '../call/Reporter';
import { isRecord, valuesAt, type Row } from '../call/Row';
import { STANDARD_INPUT } from './ByteSource';
import { Input } from './Input';
import { adviceOnWrapper, listWithin } from './rowsWithin';
import { SampledRows } from './SampledRows';
import { compareHeaders, declare, peekAt, typeTogether } from './typeTogether';

export interface JoinedFile extends Join {
  readonly rows: readonly Row[];
  readonly headers: readonly string[] | undefined;
  /** The part of `--types` that is for this file. */
  readonly types: Types;
}

/** In `--types`, a joined file's column is named alone, or after the name of the join. */
function typesFor({ name }: Join, types: Types): Types {
  const entries = Object.entries(types).map(([key, type]) => [
    key.startsWith(`${name}.`) ? key.slice(name.length + 1) : key,
    type,
  ]);
  return Object.fromEntries(entries);
}

export async function readJoinedFile(
  join: Join,
  { reading, question }: Call,
  reporter: Reporter,
): Promise<JoinedFile> {
  const input = new Input(
    join.file,
    { csv: { missing: reading.csv.missing }, json: {}, isJoined: true, hasExpressions: true },
    reporter,
  );
  try {
    await peekAt([input]);
    declare(input, typesFor(join, question.types));
    let rows = await AsyncSequence(await input.open()).collect();
    const list = rows.length === 1 && input.startsWithObject ? listWithin(rows[0]) : undefined;
    if (list) {
      reporter.note(`${join.file}: This is one object, so the list at ${list} is joined.`);
      rows = valuesAt(rows, list.split('.')).flat();
    }
    return { ...join, rows, headers: input.headers, types: input.types };
  } catch (error) {
    throw input.explain(error);
  } finally {
    input.source.close();
  }
}

export function createRows(files: readonly string[], call: Call, reporter: Reporter): SampledRows {
  const { reading, question } = call;
  const names = files.length ? files : [STANDARD_INPUT];
  if (names.includes(STANDARD_INPUT) && question.joins.some(({ file }) => file === STANDARD_INPUT))
    wrongCall('--join - takes standard input, so name a file for the other rows.');
  const setting = {
    ...reading,
    usedPaths: pathsUsedBy(question),
    hasExpressions: namesUsedBy(question).length > 0,
    isEager: canStream(call),
    // The lines of a second file may have their columns in another order.
    pathsBesideCopy: names.length === 1 && !reading.csv.ragged ? pathsBesideCopy(call) : undefined,
  };
  return new SampledRows(names.map((file) => new Input(file, setting, reporter)));
}

/** Declares the types of the CSV columns. This has to come before the sample is taken. */
export async function declareTypes(
  rows: SampledRows,
  { question }: Call,
  joined: readonly JoinedFile[],
): Promise<void> {
  const { inputs } = rows;
  const { types } = question;
  if (inputs.length === 1 && !(joined.length && Object.keys(types).length)) {
    inputs[0]!.types = types;
    return;
  }
  const used = pathsUsedBy(question);
  await typeTogether(inputs, types, (name) => isFieldUsed(used, name));
  compareHeaders(inputs, namesUsedBy(question));
  const absent = Object.keys(types).find(
    (name) =>
      !isForJoin(name, joined) && inputs.every(({ headers }) => headers && !headers.includes(name)),
  );
  if (absent !== undefined)
    wrongCall(`--types: No file has the column ${absent}. See the fields with --describe.`);
}

export const isForJoin = (column: string, joined: readonly JoinedFile[]): boolean =>
  joined.some(({ name, types }) => column.startsWith(`${name}.`) || Object.hasOwn(types, column));

/** Warns if the input was probably not read as intended. Call this only if the sample holds all the rows. */
export function noteWhatIsOdd({ input, sample }: SampledRows, { reading, question }: Call): void {
  const { headers } = input;
  if (headers?.length === 1 && !sample.length && !reading.from && !reading.csv.header)
    input.warn(
      `This is one line, which is read as a header with no rows: ${headers[0]!.slice(0, 100)}. To say so, add --from csv`,
    );

  const [row] = sample;
  const { path, entries } = reading.json;
  if (
    sample.length !== 1 ||
    path !== undefined ||
    entries ||
    !input.startsWithObject ||
    !isRecord(row)
  )
    return;
  // Whoever names one of the object's own fields means it as one row.
  if (namesUsedBy(question).some((name) => Object.hasOwn(row, name))) return;
  const advice = adviceOnWrapper(row);
  if (advice) input.warn(`This is one object, so it is one row. ${advice}`);
}
