import type { Calculation } from '../../core/types/Calculation';
import type { Settled, Untyped } from '../../core/types/helpers';
import type { Accumulator } from '../../internal/definitions/AggregateDefinition';
import {
  accumulateInOrder,
  type WindowDefinition,
} from '../../internal/definitions/WindowDefinition';
import type { Aggregate } from '../aggregate/Aggregate';
import { callWindow, type WindowFunction } from './WindowFunction';

export const RUNNING = {
  name: 'running',
  input: 'aggregate',
  settings: [],
  description: 'An aggregate over the rows so far, the row itself included.',
  example: 'running(sum(F.price))',
  compute(rows, { who, values, aggregate }) {
    const { definition, settings } = aggregate!;
    const start = (): Accumulator =>
      (definition.startRunning ?? definition.start)(who, ...(settings as never[]));
    const results = new Array<unknown>(rows.order.length);
    accumulateInOrder(
      rows,
      values,
      start,
      (row, accumulator) => (results[row] = accumulator.result()),
    );
    return results;
  },
} as const satisfies WindowDefinition;

/**
 * An aggregate over a group's rows so far, the row itself included.
 *
 * @example
 * Sequence([{ n: 7 }, { n: 5 }]).annotate({ total: running(sum(F.n)) }).map(F.total).collect(); // => [7, 12]
 */
export function running<Row = Untyped, Value = Untyped>(
  aggregate: Aggregate<Row, Value>,
  ...extra: []
): WindowFunction<Row, Settled<Value>> & Calculation<Row, Settled<Value>> {
  return callWindow(RUNNING, [aggregate, ...extra], 'it always covers all the rows so far');
}
