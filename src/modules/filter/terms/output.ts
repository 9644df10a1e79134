// Turns a finished term into a tree that is safe to give to the user.
import type { Node } from '../../../core/ast/nodes';
import { createExpression } from '../../../core/builder/Expression';
import type { Evaluator } from '../../../core/operators/Operator';
import { hasTotal, totalOf } from '../../../internal/definitions/Total';
import { openFieldsOf } from '../../../internal/sandbox/Access';
import { needsCut } from '../../../internal/sandbox/cut';
import { limitTranslation, sandboxTree } from '../../../internal/sandbox/sandboxTree';
import { afterRewrite } from '../../../internal/tree/rewrite';
import type { Reading } from './Reading';
import type { Term } from './Term';
import { dayTextNode } from './times';

export function sandboxed(tree: Node, { row, listed, cuts, needsSandbox }: Reading): Node {
  if (needsSandbox || cuts.has(tree))
    sandboxTree(tree, { fields: openFieldsOf(row), listed, cuts });
  else limitTranslation(tree, listed);
  return tree;
}

/** The node that gives a term's value to the user. */
export function outputOf(term: Term, reading: Reading): Node {
  const { node, type } = term;
  if (term.family === 'day') return dayTextNode(term);
  // With `onUnknown`, the shape comes from a sample, and later rows may have more keys.
  if (needsCut(type) && !reading.onUnknown) reading.cuts.set(node, type);
  return node;
}

export const expressionOf = (tree: Node, reading: Reading): Evaluator =>
  createExpression(sandboxed(tree, reading), true);

const isFieldOfRoot = (node: Node): boolean =>
  node.kind === 'property' && node.object.kind === 'root';

/** The same reading, for a copy of its tree in which aggregates and keys have been replaced. */
function readingOfCopy(reading: Reading, copies: ReadonlyMap<Node, Node>): Reading {
  const copy: Reading = { ...reading, listed: new Set(), cuts: new Map() };
  for (const [original, node] of copies) {
    const readsSummary = isFieldOfRoot(node) && !isFieldOfRoot(original);
    if (readsSummary || reading.listed.has(original)) copy.listed.add(node);
    const cut = reading.cuts.get(original);
    if (cut) copy.cuts.set(node, cut);
  }
  return copy;
}

/** An expression, an aggregate, a window function, or a calculation with those. */
export function columnOf(term: Term, reading: Reading): unknown {
  const tree = outputOf(term, reading);
  if (!hasTotal(tree)) return expressionOf(tree, reading);
  // A calculation cannot run until a step has rewritten it, so it is sandboxed then.
  const finish = (copy: Node, copies: ReadonlyMap<Node, Node>): Node =>
    sandboxed(copy, readingOfCopy(reading, copies));
  return totalOf(tree)?.column ?? createExpression(afterRewrite(tree, finish), true);
}
