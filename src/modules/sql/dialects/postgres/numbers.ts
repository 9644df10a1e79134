// A column that is declared as `number` may be `float8`, `real` or `numeric`, and each needs
// different SQL. Unless the option `stored` says which it is, the SQL finds out: `coalesce(n,
// column)` is the constant n in the column's type, and shows whether that type rounds it.
//
// The planner evaluates this once and keeps only the branch that applies, so indexes and foreign
// servers see the plain form.
import { bound, caseOf, joined, junction, op, raw, sql, tight, type Sql } from '../../fragment/Sql';
import type {
  ExactAddend,
  NumberDialect,
  Over,
  Reusing,
  StoredColumn,
  TuplePart,
  WholeOperand,
} from '../Dialect';

import { doubleConstant, toDouble, toInteger, toNumeric, toText } from './casts';

const isReal = (column: Sql): Sql => op`${sql`coalesce(16777217, ${column})`} = 16777216`;

/** This appears next to aggregates, so its column has to be inside one too. That aggregate is never evaluated. */
const isExact = (column: Sql, over: Over): Sql =>
  op`${sql`coalesce(9007199254740993, ${over(sql`max(${column})`)})`} <> 9007199254740992`;

/** A driver reads a `real` from its text, as 4.7. A plain cast would give 4.699999809265137. */
const realToDouble = (column: Sql): Sql => toDouble(toText(column));

export function readNumber({ sql: column, stored }: StoredColumn): Sql {
  if (!stored) return caseOf([[isReal(column), realToDouble(column)]], column);
  return stored === 'real' ? realToDouble(column) : toDouble(column);
}

/** Any number of six digits comes back from a `real` unchanged, so it may take the column's own type. */
const suitsReal = (value: number): boolean =>
  value === 0 ||
  (Math.abs(value) > 1e-37 && Math.abs(value) < 1e37 && Number(value.toPrecision(6)) === value);

const compareColumn: NumberDialect['compareColumn'] = (column, constants, write) => {
  if (constants.every(suitsReal)) return write(column.sql, 'own');
  const asItIs = write(column.sql, constants.every(Number.isFinite) ? 'decimal' : 'double');
  const asReal = write(realToDouble(column.sql), 'double');
  if (!column.stored) return caseOf([[isReal(column.sql), asReal]], asItIs);
  return column.stored === 'real' ? asReal : asItIs;
};

/**
 * A plain `sum` drifts: ten times 0.1 is not 1. The part of each value above 2^-20 adds up exactly,
 * so it is summed separately.
 */
function sumOfDoubles(value: Sql, over: Over): Sql {
  const head = sql`CASE WHEN abs(${value}) < 1e15 THEN trunc(${tight(value)} * 1048576) / 1048576 ELSE 0 END`;
  return op`${over(sql`sum(${head})`)} + ${over(sql`sum(${op`${value} - ${head}`})`)}`;
}

/** Arrays compare item by item. PostgreSQL computes the aggregate once, however often it is written. */
function leastTuple(parts: readonly TuplePart[]): Sql[] {
  const signed = (number: Sql, { isDescending }: TuplePart): Sql =>
    isDescending ? op`- ${number}` : number;
  const items = joined(parts.map((part) => signed(toNumeric(part.sql), part)));
  return parts.map((part, i) => signed(sql`(min(ARRAY[${items}]))[${raw(String(i + 1))}]`, part));
}

function total(value: Sql, exact: ExactAddend | undefined, over: Over, divisor?: Sql): Sql {
  const finished = (sum: Sql): Sql =>
    toDouble(divisor ? op`${sum} / ${divisor}` : sql`coalesce(${sum}, 0)`);
  const ofDoubles = (): Sql => finished(sumOfDoubles(value, over));
  if (!exact || exact.columns.some(({ stored }) => stored && stored !== 'numeric'))
    return ofDoubles();

  // A quotient has as many places as its dividend, so with forty of them it is rounded only once.
  const sum = over(sql`sum(${exact.sql})`);
  const ofDecimals = finished(divisor ? op`${sum} + 0e-40` : sum);
  const unknown = [...new Set(exact.columns.filter(({ stored }) => !stored).map(({ sql }) => sql))];
  return unknown.length
    ? caseOf(
        [
          [
            junction(
              'AND',
              unknown.map((column) => isExact(column, over)),
            ),
            ofDecimals,
          ],
        ],
        ofDoubles(),
      )
    : ofDecimals;
}

/** Converts an integral double to `numeric` exactly. A plain cast would keep only fifteen digits. */
function exactWhole(
  { sql: value, isInteger }: WholeOperand,
  reusing: Reusing,
  ofInfinity?: Sql,
): Sql {
  if (isInteger) return value;
  return reusing(value, (x) => {
    const spareBits = sql`(ceil(ln(abs(${x})) / ln(2::float8)) - 60)::int`;
    const cases: [Sql, Sql][] = [
      [sql`abs(${x}) < 9e18`, toInteger(x)],
      [
        sql`abs(${x}) < 'Infinity'`,
        sql`(${tight(x)} / 2::float8 ^ ${spareBits})::bigint * 2::numeric ^ ${spareBits}`,
      ],
    ];
    return caseOf(ofInfinity ? [...cases, [sql`abs(${x}) = 'Infinity'`, ofInfinity]] : cases);
  });
}

function wholeRemainder(a: WholeOperand, b: WholeOperand, reusing: Reusing): [Sql, Sql] {
  // A finite number is its own remainder by an infinity, as it is by anything larger than a double.
  const divisor = sql`nullif(${exactWhole(b, reusing, raw('1e309'))}, 0)`;
  const remainder = (dividend: Sql): Sql =>
    op`${exactWhole({ ...a, sql: dividend }, reusing)} % ${divisor}`;
  // In JavaScript a remainder has the dividend's sign, even if it is zero.
  const signed = reusing(
    a.sql,
    (dividend) =>
      op`${sql`sign(atan2(${dividend}, -1))`} * ${toDouble(sql`abs(${remainder(dividend)})`)}`,
  );
  return [remainder(a.sql), signed];
}

const roundDecimal = (value: Sql, places: number): Sql =>
  sql`round(${toNumeric(value)}, ${raw(String(places))})`;

const infix =
  (symbol: string) =>
  (a: Sql, b: Sql): Sql =>
    op`${a} ${raw(symbol)} ${b}`;

export const POSTGRES_NUMBERS: NumberDialect = {
  // As `numeric`, it can be compared with a column of any of the three types without a cast on the
  // column.
  notANumber: raw(`'NaN'::numeric`),
  readsAsDouble: true,
  compareColumn,
  constant: (value, type) =>
    type === 'double'
      ? doubleConstant(value)
      : type === 'decimal'
        ? toNumeric(bound(value + 0))
        : bound(value + 0),

  toCursor: toText,
  // With no cast, the text is read as the type that wrote it.
  fromCursor: bound,

  floor: (value) => sql`floor(${value})`,
  // Through text, since a cast from a double keeps only 15 digits. Before version 14, `numeric` has no infinity.
  round: (value, places) =>
    caseOf(
      [[sql`abs(${value}) < 'Infinity'`, toDouble(roundDecimal(toText(value), places))]],
      value,
    ),
  roundExact: roundDecimal,
  power: (base, exponent) => sql`pow(${base}, ${exponent})`,
  oneOverZero: (zero) => op`${sql`atan2(${zero}, -1)`} * 'Infinity'`,
  remainder: undefined,
  wholeRemainder,
  unbounded: {
    add: infix('+'),
    sub: infix('-'),
    mul: infix('*'),
    mod: infix('%'),
    div: (a, b) => sql`div(${a}, ${b})`,
    floorDiv: (a, b) => sql`div(${a} - (${a} % ${b} + ${b}) % ${b}, ${b})`,
    neg: (a) => op`-${a}`,
    abs: (a) => sql`abs(${a})`,
  },
  toDecimal: toNumeric,

  wholeTotal: (value, over) => sql`coalesce(${over(sql`sum(${value})`)}, 0)::float8`,
  total,
  leastTuple,
};
