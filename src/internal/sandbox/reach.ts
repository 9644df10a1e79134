// What a text may get at through a value, which only a row can show.
import type { Node } from '../../core/ast/nodes';
import { printBriefly } from '../../core/print/print';
import { hasMethod, isArray, isIterable, tagOf } from '../../core/values/kinds';
import { markAsLibraryError } from '../../core/values/rowErrors';
import { walk } from './sizes';

export function refuse(step: Node, problem: string): never {
  throw markAsLibraryError(new TypeError(`${printBriefly(step)} ${problem}`));
}

/** As text, a function is its source. An array turns each of its items into text. */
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

/** A `Map`, `Headers` or the like, whose `get` gives its own entries. A document's may give anything. */
export const isKeyedCollection = (value: unknown): boolean =>
  hasMethod(value, 'has') && (isIterable(value) || tagOf(value) === 'WeakMap');
