import { hashText, mix } from '../values/hash';
import { childrenOf } from './children';
import { continuesJunction } from './junctions';
import type { Node } from './nodes';

/** Leaves room on the default stack for the compiler's recursion and for the caller. */
export const MAX_DEPTH = 1_500;
const MAX_SIZE = 1_000_000;

export interface Measure {
  readonly depth: number;
  /** Counts a shared subtree each time it is used, as evaluation does. */
  readonly size: number;
  /** A hash of everything but the constants' values. */
  readonly shape: number;
}

// Registered, so that the ESM and CommonJS builds can extend each other's trees.
export const MEASURE = Symbol.for('anyfield.measure');

type WithMeasure = Node & { [MEASURE]: Measure };

export const measureOf = (node: Node): Measure => (node as WithMeasure)[MEASURE];

/** The error for a tree that is past the limits. Users see it as a plain `RangeError`. */
export class TreeTooLarge extends RangeError {}

export function tooLarge(): never {
  throw new TreeTooLarge(
    `An expression may be ${MAX_DEPTH} deep and have ${MAX_SIZE} parts at most. Use .in() for a list of values, or .apply() for a function.`,
  );
}

/**
 * Records the depth and size of a new node, and throws if they are past the limits. `label` goes
 * into the hash, to tell the node from others of its kind.
 */
export function measured<Measured extends Node>(node: Measured, label = ''): Measured {
  let depth = 0;
  let size = 1;
  let shape = hashText(label);
  for (const child of childrenOf(node)) {
    const measure = measureOf(child);
    depth = Math.max(depth, measure.depth + (continuesJunction(node, child) ? 0 : 1));
    size += measure.size;
    shape = mix(shape, measure.shape);
  }
  if (depth > MAX_DEPTH || size > MAX_SIZE) tooLarge();
  (node as Partial<WithMeasure>)[MEASURE] = { depth, size, shape };
  return node;
}
