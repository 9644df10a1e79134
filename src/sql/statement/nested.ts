import { sql, type Sql } from '../source/Sql';
import type { Context } from '../translate/Context';
import type { OrderTerm } from '../translate/ordering';
import { scalar } from '../translate/scalars';
import { bigintTotal, columnValue } from '../translate/stored';
import { mapLeaves, type Scalar, type Value, withSignedZero } from '../translate/Value';
import { isPaged, type Select, selectFrom } from './Select';
import { SelectList } from './SelectList';
import { writeSelect } from './writeSelect';

/** A `SELECT` as the subquery of a fresh one, with the same rows in the same order. */
export function nested(select: Select, context: Context): Select {
  const alias = context.alias('rows');
  const columns = new SelectList(context);
  const handOn = (inner: Sql, name: string): Sql =>
    sql`${alias}.${context.dialect.quote(columns.add(inner, name))}`;
  const scalars = new Map<Scalar, Scalar>();

  function fromOutside(value: Scalar, name: string): Scalar {
    const { origin, kind, nullable } = value;
    if (origin?.form === 'total') return bigintTotal(handOn(origin.sql, name));
    if (origin?.form === 'column') {
      const column = {
        sql: handOn(origin.sql, name),
        name: value.name ?? name,
        stored: origin.stored,
      };
      return {
        ...(columnValue({ type: 'leaf', kind, nullable }, column, context) as Scalar),
        missing: value.missing,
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
  function carry(value: Value, name: string): Value {
    if (value.type === 'json') return { ...value, sql: handOn(value.sql, name) };
    if (value.type === 'recased') return { ...value, text: carry(value.text, name) as Scalar };
    const inner = scalar(value, context);
    if (!scalars.has(inner)) scalars.set(inner, fromOutside(inner, name));
    return scalars.get(inner)!;
  }
  const carryTerm = (term: OrderTerm): OrderTerm => ({
    ...term,
    value: carry(term.value, 'place') as Scalar,
    near: undefined,
  });

  const row = mapLeaves(select.row, carry);
  const [order, ties] = [select.order.map(carryTerm), select.ties.map(carryTerm)];
  return selectFrom(
    sql`(${writeSelect(select, columns.toSql(), false, context)}) AS ${alias}`,
    row,
    order,
    ties,
  );
}

/** Ready for a step that SQL would otherwise take before the grouping or the limit. */
export const settled = (select: Select, context: Context): Select =>
  select.grouping || isPaged(select) ? nested(select, context) : select;
