import type { Joins } from '../../fragment/joins';
import type { Sql } from '../../fragment/Sql';
import type { Context } from './Context';
import { scalar } from './scalars';
import { columnValue, exactTotal } from './stored';
import { type Json, mapLeaves, type Scalar, type Value, withSignedZero } from './Value';

/** Gives the SQL by which a piece of SQL in a subquery is read from outside. */
export type HandOn = (inner: Sql, name: string) => Sql;

/** Gives a value, as it is read from outside. */
export type Carry = <Inner extends Value>(value: Inner, name?: string) => Carried<Inner>;

type Carried<Inner> = Inner extends Scalar ? Scalar : Value;

function scalarFromOutside(value: Scalar, name: string, handOn: HandOn, context: Context): Scalar {
  const { origin, kind, nullable, missing, mayBeNaN } = value;
  if (origin?.form === 'total') return exactTotal(kind, handOn(origin.sql, name));
  if (origin?.form === 'column') {
    const { stored, labels, holder } = origin;
    const column = { sql: handOn(origin.sql, name), name: value.name ?? name, stored };
    const read = columnValue({ type: 'leaf', kind, nullable, labels }, column, context) as Scalar;
    return {
      ...read,
      missing,
      mayBeNaN: mayBeNaN ?? false,
      origin: { ...read.origin!, holder: holder && handOn(holder, 'present') },
    };
  }
  return {
    ...value,
    sql: handOn(withSignedZero(value), name),
    origin: origin && { ...origin, sql: handOn(origin.sql, `${name} as JSON`) },
    signed: undefined,
    truth: undefined,
    exact: undefined,
  };
}

/** Takes values out of a subquery, into the `SELECT` that has these `joins`. */
export function carrier(handOn: HandOn, joins: Joins | undefined, context: Context): Carry {
  const scalars = new Map<Value, Scalar>();

  function carryLeaf(value: Value, name: string): Value {
    if (value.type === 'json') {
      const holder = value.holder && handOn(value.holder, 'present');
      return { ...value, sql: handOn(value.sql, name), holder };
    }
    if (value.type === 'recased') return { ...value, text: carry(value.text, name) };
    if (value.type === 'list') {
      const inputs = value.inputs.map((input) => carry(input, name));
      const presence = value.presence && (carry(value.presence, name) as Scalar | Json);
      return { ...value, inputs, presence };
    }
    if (!scalars.has(value)) {
      const inner = value.type === 'scalar' ? value : scalar(value, context);
      scalars.set(value, scalarFromOutside(inner, name, handOn, context));
    }
    return scalars.get(value)!;
  }

  const carry: Carry = (value, name) => mapLeaves(value, carryLeaf, joins, name) as never;
  return carry;
}
