import type { Calculation } from '../../core/types/Calculation';
import type { WindowDefinition } from '../../internal/definitions/WindowDefinition';
import { callWindow, type WindowFunction } from './WindowFunction';

export const ROW_NUMBER = {
  name: 'rowNumber',
  input: 'none',
  settings: [],
  description: "A row's place in its group, from 1.",
  example: 'rowNumber()',
  compute({ groups, groupCount, order }) {
    const counts = new Int32Array(groupCount);
    const numbers = new Int32Array(order.length);
    for (const row of order) numbers[row] = ++counts[groups[row]!]!;
    return numbers;
  },
} as const satisfies WindowDefinition;

/**
 * A row's place in its group, from 1. Rows that tie keep the order in which they came.
 *
 * @example
 * Sequence([{ n: 7 }, { n: 5 }]).annotate({ place: rowNumber() }, { order: F.n }).map(F.place).collect(); // => [2, 1]
 */
export function rowNumber(
  ...none: []
): WindowFunction<unknown, number> & Calculation<unknown, number> {
  return callWindow(ROW_NUMBER, none);
}
