import type { Input, Result, Scope } from '../../core/types/Calculation';
import type { Missing, Settled, Untyped } from '../../core/types/helpers';
import { isBlankOrSpaces } from '../../core/values/speciesOf';
import { callScalar } from '../../internal/definitions/scalarCall';
import type { RejectValue, ScalarDefinition } from '../../internal/definitions/ScalarDefinition';
import { parseExactJSON } from '../../internal/parsing/parseExactJSON';
import { ANY } from '../../internal/shapes/DataType';
function parsed(text: unknown, rejectValue: RejectValue): unknown {
  if (isBlankOrSpaces(text)) return undefined;
  if (typeof text !== 'string') return rejectValue('JSON text', text);
  try {
    return parseExactJSON(text);
  } catch {
    return rejectValue('valid JSON', text);
  }
}

export const PARSE_JSON = {
  name: 'parseJSON',
  filterName: 'json',
  parameters: [{ accepts: ['text'] }],
  settings: [],
  returns: () => ANY,
  cost: 'builds',
  description: 'The value of JSON text. A whole number that would lose digits is a bigint.',
  example: 'parseJSON(F.json)',
  create: (rejectValue) => (text) => parsed(text, rejectValue),
} as const satisfies ScalarDefinition;

/**
 * The value of JSON text. A whole number that would lose digits is a bigint. A missing value or empty text gives
 * `undefined`, and invalid JSON is a `TypeError`. Give the type of the value as `parseJSON<Row, Value>`.
 *
 * @example
 * [{ meta: '{"size":3}' }].map(parseJSON(F.meta).size); // => [3]
 */
export function parseJSON<Row = Untyped, Value = Untyped, S extends Scope = 'row'>(
  text: Input<Row, string | Missing, S>,
  ...extra: []
): Result<Row, Settled<Value> | undefined, S> {
  return callScalar(PARSE_JSON, [text, ...extra]);
}
