import { childrenOf } from '../../core/ast/children';
import type { Node } from '../../core/ast/nodes';
import { isOuter, keyReadBy } from '../../core/ast/paths';
import { methodNamesWhere } from '../definitions/methods';
import type { DataType } from '../shapes/DataType';
import { needsCut } from './cut';

/** What a parsed expression may read in a row. */
export interface Access {
  /** The paths that may be read, with everything below them. `undefined` means that there is no allow-list. */
  readonly fields: readonly (readonly string[])[] | undefined;
  /** The steps that `fields` or a shape lists explicitly, and that are therefore trusted. */
  readonly listed: ReadonlySet<Node>;
  /** The nodes whose values are reduced to the keys that a type declares. */
  readonly cuts?: ReadonlyMap<Node, DataType>;
  /** The most work on one row, in the units of `sizes.ts`. By default it grows with the row. */
  readonly maxWork?: number;
  /** The methods that the program has allowed by name. */
  readonly methods?: readonly string[];
}

/** The fields of a row that a shape allows with everything below them. */
export function openFieldsOf(row: DataType): Access['fields'] {
  // If the shape hides no field, no allow-list is needed.
  if (!needsCut(row)) return undefined;
  const keys = row.type === 'object' ? [...row.keys] : [];
  return keys.filter(([, type]) => !needsCut(type)).map(([key]) => [key]);
}

/** These give only a boolean or a position, and none of the items. */
const TESTING_ITEMS = /* @__PURE__ */ methodNamesWhere(
  ({ parameters, returns }) =>
    parameters?.[0] === 'callback' && (returns === 'boolean' || returns === 'int'),
);

/** True if this step exposes nothing of its first operand, apart from values that are checked separately. */
function hidesSubject(node: Node): boolean {
  if (keyReadBy(node) !== undefined || isOuter(node)) return true;
  if (node.kind === 'operator') return node.name === 'isNil' || node.name === 'not';
  return (
    node.kind === 'method' && TESTING_ITEMS.includes(node.name) && node.args[0]?.kind === 'callback'
  );
}

/** Every other step gets its objects from one of these. */
const readsData = (node: Node): boolean =>
  node.kind === 'root' || keyReadBy(node) !== undefined || isOuter(node);

/** `types` has the type of every node of an expression that has been checked against `row`. */
export function accessBy(row: DataType, types: ReadonlyMap<Node, DataType>): Access {
  const listed = new Set<Node>();
  const hidden = new Set<Node>();
  for (const node of types.keys()) {
    if (!hidesSubject(node)) continue;
    const subject = childrenOf(node)[0]!;
    hidden.add(subject);
    if (!isOuter(node) && types.get(subject)!.type !== 'any') listed.add(node);
  }
  const cuts = [...types].filter(
    ([node, type]) => needsCut(type) && readsData(node) && !hidden.has(node),
  );
  return { fields: openFieldsOf(row), listed, cuts: new Map(cuts) };
}
