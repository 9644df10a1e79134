import { fromPath, SView } from 'anyfield';
import type { AsyncSequence } from 'anyfield/sequence';
import type { Output } from '../call/Call';
import { BAD_DATA, Failure } from '../call/Failure';
import type { Reporter } from '../call/Reporter';
import type { Row } from '../call/Row';
import { isRecord } from '../call/Row';
import type { Printer } from './Printer';

export interface Answer {
  readonly rows: AsyncSequence<Row>;
  /** The keys to show, or `undefined` to show whole rows. */
  readonly headers: readonly string[] | undefined;
  /** For whole rows: the keys that come first, such as those of a CSV file in its order. */
  readonly order?: readonly string[] | undefined;
  /** The keys whose values are not just copied from the input. */
  readonly calculated?: ReadonlySet<string>;
}

/** Where an answer is printed, and how. */
export interface Destination extends Output {
  readonly printer: Printer;
  readonly reporter: Reporter;
  /** True if the next row may take a long time to come. */
  readonly mayPause: boolean;
}

export type View = Pick<SView<Row, unknown[]>, 'headers' | 'row'>;

export type Tables = typeof import('anyfield/table');

export const viewOf = (headers: readonly string[]): View =>
  SView(...headers.map((header) => fromPath<Row, unknown>([header]).as(header)));

/** The table module takes a while to load, so it is loaded only for output that needs it. */
export const loadTables = (): Promise<Tables> => import('anyfield/table');

/** Any keys that `order` lacks come last. */
export const inOrder = (keys: readonly string[], order: readonly string[] = []): string[] => [
  ...order.filter((key) => keys.includes(key)),
  ...keys.filter((key) => !order.includes(key)),
];

/** A row that has each key of `order`, so that a key which only a later file has gets its column too. */
export const rowWithKeys = (order: readonly string[] | undefined): Row[] =>
  order ? [Object.fromEntries(order.map((key) => [key, null]))] : [];

/** The columns for whole rows. */
export function inferredView({ inferView }: Tables, { order }: Answer, rows: readonly Row[]): View {
  let view: View;
  try {
    view = inferView([...rowWithKeys(order), ...rows]);
  } catch {
    throw new Failure(
      'The rows have too many different fields, or nest too deeply, for a table. Name the columns with --select, or use --to jsonl',
      BAD_DATA,
    );
  }
  if (!order) return view;
  const sorted = inOrder(view.headers, order);
  const places = sorted.map((header) => view.headers.indexOf(header));
  return {
    headers: sorted,
    row(row) {
      const cells = view.row(row);
      return places.map((place) => cells[place]);
    },
  };
}

export const viewFor = async (answer: Answer, rows: readonly Row[]): Promise<View> =>
  answer.headers ? viewOf(answer.headers) : inferredView(await loadTables(), answer, rows);

/** Prints each row's text, and waits whenever the reader of the output has fallen behind. */
export async function printEach(
  rows: AsyncSequence<Row>,
  printer: Printer,
  textOf: (row: Row) => string,
): Promise<void> {
  await rows.reduce<unknown>((_, row) => printer.print(textOf(row)), undefined);
}

/** The fields of a row, with those of nested objects under their dotted paths. */
export function flatEntries({ headers, order }: Answer, row: Row): [string, unknown][] {
  if (!isRecord(row)) return [['value', row]];
  const flatten = (path: string, value: unknown): [string, unknown][] =>
    isRecord(value) && Object.keys(value).length
      ? Object.entries(value).flatMap(([key, part]) => flatten(`${path}.${key}`, part))
      : [[path, value]];
  const keys = headers ?? inOrder(Object.keys(row), order);
  return keys.flatMap((key) => flatten(key, Object.hasOwn(row, key) ? row[key] : undefined));
}
