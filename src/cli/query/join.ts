import { toFn, toSField, tuple } from 'anyfield';
import { Sequence, type AsyncSequence } from 'anyfield/sequence';
import { writeName } from '../../modules/filter/lexer/quoted';
import { wrongCall } from '../call/Failure';
import { checkHeap } from '../call/heap';
import type { Tally } from '../call/Reporter';
import { counted, isRecord, shownValue, type Field, type Row } from '../call/Row';
import { shellWord } from '../call/terminalText';
import { namesIn, splitAt } from '../call/tokens';
import type { JoinedFile } from '../input/readInputs';
import { SAMPLE_SIZE } from '../input/SampledRows';
import type { Pipeline } from './Pipeline';
import { isRowColumn, parseList } from './Selection';
import { expectedShape, shapeAt, withField } from './shapes';
import type { Stage } from './Stage';

interface Key {
  readonly text: string;
  readonly field: Field;
  readonly stage: Stage;
}

/** A join may give many rows for few bytes of input, so the heap is checked by rows too. */
const ROWS_BETWEEN_CHECKS = 10_000;

const kindOf = (value: unknown): string =>
  value instanceof Date
    ? 'times'
    : typeof value === 'string'
      ? 'text'
      : typeof value === 'bigint'
        ? 'numbers'
        : `${typeof value}s`;

function parseKey(text: string, stage: Stage): Key {
  const [column, ...more] = stage.parse('--on', text, parseList).columns;
  if (!column || more.length || !isRowColumn(column[1]))
    wrongCall(`--on takes a key of each side, as in 'customer_id = id', but got "${text}".`);
  return { text, field: column[1], stage };
}

/** The row's key and the file's, whichever is typed first. The file's may start with the name of the join. */
function parsePair(text: string, name: string, own: Stage, other: Stage): [Key, Key] {
  const [first, second = first!, ...more] = splitAt(text, '=');
  if (more.length) wrongCall(`--on has more than one = in "${text}". Put "and" between the pairs.`);
  const prefix = `${writeName(name)}.`;
  const fits = (key: string, { shape }: Stage): boolean =>
    namesIn(key).every((each) => shapeAt(shape, [each]));
  const isOthers = (key: string): boolean =>
    !fits(key, own) && (key.startsWith(prefix) || fits(key, other));
  const [left, right] = isOthers(first!) && fits(second, own) ? [second, first!] : [first!, second];
  return [
    parseKey(left, own),
    parseKey(
      right.startsWith(prefix) && !fits(right, other) ? right.slice(prefix.length) : right,
      other,
    ),
  ];
}

function exampleValues({ field, stage }: Key): Map<string, unknown> {
  const values = stage.sample.flatMap((row) => {
    try {
      return [toFn(field)(row) ?? []].flat();
    } catch {
      return [];
    }
  });
  return new Map(values.reverse().map((value) => [kindOf(value), value]));
}

function checkTypes([own, other]: readonly [Key, Key], joined: JoinedFile): void {
  const [ownKinds, otherKinds] = [exampleValues(own), exampleValues(other)];
  if (
    !ownKinds.size ||
    !otherKinds.size ||
    [...ownKinds.keys()].some((kind) => otherKinds.has(kind))
  )
    return;
  const [[ownKind, ownValue], [otherKind, otherValue]] = [[...ownKinds][0]!, [...otherKinds][0]!];
  const problem = `--on: ${own.text} holds ${ownKind} such as ${shownValue(ownValue)}, but ${other.text} in ${joined.file} holds ${otherKind} such as ${shownValue(otherValue)}, so no row would match.`;
  if (ownKind !== 'text' && otherKind !== 'text')
    wrongCall(`${problem} Check that these are the keys.`);

  // Codes such as 007 keep a column text, and then the other side's numbers have lost their zeros.
  const [text, number] = ownKind === 'text' ? [own, other] : [other, own];
  const areNumerals = text.stage.sample.every((row) =>
    Number.isFinite(Number(toFn(text.field)(row) ?? 0)),
  );
  const [fn, converted] = areNumerals ? ['number', text] : ['text', number];
  const pair = [own, other].map((key) => (key === converted ? `${fn}(${key.text})` : key.text));
  wrongCall(`${problem} To convert one, write ${shellWord(pair.join(' = '))}`);
}

const combined = (keys: readonly Key[]): Field =>
  keys.length === 1
    ? keys[0]!.field
    : toSField<Row, unknown>(tuple(...keys.map(({ field }) => field)));

/** Counts the rows with no match and those with several. It returns true, so that it can be used as a filter. */
function matchCounter(
  { setting }: Pipeline,
  { file, name, rows }: JoinedFile,
  otherKey: Field,
): (row: Row) => boolean {
  const unmatched: Tally = {
    count: 0,
    describe: (count) =>
      `--join: ${counted(count, 'row')} matched nothing in ${file}, so ${writeName(name)} is missing there.`,
  };
  const repeated: Tally = {
    count: 0,
    describe: (count) =>
      `--join: ${counted(count, 'row')} matched several rows of ${file}. Such a row is repeated for each match, and so counts more than once in a total.`,
  };
  // A row has several matches just if one of them is the second with its key.
  const seconds = new Set(
    Sequence(rows)
      .groupBy(otherKey)
      .map(([, group]) => group[1])
      .collect(),
  );
  let count = 0;
  return (row) => {
    const match = (row as Record<string, unknown>)[name];
    if (match === undefined) setting.reporter.add(unmatched);
    else if (seconds.has(match)) setting.reporter.add(repeated);
    if (++count % ROWS_BETWEEN_CHECKS === 0) checkHeap();
    return true;
  };
}

export function join(pipeline: Pipeline, joined: JoinedFile, isComplete: boolean): void {
  const { file, name, isNamed, on, rows, headers = [] } = joined;
  const own = pipeline.stage;
  if (!rows.every(isRecord) || !own.sample.every(isRecord))
    wrongCall(`--join needs rows with fields on both sides. See those of ${file} with --describe.`);
  if (!isNamed && shapeAt(own.shape, [name]))
    wrongCall(
      `--join: The rows have a field ${name} already. Give the matches from ${file} another name, with --as.`,
    );

  const otherShape = expectedShape(
    rows.length ? rows : [Object.fromEntries(headers.map((header) => [header, null]))],
  );
  const other = pipeline.createStage(otherShape, rows.slice(0, SAMPLE_SIZE), {
    isClosed: rows.length > 0,
  });
  const pairs = splitAt(on, 'and', ',').map((text) => parsePair(text, name, own, other));
  for (const pair of pairs) {
    checkTypes(pair, joined);
    pipeline.relyOn(`--on ${pair[0].text}`, pair[0].field);
  }
  if (isComplete) pipeline.checkAllRows();

  const [key, otherKey] = [
    combined(pairs.map(([left]) => left)),
    combined(pairs.map(([, right]) => right)),
  ];
  const isCounted = matchCounter(pipeline, joined, otherKey);
  // The sample is only for types, so one match for each row is enough.
  const firstMatches = Sequence(rows).distinct(otherKey).collect();
  const sample =
    pipeline.sampleAfter((each) => each.leftJoin(firstMatches, key, otherKey, { as: name })) ?? [];
  pipeline.rows = pipeline.rows
    .leftJoin(rows, key, otherKey, { as: name })
    .filter(isCounted) as AsyncSequence<Row>;
  pipeline.order = pipeline.headers ?? pipeline.order;
  pipeline.headers = undefined;
  pipeline.startStage(withField(own.shape, [name], otherShape), sample);
}
