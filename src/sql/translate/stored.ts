// Values as they come from a column, or from within JSON.
import type { LeafType, DataType } from '../columns/DataType';
import { sql, type Sql } from '../source/Sql';
import type { Context } from './Context';
import { asDate } from './conversions';
import { computed, type Scalar, type Value } from './Value';

export function columnValue(
  shape: DataType,
  column: Sql,
  name: string,
  { dialect }: Context,
): Value {
  if (shape.type !== 'leaf') return { type: 'json', shape, sql: column, name, isColumn: true };
  const { kind, nullable } = shape;
  return {
    ...computed(kind, dialect.read[kind]?.(column) ?? column, nullable),
    missing: null,
    origin: { form: 'column', sql: column },
    name,
    // It counts as `NULL`, so a column that is not nullable holds none.
    mayBeNaN: kind === 'number' && nullable,
  };
}

/** From what `->>` gives. */
export function jsonLeaf(
  { kind, isMilliseconds }: LeafType,
  unwrapped: Sql,
  context: Context,
): Scalar {
  const { json, toDouble } = context.dialect;
  if (isMilliseconds) return computed(kind, toDouble(unwrapped), true);
  if (kind === 'timestamp') return asDate(computed('text', unwrapped, true), context);
  return {
    ...computed(kind, json.leaf[kind]?.(unwrapped) ?? unwrapped, true),
    isDouble: kind === 'number',
  };
}

export const bigintTotal = (total: Sql): Scalar => ({
  ...computed('bigint', sql`coalesce(${total}, 0)`, false),
  origin: { form: 'total', sql: total },
});
