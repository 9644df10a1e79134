import type { MethodNode } from '../ast/nodes';
import { stepMeantBy } from '../operators/meant';
import { printBriefly } from '../print/print';
import { markAsLibraryError } from '../values/rowErrors';
import { describe, quote } from '../values/show';

export function missingMethod(node: MethodNode, value: unknown): never {
  const meant = stepMeantBy(node.name);
  throw markAsLibraryError(
    new TypeError(
      `${printBriefly(node)}: ${printBriefly(node.object)} is ${describe(value)}, which has no ` +
        `method ${quote(node.name)}. Use ${meant ? `.${meant}()` : '.apply() to convert it'}.`,
    ),
  );
}
