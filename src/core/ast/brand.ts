import type { Node, OrderingNode } from './nodes';

// The symbols are registered, so that the ES and CommonJS builds recognise each other's
// expressions.
export const EXPRESSION = Symbol.for('anyfield.expression');
export const ORDERING = Symbol.for('anyfield.ordering');

/** The only members that one build may use on an expression from the other build. */
export interface Recorded {
  readonly node: Node;
  /** The compiled function, named after its source. */
  toFn(): (row: unknown) => unknown;
}

// This reads own properties only, since other libraries' proxies return something for any key.
const branded = (value: unknown, brand: symbol): unknown =>
  typeof value === 'function' && Object.hasOwn(value, brand)
    ? (value as object as Record<symbol, unknown>)[brand]
    : undefined;

export const recordedOf = (value: unknown): Recorded | undefined =>
  branded(value, EXPRESSION) as Recorded | undefined;

export const orderingOf = (value: unknown): OrderingNode | undefined =>
  branded(value, ORDERING) as OrderingNode | undefined;

/** The tree of an expression or a comparator. */
export const nodeOf = (value: unknown): Node | undefined =>
  recordedOf(value)?.node ?? orderingOf(value);
