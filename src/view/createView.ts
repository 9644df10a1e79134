import { arrayNode, objectNode } from '../ast/create';
import type { Node } from '../ast/nodes';
import { compile } from '../compile/compile';
import type { Evaluator } from '../operators/Operator';
import type { View } from '../types/View';
import { hasMethod, isArray, isIterable } from '../values/kinds';
import { checkRows, type Rows } from '../values/rows';
import { quote } from '../values/show';

function* mapLazily(rows: Iterable<unknown>, convert: Evaluator): Generator<unknown> {
  for (const row of rows) yield convert(row);
}

async function* mapAsync(
  rows: AsyncIterable<unknown>,
  convert: Evaluator,
): AsyncGenerator<unknown> {
  for await (const row of rows) yield convert(row);
}

async function collectAsync(rows: AsyncIterable<unknown>, convert: Evaluator): Promise<unknown[]> {
  const results = [];
  for await (const row of rows) results.push(convert(row));
  return results;
}

function collect(who: string, rows: Rows<unknown>, convert: Evaluator): unknown {
  checkRows(who, rows);
  if (!isIterable(rows)) return collectAsync(rows, convert);
  if (!isArray(rows)) return Array.from(rows, convert);
  const results = new Array<unknown>(rows.length);
  for (let i = 0; i < results.length; i++) results[i] = convert(rows[i]);
  return results;
}

function compileObjects(headers: string[], columns: Node[]): Evaluator {
  const seen = new Set<string>();
  for (const header of headers) {
    if (seen.has(header)) {
      throw new TypeError(
        `view.objects() would lose a column: the header ${quote(header)} is repeated. ` +
          'Rename one with .as().',
      );
    }
    seen.add(header);
  }
  return compile(objectNode(headers, columns));
}

export const isView = (value: unknown): value is View<unknown, unknown[], unknown> =>
  hasMethod(value, 'row') && isArray((value as { headers?: unknown }).headers);

export function createView(headers: string[], columns: Node[]): View<unknown, unknown[], unknown> {
  const toTuple = compile(arrayNode(columns));
  let toObject: Evaluator | undefined;

  const view = (rows: Rows<unknown>): Rows<unknown> => {
    checkRows('A view', rows);
    return isIterable(rows) ? mapLazily(rows, toTuple) : mapAsync(rows, toTuple);
  };
  const members = {
    headers: Object.freeze(headers),
    row: toTuple,
    toArray: (rows: Rows<unknown>) => collect('view.toArray()', rows, toTuple),
    objects: (rows: Rows<unknown>) =>
      collect('view.objects()', rows, (toObject ??= compileObjects(headers, columns))),
  } satisfies Record<keyof View<unknown, unknown[], unknown>, unknown>;
  // The overloads of `View` say which of sync and async comes back; one body serves both.
  return Object.freeze(Object.assign(view, members)) as never;
}
