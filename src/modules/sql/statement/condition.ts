// A test for another builder's query. We cannot change its `FROM` clause, so a related row is
// joined in a subquery.
import type { Node } from '../../../core/ast/nodes';
import { type Join, withJoins } from '../fragment/joins';
import { bracketed, junction, sql, type Sql } from '../fragment/Sql';
import { TranslationError } from '../fragment/TranslationError';
import type { TableSchema } from '../schema/TableSchema';
import { scopeOf, type Test, type TranslationScope } from '../translate/scope';
import { testOf } from '../translate/translate';
import { all, certain, NEVER, uncertain } from '../translate/values/conditions';
import type { Context } from '../translate/values/Context';
import { tableRow } from '../translate/values/tableRow';
import { type Condition, constant, type Fields, type Value } from '../translate/values/Value';

type Columns = ReadonlyMap<string, Value>;

const onRow = (row: Fields, scope: TranslationScope): TranslationScope => ({
  ...scope,
  roots: [row],
  enclose: undefined,
});

/** True if the test is certain to fail when the first row that it joins is absent. */
function needsFirstJoin(test: Test, { entries, links }: Fields, scope: TranslationScope): boolean {
  const [name] = [...links!.followed].find(([, value]) => value.type === 'fields')!;
  const without = new Map(entries).set(name, constant(undefined));
  try {
    return test(onRow(tableRow(links!.table, without, []), scope)) === NEVER;
  } catch (error) {
    if (error instanceof TranslationError) return false;
    throw error;
  }
}

function enclosed(
  table: TableSchema,
  columns: Columns,
  test: Test,
  scope: TranslationScope,
): Condition {
  const joins: Join[] = [];
  const row = tableRow(table, columns, joins);
  const passes = test(onRow(row, scope));
  const [first, ...rest] = joins;
  if (!first || passes === NEVER) return passes;
  // The planner can make a join of the first form. The second has to run for each row.
  const [from, where] = needsFirstJoin(test, row, scope)
    ? [withJoins(first.table, rest), all([uncertain(first.on!), passes])]
    : [withJoins(sql`(SELECT 1) AS ${scope.context.alias('one')}`, joins), passes];
  return certain(sql`EXISTS (SELECT 1 FROM ${from} WHERE ${where.sql})`);
}

/** In brackets and never `NULL`, since the other builder may negate it. */
export function conditionSql(
  node: Node,
  table: TableSchema,
  columns: Columns,
  context: Context,
): Sql {
  const test = testOf(node, {
    ...scopeOf({ type: 'fields', entries: columns }, context),
    enclose: (single, scope) => enclosed(table, columns, single, scope),
  });
  return bracketed(junction('AND', [test.strict(), ...context.checks()]));
}
