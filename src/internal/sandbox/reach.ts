// Run-time checks on what a parsed expression may reach through a value.
import type { Node } from '../../core/ast/nodes';
import { printBriefly } from '../../core/print/print';
import { hasMethod, isArray, isIterable, tagOf } from '../../core/values/kinds';
import { markAsLibraryError } from '../../core/values/rowErrors';
import { walk } from './sizes';

export function refuse(step: Node, problem: string): never {
  throw markAsLibraryError(new TypeError(`${printBriefly(step)} ${problem}`));
}

/** Converting a function to a string reveals its source code, and converting an array converts each of its items. */
export function refuseFunctions(step: Node, value: unknown): void {
  if (typeof value !== 'function' && !isArray(value)) return;
  walk(value, {
    partsOf: (part) => (isArray(part) ? part : undefined),
    repeats: () => false,
    visit(part) {
      if (typeof part === 'function')
        refuse(step, 'may not use a function as a value. Read a field, not a method.');
    },
  });
}

export function refuseToDrain(step: Node): never {
  return refuse(step, 'would use up an iterator in the row. Put its items in an array first.');
}

/**
 * True for a `Map`, `Headers` or the like, whose `get` returns its own entries. A document's `get`
 * may return anything.
 */
export const isKeyedCollection = (value: unknown): boolean =>
  hasMethod(value, 'has') && (isIterable(value) || tagOf(value) === 'WeakMap');
