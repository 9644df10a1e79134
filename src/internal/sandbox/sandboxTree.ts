// The work of a parsed expression is counted as it runs, since no estimate from the tree can know
// how long a string will be. The row is measured only once the base budget is used up, and only as
// far as needed.
//
// The sandbox overrides the implementation of nodes, and leaves the tree the same. So expressions
// that are built in code pay nothing for it.
import { childrenOf } from '../../core/ast/children';
import { measureOf } from '../../core/ast/measure';
import type { Node } from '../../core/ast/nodes';
import { keyReadBy, pathsIn } from '../../core/ast/paths';
import { DEFAULT_METHODS } from '../definitions/methods';
import type { Access } from './Access';
import type { TextFacts } from './Budget';
import { CostCounter } from './CostCounter';
import { cutResults } from './cut';
import { FieldAllowlist } from './FieldAllowlist';
import { attachCostLimit, inspectResults } from './implementations';
import { sandboxStep } from './sandboxStep';
import { lengthOf } from './sizes';

/**
 * A part of an expression that runs as a unit: the top level, or the body of a callback without its
 * nested callbacks.
 */
interface Body {
  readonly root: Node;
  readonly nodes: Node[];
}

/** The top level comes first. */
function bodiesOf(tree: Node): Body[] {
  const bodies: Body[] = [{ root: tree, nodes: [] }];
  for (const { root, nodes } of bodies) {
    nodes.push(root);
    for (const node of nodes) {
      const isFunction = node.kind === 'callback' || node.kind === 'ordering';
      for (const child of childrenOf(node)) {
        if (isFunction) bodies.push({ root: child, nodes: [] });
        else nodes.push(child);
      }
    }
  }
  return bodies;
}

const isForeign = (node: Node): boolean =>
  node.kind === 'method'
    ? !DEFAULT_METHODS.has(node.name)
    : node.kind === 'function' || (node.kind === 'constant' && typeof node.value === 'function');

function factsOf(tree: Node, nodes: readonly Node[], workLimit: number): TextFacts {
  // Found on first use, since few evaluations ever measure their row.
  let paths: string[][] | undefined;
  let keys: Set<string> | undefined;
  return {
    length: lengthOf(nodes),
    depth: measureOf(tree).depth,
    callsForeignCode: nodes.some(isForeign),
    workLimit,
    paths: () => (paths ??= pathsIn(tree)),
    keys: () => (keys ??= new Set(nodes.map(keyReadBy).filter((key) => key !== undefined))),
  };
}

const costCounterFor = (tree: Node, bodies: readonly Body[], maxWork = Infinity): CostCounter =>
  new CostCounter(
    factsOf(
      tree,
      bodies.flatMap(({ nodes }) => nodes),
      maxWork,
    ),
  );

/** Sandboxes all the nodes of a freshly parsed tree. */
export function sandboxTree(tree: Node, access: Access): void {
  // A sort evaluates each of its keys on each row, so each key is treated as a separate expression.
  if (tree.kind === 'ordering') return tree.keys.forEach(({ by }) => sandboxTree(by, access));

  const { fields, listed, cuts, methods = [] } = access;
  const bodies = bodiesOf(tree);
  const costLimit = costCounterFor(tree, bodies, access.maxWork);
  const allowlist = fields && new FieldAllowlist(fields, costLimit);
  let needsBudget = false;
  // Inner nodes come first, since a step may wrap the implementations of its operands.
  for (const { root, nodes } of bodies.toReversed()) {
    const isInCallback = root !== tree;
    for (const node of nodes.toReversed()) {
      if (!listed.has(node) && sandboxStep(node, { costLimit, allowlist, isInCallback, methods }))
        needsBudget = true;
      const type = cuts?.get(node);
      if (type) cutResults(node, type, costLimit);
      needsBudget ||= type !== undefined;
    }
    if (isInCallback) inspectResults(root, () => costLimit.spend(root, nodes.length));
  }
  attachCostLimit(tree, costLimit, fields && listed, needsBudget);
}

/** For a tree whose in-memory work is bounded by its form. Only its translation to SQL gets a cost limit. */
export function limitTranslation(tree: Node, listed: Access['listed']): void {
  attachCostLimit(tree, costCounterFor(tree, bodiesOf(tree)), listed, false);
}
