import type { Joins } from '../../fragment/joins';
import type { Sql } from '../../fragment/Sql';
import type { Context } from './Context';
import { scalar } from './scalars';
import { columnValue, exactTotal } from './stored';
import { type Json, mapLeaves, type Scalar, type Value, withSignedZero } from './Value';

/** Adds a piece of SQL to the select list of a subquery, and returns the SQL that reads it from outside. */
export type ExportColumn = (inner: Sql, name: string) => Sql;

/** Exports a value from a subquery, and returns it as it is read from outside. */
export type ExportValue = <Inner extends Value>(value: Inner, name?: string) => Exported<Inner>;

type Exported<Inner> = Inner extends Scalar ? Scalar : Value;

function scalarFromOutside(
  value: Scalar,
  name: string,
  exportColumn: ExportColumn,
  context: Context,
): Scalar {
  const { origin, kind, nullable, missing, mayBeNaN } = value;
  if (origin?.form === 'total') return exactTotal(kind, exportColumn(origin.sql, name));
  if (origin?.form === 'column') {
    const { stored, labels, holder } = origin;
    const column = { sql: exportColumn(origin.sql, name), name: value.name ?? name, stored };
    const read = columnValue({ type: 'leaf', kind, nullable, labels }, column, context) as Scalar;
    return {
      ...read,
      missing,
      mayBeNaN: mayBeNaN ?? false,
      origin: { ...read.origin!, holder: holder && exportColumn(holder, 'present') },
    };
  }
  return {
    ...value,
    sql: exportColumn(withSignedZero(value), name),
    origin: origin && { ...origin, sql: exportColumn(origin.sql, `${name} as JSON`) },
    signed: undefined,
    truth: undefined,
    exact: undefined,
  };
}

/** Exports values from a subquery into the `SELECT` that has these `joins`. */
export function subqueryExporter(
  exportColumn: ExportColumn,
  joins: Joins | undefined,
  context: Context,
): ExportValue {
  const scalars = new Map<Value, Scalar>();

  function exportLeaf(value: Value, name: string): Value {
    if (value.type === 'json') {
      const holder = value.holder && exportColumn(value.holder, 'present');
      return { ...value, sql: exportColumn(value.sql, name), holder };
    }
    if (value.type === 'recased') return { ...value, text: exportValue(value.text, name) };
    if (value.type === 'list') {
      const inputs = value.inputs.map((input) => exportValue(input, name));
      const presence = value.presence && (exportValue(value.presence, name) as Scalar | Json);
      return { ...value, inputs, presence };
    }
    if (!scalars.has(value)) {
      const inner = value.type === 'scalar' ? value : scalar(value, context);
      scalars.set(value, scalarFromOutside(inner, name, exportColumn, context));
    }
    return scalars.get(value)!;
  }

  const exportValue: ExportValue = (value, name) =>
    mapLeaves(value, exportLeaf, joins, name) as never;
  return exportValue;
}
