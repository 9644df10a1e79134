import { childrenOf } from '../../core/ast/children';
import { measured } from '../../core/ast/measure';
import type { CallNode, Node } from '../../core/ast/nodes';
import { isOuter } from '../../core/ast/paths';
import { implementationOf } from '../../core/compile/NodeImplementation';
import { equals } from '../../core/values/compare';
import { isDate, isPlainObject } from '../../core/values/kinds';

/** The properties of a node that are not its children. */
function labelOf(node: Node): unknown[] {
  const { kind, name, key, keys, aggregate } = node as unknown as Record<string, unknown>;
  if (node.kind === 'ordering')
    return node.keys.map(({ direction, options }) => [direction, options]);
  return kind === 'root' ? [kind] : [kind, name, key, keys, aggregate];
}

/** Constants such as 1 and 1n are equal, but give different results. */
const isSameConstant = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || ((isDate(a) || isPlainObject(a) || Array.isArray(a)) && equals(a, b));

/** True if two trees were written the same way, apart from the names of their roots. */
export function isSameTree(a: Node, b: Node): boolean {
  if (a === b) return true;
  if (a.kind === 'constant') return b.kind === 'constant' && isSameConstant(a.value, b.value);
  if (a.kind === 'function') return b.kind === 'function' && a.fn === b.fn;
  const [children, others] = [childrenOf(a), childrenOf(b)];
  return (
    equals(labelOf(a), labelOf(b)) &&
    children.length === others.length &&
    children.every((child, i) => isSameTree(child, others[i]!))
  );
}

/** What the implementation of a call provides, so that the call can be made again with other children. */
export interface Rebuildable {
  rebuild(children: readonly Node[]): CallNode;
}

function withChildren(node: Node, children: Node[]): Node {
  const [first, ...rest] = children as [Node, ...Node[]];
  switch (node.kind) {
    case 'call':
      return (implementationOf(node) as unknown as Rebuildable).rebuild(children);
    case 'property':
      return measured({ ...node, object: first }, node.key);
    case 'method':
      return measured({ ...node, object: first, args: rest }, node.name);
    case 'operator':
      return measured({ ...node, operands: children }, node.name);
    case 'array':
      return measured({ ...node, items: children });
    case 'object':
      return measured({ ...node, values: children }, node.keys.join());
    case 'callback':
      return measured({ ...node, body: first });
    case 'ordering':
      return measured({ ...node, keys: node.keys.map((key, i) => ({ ...key, by: children[i]! })) });
    default:
      return measured({ ...node });
  }
}

/** Gets the rewritten tree, and the node that took the place of each original one. */
type AfterRewrite = (tree: Node, replacements: ReadonlyMap<Node, Node>) => Node;

const AFTER_REWRITE = Symbol.for('anyfield.afterRewrite');

/**
 * Makes every rewrite copy this whole tree, and pass the copy to `finish`. A parsed column with an
 * aggregate is sandboxed in this way, since the sandbox changes nodes in place.
 */
export const afterRewrite = (tree: Node, finish: AfterRewrite): Node =>
  Object.defineProperty(tree, AFTER_REWRITE, { value: finish });

/** `level` counts the callbacks between the node and the row. Return `undefined` to go into its children. */
export type Replace = (node: Node, level: number) => Node | undefined;

/** A tree with some nodes replaced. Subtrees in which nothing changes are reused. */
export function rewrite(tree: Node, replace: Replace): Node {
  function visit(node: Node, level: number, outerCopies?: Map<Node, Node>): Node {
    const finish = (node as { [AFTER_REWRITE]?: AfterRewrite })[AFTER_REWRITE];
    const copies = finish ? new Map<Node, Node>() : outerCopies;
    let result = replace(node, level);
    if (!result) {
      const step = isOuter(node)
        ? -1
        : node.kind === 'callback' || node.kind === 'ordering'
          ? 1
          : 0;
      const before = childrenOf(node);
      const after = before.map((child) => visit(child, level + step, copies));
      const isUnchanged = !copies && after.every((child, i) => child === before[i]);
      result = isUnchanged ? node : withChildren(node, after);
    }
    copies?.set(node, result);
    return finish ? finish(result, copies!) : result;
  }
  return visit(tree, 0);
}
