// `select` and `omit` make plain functions. Each carries its keys, so that a SQL query's `map` can translate it.

export interface Picking {
  readonly name: 'select' | 'omit';
  readonly keys: readonly string[];
}

const PICKING = Symbol.for('anyfield.picking');

export const withPicking = <Fn extends object>(picking: Picking, fn: Fn): Fn =>
  Object.defineProperty(fn, PICKING, { value: picking });

export const pickingOf = (fn: unknown): Picking | undefined =>
  typeof fn === 'function' ? Object.getOwnPropertyDescriptor(fn, PICKING)?.value : undefined;
