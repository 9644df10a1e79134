import { ORDERING } from '../ast/brand';
import { orderingNode } from '../ast/create';
import type { Node, SortKey } from '../ast/nodes';
import { compileComparator } from '../compile/compile';
import { print } from '../print/print';
import type { Compare, Direction, SortOptions } from '../values/compare';
import { BOOLEAN, checkOptions, type OptionRule, TEXT } from '../values/errors';

export const INSPECT = Symbol.for('nodejs.util.inspect.custom');

const SORT_OPTIONS: Record<keyof SortOptions, OptionRule> = {
  missing: ['"first" or "last"', (value) => value === 'first' || value === 'last'],
  locale: TEXT,
  numeric: BOOLEAN,
};

export function sortKey(by: Node, direction: Direction = 'asc', options: unknown = {}): SortKey {
  checkOptions(`${direction}()`, options, SORT_OPTIONS);
  return { by, direction, options: { ...(options as SortOptions) } };
}

/** Creates a plain comparator that also carries its keys, so that `by` and `sortBy` can read them. */
export function createComparator(keys: SortKey[]): Compare {
  const node = orderingNode(keys);
  const source = { value: () => print(node) };
  return Object.defineProperties(compileComparator(node), {
    [ORDERING]: { value: node },
    [Symbol.toPrimitive]: source,
    [INSPECT]: source,
  });
}
