import { nodeOf } from '../../core/ast/brand';
import { childrenOf } from '../../core/ast/children';
import { orderingNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { placesIn } from '../../core/ast/paths';
import { sortKey } from '../../core/builder/ordering';
import { errorAt, ParseError } from '../../internal/parsing/ParseError';
import { checkCost } from '../../internal/sandbox/checkCost';
import { checkReads, type Refuse } from '../../internal/sandbox/checkReads';
import { checkText } from '../../internal/sandbox/limits';
import { sandboxTree } from '../../internal/sandbox/sandboxTree';
import { Parser } from './Parser';
import type { Policy } from './Policy';

/**
 * The tree of an expression or a comparator, checked and sandboxed. With `isOrder`, an expression
 * is a key to sort by.
 */
export function readTree(text: unknown, policy: Policy, isOrder = false): Node {
  checkText(text, policy.maxLength, 'F.a.eq(1)');
  const parser = new Parser(text, policy);
  const value = parser.whole();
  const written = nodeOf(value);
  if (!written) {
    const hint =
      typeof value === 'function'
        ? 'Write toSField(name) for a function of the row.'
        : 'Start at F, as in F.a.eq(1), with no quotes around it. Wrap a constant as lit(true), and a list as tuple(F.a, F.b).';
    throw new ParseError(`This is not an expression. ${hint}`, text.search(/\S/), text.length);
  }

  const tree = isOrder && written.kind !== 'ordering' ? orderingNode([sortKey(written)]) : written;
  const places = placesIn(tree);
  function positionOf(node: Node): number {
    const own = parser.positions.get(node);
    if (own !== undefined) return own;
    // A constant has no position of its own, so the error points at the step that takes it.
    const parent = places.find((place) => childrenOf(place.node).includes(node));
    return parent ? positionOf(parent.node) : 0;
  }
  const refuse: Refuse = (problem, node) => {
    throw errorAt(text as string, problem, positionOf(node));
  };
  const access = checkReads(tree, places, policy, refuse);
  checkCost(tree, places, refuse);
  sandboxTree(tree, { ...access, maxWork: policy.maxWork, methods: policy.methods });
  return tree;
}
