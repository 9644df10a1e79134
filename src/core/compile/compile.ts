import { measureOf } from '../ast/measure';
import type { Node, OrderingNode } from '../ast/nodes';
import type { Evaluator } from '../operators/Operator';
import type { Compare } from '../values/compare';
import { toClosure, toComparatorClosure } from './closures';
import { instantiate, type NameOf } from './instantiate';
import { comparatorSource, evaluatorSource } from './source';

// Engines parse by recursion and do not optimise huge functions, so larger trees become closures.
const MAX_GENERATED_DEPTH = 100;
const MAX_GENERATED_SIZE = 2_000;

function generated<Tree extends Node, Result>(
  node: Tree,
  write: (node: Tree, constant: NameOf) => string,
): Result | undefined {
  const { depth, size } = measureOf(node);
  if (depth > MAX_GENERATED_DEPTH || size > MAX_GENERATED_SIZE) return undefined;
  return instantiate((constant) => write(node, constant));
}

export const compile = (node: Node): Evaluator =>
  generated(node, evaluatorSource) ?? toClosure(node);

export const compileComparator = (node: OrderingNode): Compare =>
  generated(node, comparatorSource) ?? toComparatorClosure(node)();
