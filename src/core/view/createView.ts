import { arrayNode, objectNode } from '../ast/create';
import type { Node } from '../ast/nodes';
import { compile } from '../compile/compile';
import type { Evaluator } from '../operators/Operator';
import { checkOneArgument, checkRows, type Rows } from '../values/arguments';
import { reject } from '../values/errors';
import { isArray, isIterable } from '../values/kinds';
import { numbered } from '../values/rowErrors';

function* mapLazily(rows: Iterable<unknown>, convert: Evaluator): Generator<unknown> {
  for (const row of rows) yield convert(row);
}

async function* mapAsync(
  rows: AsyncIterable<unknown>,
  convert: Evaluator,
): AsyncGenerator<unknown> {
  for await (const row of rows) yield convert(row);
}

function mapRows(
  rows: Rows<unknown>,
  extra: readonly unknown[],
  convert: Evaluator,
): Rows<unknown> {
  checkOneArgument('A view', rows, extra);
  checkRows('A view', rows);
  return (isIterable(rows) ? mapLazily : mapAsync)(rows as never, numbered(convert));
}

async function collectAsync(rows: Rows<unknown>): Promise<unknown[]> {
  const results = [];
  for await (const row of rows) results.push(row);
  return results;
}

function collect(rows: Rows<unknown>, extra: readonly unknown[], convert: Evaluator): unknown {
  const results = mapRows(rows, extra, convert);
  // An array's own `map` is much faster than the generator.
  if (isArray(rows)) return rows.map(numbered(convert));
  return isIterable(results) ? [...results] : collectAsync(results);
}

function compileObjects(headers: string[], columns: Node[]): Evaluator {
  const repeated = headers.filter((header, i) => headers.indexOf(header) < i);
  if (repeated.length) reject('objects()', 'a name from .as() for each repeated header', repeated);
  return compile(objectNode(headers, columns));
}

type Member = 'headers' | 'row' | 'toArray' | 'objects';

/** Implements a view. The members are documented in `SView`. */
export function createView(headers: string[], columns: Node[]): Record<Member, unknown> {
  const toTuple = compile(arrayNode(columns));
  let toObject: Evaluator | undefined;

  const view = (rows: Rows<unknown>, ...extra: []): Rows<unknown> => mapRows(rows, extra, toTuple);
  const members = {
    headers: Object.freeze(headers),
    // Libraries call this as a callback with extra arguments, so those are ignored.
    row: (record: unknown) => toTuple(record),
    toArray: (rows: Rows<unknown>, ...extra: []) => collect(rows, extra, toTuple),
    objects: (rows: Rows<unknown>, ...extra: []) =>
      collect(rows, extra, (toObject ??= compileObjects(headers, columns))),
  };
  return Object.freeze(Object.assign(view, members));
}
