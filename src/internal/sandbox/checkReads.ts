import { childrenOf } from '../../core/ast/children';
import type { Node } from '../../core/ast/nodes';
import { isOuter, keyReadBy, type Place, stepsFromRow } from '../../core/ast/paths';
import { printBriefly } from '../../core/print/print';
import { clip } from '../../core/values/show';
import { Checker } from '../checker/Checker';
import { TypeMismatch } from '../checker/TypeMismatch';
import type { DataType } from '../shapes/DataType';
import { type Access, accessBy } from './Access';
import { HIDDEN_KEYS } from './limits';

export type Refuse = (problem: string, node: Node) => never;

type Fields = NonNullable<Access['fields']>;

/** What the options `fields` and `shape` allow an expression to read. */
export interface ReadPolicy {
  readonly fields: Access['fields'];
  readonly rowType: DataType | undefined;
}

const LISTED_LENGTH = 1_000;

const showField = (field: readonly string[]): string =>
  field.some((key) => key.includes('.')) ? JSON.stringify(field) : field.join('.');

function notListed(read: Node, fields: Fields): string {
  const what =
    read.kind === 'root' || read.kind === 'function' ? 'The whole row' : printBriefly(read);
  const listed = clip(fields.map(showField).join(', '), LISTED_LENGTH);
  return `${what} may not be read. ${listed ? `The fields are: ${listed}.` : 'No field may.'}`;
}

/** Rejects a path that is not allowed, and returns the steps that `fields` lists explicitly. */
function checkFields(places: readonly Place[], fields: Fields, refuse: Refuse): Set<Node> {
  const listedSteps = new Set<Node>();
  for (const place of places) {
    const steps = stepsFromRow(place);
    if (!steps) continue;
    const path = steps.map(keyReadBy);
    const covering = fields.filter((field) => field.every((key, i) => key === path[i]));
    if (!covering.length) refuse(notListed(steps.at(-1) ?? place.node, fields), place.node);
    for (const { length } of covering)
      steps.slice(0, length).forEach((step) => listedSteps.add(step));
  }
  return listedSteps;
}

const takesOrder = (node: Node): boolean =>
  node.kind === 'method' || (node.kind === 'operator' && node.name === 'apply');

function checkShape(tree: Node, row: DataType, refuse: Refuse): Access {
  const checker = new Checker(true);
  try {
    checker.check(tree, row);
  } catch (error) {
    if (error instanceof TypeMismatch) refuse(error.message, error.node);
    throw error;
  }
  return accessBy(row, checker.types);
}

/** Rejects a tree that could read what it should not, and returns what it may access at run time. */
export function checkReads(
  tree: Node,
  places: readonly Place[],
  { fields, rowType }: ReadPolicy,
  refuse: Refuse,
): Access {
  const access = rowType
    ? checkShape(tree, rowType, refuse)
    : { fields, listed: fields ? checkFields(places, fields, refuse) : new Set<Node>() };
  for (const { node, level } of places) {
    // If it were later used in a callback, it would read an outer row to which `fields` does not
    // apply.
    if (level <= 0 && isOuter(node)) {
      refuse(
        'outer() has no row to read here. Use it in a callback, as in F.items.some(F.id.eq(outer(F.chosen))).',
        node,
      );
    }
    const key = keyReadBy(node);
    if (HIDDEN_KEYS.includes(key!) && !access.listed.has(node)) {
      refuse(`"${key}" may not be read, unless it is among the allowed fields.`, node);
    }
    const order = !takesOrder(node) && childrenOf(node).find(({ kind }) => kind === 'ordering');
    if (order)
      refuse('A sort order is not a value. Leave out .asc(), .desc() or by() here.', order);
  }
  return access;
}
