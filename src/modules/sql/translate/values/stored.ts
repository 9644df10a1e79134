// Values as they come from a column, or from within JSON.
import type { DataType, LeafType, ScalarType } from '../../../../internal/shapes/DataType';
import type { StoredColumn } from '../../dialects/Dialect';
import { sql, type Sql } from '../../fragment/Sql';
import { isEpoch } from '../../schema/Storage';
import type { Context } from './Context';
import { asDate } from './conversions';
import { readEpoch } from './epochs';
import { computed, type Scalar, type Value } from './Value';

export function columnValue(type: DataType, column: StoredColumn, { dialect }: Context): Value {
  const { name, stored } = column;
  if (type.type !== 'leaf')
    return {
      type: 'json',
      shape: type,
      sql: column.sql,
      name,
      isColumn: true,
      isStored: true,
      stored,
    };
  const { kind, nullable, labels } = type;
  const read = isEpoch(stored) ? readEpoch(column, stored, dialect) : dialect.read[kind]?.(column);
  const value: Scalar = {
    ...computed(kind, read ?? column.sql, nullable),
    missing: null,
    origin: { form: 'column', sql: column.sql, stored, labels },
    name,
  };
  if (kind === 'decimal') return { ...value, mayBeNaN: nullable };
  if (kind !== 'number') return value;
  const { readsAsDouble, toDecimal } = dialect.number;
  return {
    ...value,
    // `NaN` counts as `NULL`, so only a nullable column may hold one.
    mayBeNaN: nullable,
    isDouble: readsAsDouble,
    exact: toDecimal && (() => ({ sql: toDecimal(column.sql), columns: [column] })),
  };
}

/** From a bare value within JSON. */
export function jsonLeaf(
  { kind, isMilliseconds }: LeafType,
  unwrapped: Sql,
  context: Context,
): Scalar {
  const { json, toDouble } = context.dialect;
  if (isMilliseconds) return computed(kind, toDouble(unwrapped), true);
  if (kind === 'timestamp') {
    const text = json.leaf.timestamp ? context.reusing(unwrapped, json.leaf.timestamp) : unwrapped;
    return asDate(computed('text', text, true), context);
  }
  return {
    ...computed(kind, json.leaf[kind]?.(unwrapped) ?? unwrapped, true),
    isDouble: kind === 'number',
  };
}

/** A bigint or a decimal, but the number 0 where `total` is `NULL`, as a sum of no values is in memory. */
export const exactTotal = (kind: ScalarType, total: Sql): Scalar => ({
  ...computed(kind, sql`coalesce(${total}, 0)`, false),
  origin: { form: 'total', sql: total },
});

/** A part of some JSON, from that part as JSON and as a bare value. */
export function jsonValue(
  shape: DataType,
  json: Sql,
  bare: Sql,
  name: string,
  context: Context,
): Value {
  if (shape.type !== 'leaf') return { type: 'json', shape, sql: json, name, isColumn: false };
  const leaf = jsonLeaf(shape, bare, context);
  const { isMilliseconds, labels } = shape;
  return isMilliseconds ? leaf : { ...leaf, name, origin: { form: 'json', sql: json, labels } };
}
