import { arrayNode, objectNode } from '../ast/create';
import type { Node } from '../ast/nodes';
import { compile } from '../compile/compile';
import type { Evaluator } from '../operators/Operator';
import { checkRowArgument, withArgumentCheck } from '../values/arguments';
import { reject } from '../values/errors';
import { isArray, isIterable } from '../values/kinds';
import { numbered } from '../values/rowErrors';
import { checkRows, type Rows } from '../values/rows';

function* mapLazily(rows: Iterable<unknown>, convert: Evaluator): Generator<unknown> {
  for (const row of rows) yield convert(row);
}

async function* mapAsync(
  rows: AsyncIterable<unknown>,
  convert: Evaluator,
): AsyncGenerator<unknown> {
  for await (const row of rows) yield convert(row);
}

function mapRows(rows: Rows<unknown>, convert: Evaluator): Rows<unknown> {
  checkRows('A view', rows);
  return isIterable(rows) ? mapLazily(rows, numbered(convert)) : mapAsync(rows, numbered(convert));
}

async function collectAsync(rows: Rows<unknown>): Promise<unknown[]> {
  const results = [];
  for await (const row of rows) results.push(row);
  return results;
}

function collect(rows: Rows<unknown>, convert: Evaluator): unknown {
  if (isArray(rows)) return rows.map(numbered(convert));
  const results = mapRows(rows, convert);
  return isIterable(results) ? [...results] : collectAsync(results);
}

function compileObjects(headers: string[], columns: Node[]): Evaluator {
  const repeated = headers.filter((header, i) => headers.indexOf(header) < i);
  if (repeated.length) reject('objects()', 'a name from .as() for each repeated header', repeated);
  return compile(objectNode(headers, columns));
}

type Member = 'headers' | 'row' | 'toArray' | 'objects';

/** The body of a view. `SView` says what its members mean. */
export function createView(headers: string[], columns: Node[]): Record<Member, unknown> {
  const toTuple = compile(arrayNode(columns));
  let toObject: Evaluator | undefined;

  const view = withArgumentCheck('A view', 1, (rows: Rows<unknown>) => mapRows(rows, toTuple));
  const members = {
    headers: Object.freeze(headers),
    row(record: unknown, ...extra: []) {
      checkRowArgument('row()', record, extra);
      return toTuple(record);
    },
    toArray: withArgumentCheck('toArray()', 1, (rows: Rows<unknown>) => collect(rows, toTuple)),
    objects: withArgumentCheck('objects()', 1, (rows: Rows<unknown>) =>
      collect(rows, (toObject ??= compileObjects(headers, columns))),
    ),
  };
  return Object.freeze(Object.assign(view, members));
}
