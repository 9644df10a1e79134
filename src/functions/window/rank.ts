import type { Calculation } from '../../core/types/Calculation';
import type { WindowDefinition } from '../../internal/definitions/WindowDefinition';
import { callWindow, type WindowFunction } from './WindowFunction';

export const RANK = {
  name: 'rank',
  input: 'none',
  settings: [],
  withoutOrder: 'or every row would tie. To number the rows as they come, use rowNumber()',
  description: 'As `rowNumber`, but rows that tie share a rank, and the next rank skips.',
  example: 'rank()',
  compute({ groups, groupCount, order, areTied }) {
    const counts = new Int32Array(groupCount);
    const latest = new Int32Array(groupCount);
    const ranks = new Int32Array(order.length);
    for (let i = 0; i < order.length; i++) {
      const row = order[i]!;
      const group = groups[row]!;
      const number = ++counts[group]!;
      ranks[row] = number > 1 && areTied(latest[group]!, row) ? ranks[latest[group]!]! : number;
      latest[group] = row;
    }
    return ranks;
  },
} as const satisfies WindowDefinition;

/**
 * As `rowNumber`, but rows that tie share a rank, and the next rank skips.
 *
 * @example
 * const scores = Sequence([{ n: 9 }, { n: 9 }, { n: 5 }]);
 * scores.annotate({ rank: rank() }, { order: F.n.desc() }).map(F.rank).collect(); // => [1, 1, 3]
 */
export function rank(...none: []): WindowFunction<unknown, number> & Calculation<unknown, number> {
  return callWindow(RANK, none);
}
