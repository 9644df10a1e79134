import { orderingOf } from '../ast/brand';
import type { OrderingNode } from '../ast/nodes';
import { keyFunction } from '../builder/convert';
import { compile } from '../compile/compile';
import type { Evaluator } from '../operators/Operator';
import {
  ascending,
  type Compare,
  createCompare,
  type Direction,
  type SortOptions,
} from '../values/compare';

/** A sort key, compiled. */
export interface Criterion {
  readonly keyOf: Evaluator;
  readonly compare: Compare;
  readonly direction: Direction;
  readonly options: SortOptions;
}

const compiled = /* @__PURE__ */ new WeakMap<OrderingNode, Criterion[]>();

function criteriaOf(who: string, key: unknown): Criterion[] {
  const ordering = orderingOf(key);
  if (!ordering) {
    return [{ keyOf: keyFunction(who, key), compare: ascending, direction: 'asc', options: {} }];
  }
  let criteria = compiled.get(ordering);
  if (!criteria) {
    criteria = ordering.keys.map(({ by, direction, options }) => {
      return { keyOf: compile(by), compare: createCompare(direction, options), direction, options };
    });
    compiled.set(ordering, criteria);
  }
  return criteria;
}

/** Users' keys as one flat list. With none, the rows are their own key. */
export const toCriteria = (who: string, keys: readonly unknown[]): Criterion[] =>
  keys.length > 1
    ? keys.flatMap((key) => criteriaOf(who, key))
    : criteriaOf(who, keys.length ? keys[0] : (row: unknown) => row);
