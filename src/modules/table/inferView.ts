import { functionNode, propertyNode, rootNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { print } from '../../core/print/print';
import { checkOneArgument } from '../../core/values/arguments';
import { readKey } from '../../core/values/keys';
import { createView } from '../../core/view/createView';
import { headerOf } from '../../core/view/headerOf';
import type { SView } from '../../core/view/SView';
import { shownAs } from '../../internal/steps/fieldsOf';
import { isBranch, leafPaths, type Path } from './leafPaths';
import { checkSyncRows } from './readTable';

const nodeOf = ({ keys }: Path): Node => keys.reduce(propertyNode, rootNode('F'));

const readPath = (row: unknown, { keys }: Path): unknown =>
  keys.reduce(
    (value, key, level) => (isBranch(value, level) ? readKey(value, key) : undefined),
    row,
  );

/** Where rows hold a string or an array in place of an object, `length` must not be read from it. */
function columnOf(path: Path): Node {
  let mixed = path.parent;
  while (mixed && !mixed.holdsValues) mixed = mixed.parent;
  return mixed ? functionNode((row) => readPath(row, path)) : nodeOf(path);
}

/** A view reads its columns in order, so the first calls `toJSON` for them all. */
function throughToJSON(paths: readonly Path[]): Node[] {
  let shown: unknown;
  return paths.map((path, column) =>
    functionNode((row) => readPath(column === 0 ? (shown = shownAs(row)) : shown, path)),
  );
}

/** Full source is distinct for distinct paths, so a lone key falls back on it: `["a.b"]`, `a.b`. */
function distinctHeaders(paths: readonly Path[]): string[] {
  const headers = paths.map((path, i) => (path.parent ? headerOf(nodeOf(path), i) : 'value'));
  const taken = new Set(headers.filter((_, i) => paths[i]!.keys.length !== 1));
  return headers.map((header, i) => {
    if (paths[i]!.keys.length !== 1) return header;
    if (taken.has(header)) header = print(nodeOf(paths[i]!)).slice(1);
    while (taken.has(header)) header += "'";
    taken.add(header);
    return header;
  });
}

/**
 * A view with a column for every leaf path in any row, in first-seen order. An array is one leaf.
 *
 * @example
 * inferView([{ id: 1 }, { id: 2, user: { login: 'x' } }]).headers; // => ['id', 'user.login']
 */
export function inferView<Row>(data: Iterable<Row>, ...extra: []): SView<Row, unknown[]> {
  checkOneArgument('inferView()', data, extra);
  checkSyncRows('inferView()', data);
  let hasDocuments = false;
  function* shownRows(): Generator<unknown> {
    for (const row of data) {
      const shown = shownAs(row);
      hasDocuments ||= !Object.is(shown, row);
      yield shown;
    }
  }
  const paths = leafPaths(shownRows());
  const columns = hasDocuments ? throughToJSON(paths) : paths.map(columnOf);
  return createView(distinctHeaders(paths), columns) as SView<Row, unknown[]>;
}
