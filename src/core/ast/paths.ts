import { childrenOf } from './children';
import type { Node } from './nodes';

/** A node, with its position in the tree. */
export interface Place {
  readonly node: Node;
  /** How many callbacks stand between it and the row. */
  readonly level: number;
  /** The parent, if it reads a constant key from this node's value. */
  readonly reader: Place | undefined;
}

/** The key that a node reads from its first child, if that key is constant. */
export function keyReadBy(node: Node): string | undefined {
  if (node.kind === 'property') return node.key;
  const key = node.kind === 'operator' && node.name === 'get' ? node.operands[1] : undefined;
  const value = key?.kind === 'constant' ? key.value : undefined;
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

export const isOuter = (node: Node): boolean => node.kind === 'call' && node.name === 'outer';

function placesBelow(place: Place, isTop: boolean): Place[] {
  const { node, level, reader } = place;
  if (isOuter(node))
    return childrenOf(node).map((child) => ({ node: child, level: level - 1, reader }));
  // A comparator at the top sorts the rows themselves; any other sorts a list that they hold.
  const isInner = node.kind === 'callback' || (node.kind === 'ordering' && !isTop);
  return childrenOf(node).map((child, position) => ({
    node: child,
    level: isInner ? level + 1 : level,
    reader: position === 0 && keyReadBy(node) !== undefined ? place : undefined,
  }));
}

/** Every node of a tree in source order, except the subtrees for which `skips` returns true. */
export function placesIn(tree: Node, skips?: (node: Node) => boolean): Place[] {
  const places: Place[] = [];
  // This uses an explicit stack, because recursing into a long `or` would overflow the call stack.
  const pending: Place[] = [{ node: tree, level: 0, reader: undefined }];
  while (pending.length) {
    const place = pending.pop()!;
    if (skips?.(place.node)) continue;
    places.push(place);
    for (const below of placesBelow(place, place.node === tree).reverse()) pending.push(below);
  }
  return places;
}

/** The nodes that read a path from the row, starting at this place. `undefined` if it does not touch the row. */
export function stepsFromRow({ node, level, reader }: Place): Node[] | undefined {
  if (level !== 0) return undefined;
  if (node.kind !== 'root') return node.kind === 'function' ? [] : undefined;
  const steps: Node[] = [];
  for (let step = reader; step; step = step.reader) steps.push(step.node);
  return steps;
}

/**
 * The distinct paths that a tree reads from the row, in source order, except in subtrees for which
 * `skips` returns true.
 */
export function pathsIn(tree: Node, skips?: (node: Node) => boolean): string[][] {
  const paths = new Map<string, string[]>();
  for (const place of placesIn(tree, skips)) {
    const path = stepsFromRow(place)?.map((step) => keyReadBy(step)!);
    if (path) paths.set(JSON.stringify(path), path);
  }
  return [...paths.values()];
}
