// A number that is compared with a Date counts as milliseconds. A column of Unix seconds would then
// lie wholly in January 1970, and match no row. Its type cannot show that, so its values are checked.

import { caseOf, FALSE, op, raw, sql } from '../../fragment/Sql';
import { all, any, certain, conditionOn } from '../values/conditions';
import { Context } from '../values/Context';
import { columnOf, type Condition, type Scalar } from '../values/Value';

/** As seconds, these are the years 1979 to 2128. As milliseconds, they are eight weeks of early 1970. */
const LIKE_SECONDS = /* @__PURE__ */ raw('BETWEEN 300000000 AND 5000000000');

/** A day in those weeks, such as a date of birth, starts on a quarter of an hour in every zone. */
const QUARTER_HOUR = /* @__PURE__ */ raw('900000');

/** `test` compares a number with a time. The result raises an error on a row whose number looks like Unix seconds. */
export function refusingSeconds(test: Condition, value: Scalar, { dialect }: Context): Condition {
  const column = columnOf(value);
  if (!column) return test;
  const isInRange = op`${column.sql} ${LIKE_SECONDS}`;
  const message = `${column.name} is compared with a Date, which needs milliseconds. Compare it with date.getTime() / 1000 if it holds Unix seconds, such as: `;
  const failure = caseOf([
    [
      op`${dialect.toInteger(column.sql)} % ${QUARTER_HOUR} <> 0`,
      dialect.fail(message, column.sql),
    ],
  ]);
  const isNoFailure = sql`${caseOf([[isInRange, failure]])} IS NULL`;
  // The first term is two ranges of the column's index. The check comes before the test, so that it sees the rows that fail.
  const found = any([test, conditionOn(isInRange, { sql: column.sql, nullable: value.nullable })]);
  return all([found, certain(caseOf([[isNoFailure, test.strict()]], FALSE))]);
}
