import type { MethodNode } from '../ast/nodes';
import { printBriefly } from '../print/print';
import { readKey } from '../values/keys';
import { markAsLibraryError } from '../values/rowErrors';
import { describe, quote } from '../values/show';

/** Names that people try, from other libraries, and what to write here. */
const SUGGESTED_STEPS: Readonly<Record<string, string>> = {
  exists: 'isNil().not',
  isNull: 'isNil',
  equals: 'eq',
  ge: 'gte',
  le: 'lte',
  plus: 'add',
  minus: 'sub',
  times: 'mul',
  isIn: 'in',
};

export const suggestedStep = (name: string): string | undefined =>
  readKey(SUGGESTED_STEPS, name) as string | undefined;

export function missingMethod(node: MethodNode, value: unknown): never {
  const meant = suggestedStep(node.name);
  throw markAsLibraryError(
    new TypeError(
      `${printBriefly(node)}: ${printBriefly(node.object)} is ${describe(value)}, which has no ` +
        `method ${quote(node.name)}. Use ${meant ? `.${meant}()` : '.apply() to convert it'}.`,
    ),
  );
}
