import type { Node, OrderingNode } from './nodes';

// Registered symbols, so that the ESM and CommonJS builds recognise each other's work.
export const EXPRESSION = Symbol.for('anyfield.expression');
export const ORDERING = Symbol.for('anyfield.ordering');

/** All that one build may rely on in the other's expressions. */
export interface Recorded {
  readonly node: Node;
  /** The compiled function, named after its source. */
  toFn(): (row: unknown) => unknown;
}

// Own properties only: other libraries' proxies answer to any key.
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
