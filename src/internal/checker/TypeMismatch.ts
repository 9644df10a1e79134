import type { Node } from '../../core/ast/nodes';
import { printBriefly } from '../../core/print/print';

/** A part of a tree that does not suit its shape. `check` and `parse` each make an error of their own from it. */
export class TypeMismatch extends Error {
  constructor(
    readonly node: Node,
    problem: string,
  ) {
    super(`${printBriefly(node)}: ${problem}`);
  }
}

export function failTypeCheck(node: Node, problem: string): never {
  throw new TypeMismatch(node, problem);
}
