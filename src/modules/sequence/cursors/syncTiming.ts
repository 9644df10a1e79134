import type { Node } from '../../../core/ast/nodes';
import { operandNode } from '../../../core/builder/operands';
import type { Evaluator } from '../../../core/operators/Operator';
import { reject } from '../../../core/values/errors';
import { isAsyncIterable, isIterable } from '../../../core/values/kinds';
import { markAsLibraryError } from '../../../core/values/rowErrors';
import { someNode } from '../../../internal/tree/walk';
import { iterate } from './consuming';
import { openIterable, type Cursor } from './Cursor';
import { filter, map } from './streaming';
import type { Timing } from './Timing';
import { isThenable, markHandled } from './waiting';

const isCall = (node: Node): boolean =>
  node.kind === 'function' ||
  node.kind === 'method' ||
  (node.kind === 'operator' && node.name === 'apply');

/** A promise that is stored in the row is data, so only the results of calls are checked. */
function rejectPromises(who: string, field: unknown, fn: Evaluator): Evaluator {
  if (!someNode(operandNode(field), isCall)) return fn;
  return (item) => {
    const result = fn(item);
    if (!isThenable(result)) return result;
    markHandled(result);
    throw markAsLibraryError(
      new TypeError(
        `${who} got a promise from its callback, and a Sequence cannot wait. Use AsyncSequence in its place, and await the result.`,
      ),
    );
  };
}

/** Nothing here ever gives `WAIT`, so one poll finishes any work. */
export const SYNC: Timing = {
  accepts: isIterable,
  refuse(who, source) {
    if (!isAsyncIterable(source)) reject(who, 'an array or another iterable', source);
    throw new TypeError(
      `${who} cannot wait for an async iterable. Use AsyncSequence in place of Sequence.`,
    );
  },
  claim: (source) => source,
  open: (source) => openIterable(source as Iterable<unknown>),
  adopt: (cursor) => cursor,
  rejectPromises,
  attach: (items, fn) => [items, fn],
  map,
  filter,
  run: (poll) => poll(),
};

export const toIterator = (cursor: Cursor): IterableIterator<unknown> => ({
  ...(iterate(cursor) as Iterator<unknown>),
  [Symbol.iterator]() {
    return this;
  },
});
