import { type ByKind, type Node, visit } from './nodes';

const none = (): Node[] => [];

const CHILDREN: ByKind<readonly Node[]> = {
  root: none,
  constant: none,
  function: none,
  property: ({ object }) => [object],
  method: ({ object, args }) => [object, ...args],
  operator: ({ operands }) => operands,
  array: ({ items }) => items,
  object: ({ values }) => values,
  callback: ({ body }) => [body],
  call: ({ operand, args = [] }) => [operand, ...args],
  ordering: ({ keys }) => keys.map((key) => key.by),
};

/** The direct children of a node, in source order. All tree walks use this. */
export const childrenOf = (node: Node): readonly Node[] => visit(CHILDREN, node);
