// `--select` and `--annotate`, the steps that make new columns.
import { fromPath, record, type Comparator } from 'anyfield';
import { parseColumns } from 'anyfield/filter';
import { Sequence } from 'anyfield/sequence';
import { wrongCall } from '../call/Failure';
import { isRecord, valuesAt, type Columns, type Field, type Row } from '../call/Row';
import { namesIn } from '../call/tokens';
import type { Pipeline, Step } from './Pipeline';
import { asKey, asWritten, fieldPathOf, isRowColumn, isSummary, type Selection } from './Selection';
import { expectedShape, isFields, shapeAt } from './shapes';

const headersOf = (columns: Columns): string[] => columns.map(([header]) => header);

const union = (...lists: (readonly string[] | undefined)[]): string[] => [
  ...new Set(lists.flatMap((list) => list ?? [])),
];

/** Adds a step that gives these columns, and with `keepsFields` the fields of its input too. */
function addColumns(
  pipeline: Pipeline,
  step: Step,
  columns: Columns,
  keepsFields: boolean,
  isClosed: boolean,
): void {
  const input = pipeline.stage;
  const sample = pipeline.addStep(step) ?? [];
  const declaredText = new Set(pipeline.setting.declaredText);
  const shapes = columns.map(([header, column]) => {
    const path = fieldPathOf(column, input.shape);
    if (path && declaredText.has(path.join('.'))) declaredText.add(header);
    return [
      header,
      (path && shapeAt(input.shape, path)) ?? expectedShape(valuesAt(sample, [header])),
    ];
  });
  const kept = keepsFields && isFields(input.shape) ? input.shape : {};
  pipeline.setting = { ...pipeline.setting, declaredText };
  pipeline.startStage({ ...kept, ...Object.fromEntries(shapes) }, sample, {
    input: keepsFields ? input : undefined,
    isClosed,
  });
}

/** The library's own messages would speak of `summarize` and `annotate`. */
function checkSummary(columns: Columns): void {
  const keys = columns.filter(([, column]) => isRowColumn(column));
  for (const [header, column] of columns.filter((entry) => !keys.includes(entry))) {
    try {
      Sequence([]).summarize(Object.fromEntries([...keys, [header, column]]));
    } catch {
      wrongCall(
        `--select: ${header} needs each row as well as its group, but --select makes one row of a group. Put this column in --annotate, which keeps the rows.`,
      );
    }
  }
}

/** `hidden` are the aggregates that only later flags use. */
export function summarize(
  pipeline: Pipeline,
  { columns, starAt }: Selection,
  hidden: Columns,
): void {
  const { shape, fields } = pipeline.stage;
  const starred =
    starAt === undefined || !isFields(shape) ? [] : Object.entries(parseColumns('*', shape));
  const shown = [
    ...new Map([...columns.slice(0, starAt ?? 0), ...starred, ...columns.slice(starAt ?? 0)]),
  ];
  const all = [...shown, ...hidden];
  checkSummary(all);
  pipeline.relyOnColumns('--select', all, false);
  const keyed = Object.fromEntries(
    all.map(([header, column]) => [header, asKey(column, shape, fields)]),
  );
  addColumns(pipeline, (rows) => rows.summarize(keyed), all, false, true);
  pipeline.headers = headersOf(shown);
}

/** `user.*` stands for the fields that the first rows have, so a later one would be left out silently. */
function watchStars(pipeline: Pipeline, { items }: Selection): void {
  for (const { text } of items.filter((item) => /\.\s*\*$/.test(item.text))) {
    const { shape } = pipeline.stage;
    const [[, column]] = Object.entries(parseColumns(text.replace(/\.\s*\*$/, ''), shape)) as [
      Columns[0],
    ];
    const path = fieldPathOf(column, shape) ?? [];
    const known = shapeAt(shape, path) as object;
    pipeline.rows = pipeline.rows.filter((row) => {
      const [value] = valuesAt([row], path);
      const late = isRecord(value)
        ? Object.keys(value).find((key) => !Object.hasOwn(known, key))
        : undefined;
      if (late !== undefined)
        pipeline.setting.reporter.warn(
          `--select: ${text} leaves out ${late}, which the first rows lack. Select it by its name too.`,
        );
      return true;
    });
  }
}

/** `laterTexts` are those of the flags that may name a field which is not selected. It is carried along for them. */
export function select(
  pipeline: Pipeline,
  selection: Selection,
  laterTexts: readonly (string | undefined)[],
): void {
  const { shape } = pipeline.stage;
  const { starAt } = selection;
  pipeline.relyOnColumns('--select', selection.columns, true);
  watchStars(pipeline, selection);
  const columns = selection.columns.map(([header, column]): Columns[0] => [
    header,
    asWritten(column, shape),
  ]);
  const headers = headersOf(columns);

  if (starAt === undefined) {
    const carried = namesIn(...laterTexts).map((name) => [name, fromPath([name])]);
    const row = record(Object.fromEntries([...carried, ...columns]) as Record<string, Field>);
    addColumns(pipeline, (rows) => rows.map(row), columns, true, false);
    pipeline.headers = headers;
    return;
  }
  if (!columns.length) return;
  addColumns(pipeline, (rows) => rows.annotate(Object.fromEntries(columns)), columns, true, false);
  const before = headers.slice(0, starAt);
  if (pipeline.headers) pipeline.headers = union(before, pipeline.headers, headers);
  else if (before.length || pipeline.order) pipeline.order = union(before, pipeline.order);
}

export interface Window {
  readonly by: readonly Field[];
  readonly order: Comparator<Row> | undefined;
}

export function annotate(
  pipeline: Pipeline,
  { columns: parsed, starAt }: Selection,
  window: () => Window,
): void {
  if (starAt !== undefined) wrongCall('--annotate keeps every field anyway. Leave out the *.');
  const { shape, isClosed } = pipeline.stage;
  pipeline.relyOnColumns('--annotate', parsed, true);
  const columns = parsed.map(([header, column]): Columns[0] => [header, asWritten(column, shape)]);
  const options = isSummary(columns) ? window() : {};
  for (const [header, column] of columns) {
    try {
      Sequence([]).annotate({ column }, options);
    } catch {
      wrongCall(
        `--annotate: ${header} needs an order. Add a --sort that names none of the added columns, or write rowNumber() to count rows as they come.`,
      );
    }
  }
  addColumns(
    pipeline,
    (rows) => rows.annotate(Object.fromEntries(columns), options),
    columns,
    true,
    isClosed,
  );
  pipeline.headers &&= union(pipeline.headers, headersOf(columns));
}
