import { constructible } from '../builder/constructible';
import { LazySequence, openerOf } from './LazySequence';
import { onePass } from './Supply';
import type { Sequence as Methods } from './types';

/** A lazy sequence that makes one pass over its items. */
export type Sequence<Item> = Methods<Item>;

interface SequenceConstructor {
  <Item>(source: Iterable<Item>): Sequence<Item>;
  new <Item>(source: Iterable<Item>): Sequence<Item>;
}

function createSequence(source: Iterable<unknown>): object {
  return new LazySequence(onePass(openerOf('Sequence()', source)));
}

/**
 * Wraps any iterable. Nothing is read until a result is asked for.
 *
 * @example
 * Sequence([1, 2, 3, 4]).filter(F.gt(1)).map(F.mul(10)).take(2).collect(); // => [20, 30]
 */
export const Sequence: SequenceConstructor = /* @__PURE__ */ constructible(
  createSequence,
  (value) => value instanceof LazySequence,
);
