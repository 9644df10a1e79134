import type { MethodNode } from '../ast/nodes';
import { printBriefly } from '../print/print';
import { describe, quote } from '../values/show';

export function missingMethod(node: MethodNode, value: unknown): never {
  throw new TypeError(
    `${printBriefly(node)}: ${printBriefly(node.object)} is ${describe(value)}, which has no ` +
      `method ${quote(node.name)}. Use .apply() to convert it.`,
  );
}
