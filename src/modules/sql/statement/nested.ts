import type { Joins } from '../fragment/joins';
import { sql, type Sql } from '../fragment/Sql';
import type { Context } from '../translate/values/Context';
import type { OrderTerm } from '../translate/values/ordering';
import { subqueryExporter } from '../translate/values/subqueryColumns';
import { isPaged, type Select, selectFrom } from './Select';
import { SelectList } from './SelectList';
import { writeSelect } from './writeSelect';

/** Wraps a `SELECT` as the subquery of a new one, with the same rows in the same order. */
export function nested(select: Select, context: Context): Select {
  const alias = context.alias('rows');
  const columns = new SelectList(context);
  const exportColumn = (inner: Sql, name: string): Sql =>
    sql`${alias}.${context.dialect.quote(columns.add(inner, name))}`;
  const joins: Joins = [];
  const exportValue = subqueryExporter(exportColumn, joins, context);
  const carryTerm = (term: OrderTerm): OrderTerm => ({
    ...term,
    value: exportValue(term.value, 'place'),
    near: undefined,
    column: undefined,
  });

  const row = exportValue(select.row);
  const [order, ties] = [select.order.map(carryTerm), select.ties.map(carryTerm)];
  const from = sql`(${writeSelect(select, columns.toSql(), false, context)}) AS ${alias}`;
  return selectFrom({ from, joins }, row, order, ties);
}

/** Nests the `SELECT` if SQL would otherwise apply the next step before its grouping or its limit. */
export const nestedIfGroupedOrPaged = (select: Select, context: Context): Select =>
  select.grouping || isPaged(select) ? nested(select, context) : select;
