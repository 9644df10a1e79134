// A time that is stored as a number. Its bare column is in our order, so it keeps its index.
import { FIRST_TIME, LAST_TIME } from '../../../../internal/time/days';
import type { Dialect, StoredColumn } from '../../dialects/Dialect';
import { caseOf, junction, op, raw, type Sql } from '../../fragment/Sql';
import { isEpoch, millisecondsIn, type Epoch } from '../../schema/Storage';
import type { Scalar } from './Value';

const UNIT_NAMES: Readonly<Record<Epoch, string>> = {
  epochMs: 'milliseconds',
  epochSeconds: 'seconds',
};

export const isStoredAsEpoch = ({ origin }: Scalar): boolean => isEpoch(origin?.stored);

/** True for a whole number in the years 1 to 9999. In SQLite, text is greater than any number. */
export function isValidEpoch(column: Sql, unit: Epoch, dialect: Dialect): Sql {
  const inUnit = (time: number): Sql => raw(String(Math.floor(time / millisecondsIn(unit))));
  return junction('AND', [
    op`${column} BETWEEN ${inUnit(FIRST_TIME)} AND ${inUnit(LAST_TIME)}`,
    op`${column} = ${dialect.toInteger(column)}`,
  ]);
}

/** The column's milliseconds. Any other value raises an error, such as milliseconds in place of seconds. */
export function readEpoch({ sql: column, name }: StoredColumn, unit: Epoch, dialect: Dialect): Sql {
  const whole = dialect.toInteger(column);
  const failure = dialect.fail(
    `The column ${name} is declared as ${unit}, which needs whole ${UNIT_NAMES[unit]} in the years 1 to 9999, but holds: `,
    column,
  );
  return caseOf(
    [[isValidEpoch(column, unit, dialect), unit === 'epochMs' ? whole : op`${whole} * 1000`]],
    dialect.toInteger(failure),
  );
}

/**
 * Tests that the column is at or after `time`, or else before it. Values that are too large to be
 * times are looked at too, so that they raise their error and are not silently left out.
 */
export function epochBound(
  column: StoredColumn,
  unit: Epoch,
  comparison: '>=' | '<',
  time: number,
  dialect: Dialect,
): Sql[] {
  const constant = (number: number): Sql => dialect.integerConstant(BigInt(number));
  const inUnit = (milliseconds: number): Sql =>
    constant(Math.ceil(milliseconds / millisecondsIn(unit)));
  const exact = op`${readEpoch(column, unit, dialect)} ${raw(comparison)} ${constant(time)}`;
  const range = op`${column.sql} ${raw(comparison)} ${inUnit(time)}`;
  if (comparison === '>=') return [range, exact];
  const isTooLarge = op`${column.sql} > ${inUnit(LAST_TIME)}`;
  return [dialect.time.rangeOrStrays(range, isTooLarge), exact];
}
