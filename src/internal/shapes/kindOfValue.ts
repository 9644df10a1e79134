import { Kind } from '../../core/values/Species';
import { speciesOf } from '../../core/values/speciesOf';
import type { ScalarType } from './DataType';

/** The kind of a single value, if it has one. Text is `text`, whatever it spells. */
export function kindOfValue(value: unknown): ScalarType | undefined {
  if (typeof value === 'string') return 'text';
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'bigint') return 'bigint';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'int' : 'number';
  const { kind } = speciesOf(value);
  return kind === Kind.Time ? 'timestamp' : kind === Kind.Number ? 'decimal' : undefined;
}
