import type { Calculation } from '../../core/types/Calculation';
import type { FieldLike, Settled, Untyped } from '../../core/types/helpers';
import type { WindowDefinition } from '../../internal/definitions/WindowDefinition';
import { callWindow, type WindowFunction } from './WindowFunction';

export const PREVIOUS = {
  name: 'previous',
  input: 'value',
  settings: [],
  description: 'A value of the row before. The first row gets `undefined`.',
  example: 'previous(F.price)',
  compute({ groups, groupCount, order }, { values }) {
    const latest = new Array<unknown>(groupCount);
    const results = new Array<unknown>(order.length);
    for (const row of order) {
      results[row] = latest[groups[row]!];
      latest[groups[row]!] = values![row];
    }
    return results;
  },
} as const satisfies WindowDefinition;

/**
 * A value of the row before this one in its group. The first row gets `undefined`.
 *
 * @example
 * Sequence([{ n: 7 }, { n: 5 }]).annotate({ before: previous(F.n) }).map(F.before).collect(); // => [undefined, 7]
 */
export function previous<Row = Untyped, Value = Untyped>(
  key: FieldLike<Row, Value>,
  ...none: []
): WindowFunction<Row, Awaited<Settled<Value>> | undefined> &
  Calculation<Row, Awaited<Settled<Value>> | undefined> {
  return callWindow(
    PREVIOUS,
    [key, ...none],
    'it takes one argument; for a default, add .orElse()',
  );
}
