import {
  bindableInteger,
  doubleQuoted,
  fitsInt64,
  isPlainDouble,
  singleQuoted,
} from '../../fragment/literals';
import { bound, caseOf, joined, op, raw, sql, type Sql } from '../../fragment/Sql';
import { SQLITE_ASSUMPTIONS } from '../assumptions';
import type { CellForm, Dialect, JsonDialect, NumberDialect, Over } from '../Dialect';
import { fail, isIn, numeral, toDouble, toInteger, toText } from './casts';
import { round } from './rounding';
import { SQLITE_TEXT } from './text';
import { nearOrder, readTimestamp, SQLITE_TIME } from './time';

const unchanged = (value: Sql): Sql => value;

function doubleConstant(value: number): Sql {
  if (isPlainDouble(value)) return toDouble(bound(value));
  return raw(value > 0 ? numeral(value) : `(${value ? numeral(value) : '-0.0'})`);
}

/**
 * Since version 3.43, `total` compensates for rounding, as the in-memory `sum` does. Older versions
 * drift, so the part of each value above 2^-20, which adds up exactly, is summed separately.
 */
function sumOfDoubles(value: Sql, over: Over): Sql {
  const isOld = raw(`sqlite_version() < '3.43'`);
  const head = op`${toInteger(op`${value} * 1048576`)} / 1048576.0`;
  const ofOld = (part: Sql): Sql => over(sql`total(${part}) FILTER (WHERE ${isOld})`);
  return sql`iif(${isOld}, ${ofOld(head)} + ${ofOld(op`${value} - ${head}`)}, ${over(sql`total(${value})`)})`;
}

const NUMBERS: NumberDialect = {
  notANumber: undefined,
  readsAsDouble: false,
  compareColumn: (column, _constants, write) => write(column.sql, 'double'),
  constant: doubleConstant,

  toCursor: unchanged,
  fromCursor: (text) => doubleConstant(Number(text)),

  // sql.js has a `floor` of its own, which gives an integer and so overflows.
  floor: (value) => op`${sql`ceiling(${op`${value} * -1`})`} * -1`,
  round,
  roundExact: undefined,
  power: (base, exponent) => sql`pow(${base}, ${exponent})`,
  oneOverZero: (zero) => sql`pow(${zero}, -1)`,
  remainder: (a, b) => sql`mod(${a}, ${b})`,
  wholeRemainder: undefined,
  unbounded: undefined,
  toDecimal: undefined,
  leastTuple: undefined,

  wholeTotal: (value, over) => over(sql`total(${value})`),
  total: (value, _exact, over, divisor) =>
    divisor ? op`${sumOfDoubles(value, over)} / ${divisor}` : sumOfDoubles(value, over),
};

/** Not `\"`, which older versions take for the end of the key. */
const pathKey = (key: string): string =>
  `"${JSON.stringify(key)
    .slice(1, -1)
    .replace(/\\./g, (escape) => (escape === '\\"' ? '\\u0022' : escape))}"`;

const jsonPath = (key: string | number): Sql =>
  raw(
    singleQuoted(typeof key === 'string' ? `$.${pathKey(key)}` : `$[${key < 0 ? '#' : ''}${key}]`),
  );

/**
 * Only `quote` writes every digit of a double in every version. Older versions write infinity in a
 * form that is not JSON.
 */
const doubleAsJson = (value: Sql): Sql =>
  sql`json(replace(nullif(quote(${value}), 'NULL'), 'Inf', '9e999'))`;

/** Text is concatenated with '', since otherwise the result of a JSON function would be embedded as JSON. */
const CELLS: Readonly<Record<CellForm, (cell: Sql) => Sql>> = {
  plain: unchanged,
  double: doubleAsJson,
  textOrDouble: (cell) =>
    caseOf([[sql`typeof(${cell}) = 'real'`, doubleAsJson(cell)]], op`${cell} || ''`),
  list: (cell) => sql`json(${cell})`,
};

const JSON_VALUES: JsonDialect = {
  open: unchanged,
  part: (json, key) => op`${json} -> ${jsonPath(key)}`,
  bareValue: (json, key) => op`${json} ->> ${jsonPath(key)}`,
  leaf: { int: toInteger, bigint: toInteger, number: toDouble },
  withoutNull: (json) => sql`nullif(${json}, 'null')`,
  length: (list) => sql`json_array_length(${list})`,
  elements: (list) => sql`json_each(${list})`,
  placedElements: (list, alias) => ({
    table: sql`json_each(${list}) AS ${alias}`,
    place: sql`${alias}.key`,
    // `value` is JSON only for an object or an array. Others are looked up again, to keep their digits and their type.
    json: sql`iif(${alias}.type IN ('object', 'array'), ${alias}.value, ${alias}.json -> ${alias}.fullkey)`,
    bare: sql`${alias}.value`,
  }),
  withPart: (json, keys, part) =>
    sql`json_set(${json}, ${raw(singleQuoted(`$.${keys.map(pathKey).join('.')}`))}, json(${part}))`,
  mayHold: () => undefined,
  collect(item, kind, ordering, filter, over) {
    const exact = kind === 'bigint' ? toText(item) : kind === 'number' ? doubleAsJson(item) : item;
    return sql`coalesce(${over(sql`json_group_array(${exact}${ordering})${filter}`)}, '[]')`;
  },
  arrayOf: (cells) => sql`json_array(${joined(cells.map(([cell, form]) => CELLS[form](cell)))})`,
  // An aggregate of its own can have an `ORDER BY` only since version 3.44.
  gather: (select) => sql`(SELECT json_group_array(json(item)) FROM (${select}))`,
  // A column of the type JSON turns a number into an integer, which a driver may round. A blob is JSONB.
  asStored: (column) =>
    sql`CASE typeof(${column}) WHEN 'integer' THEN ${toText(column)} WHEN 'blob' THEN json(${column}) ELSE ${column} END`,
  output: unchanged,
};

export const SQLITE: Dialect = {
  name: 'sqlite',
  assumptions: SQLITE_ASSUMPTIONS,
  numbersParameters: false,
  sendsNumbersAsText: false,
  groupsRelatedRows: false,
  noLimit: raw('-1'),

  quote: (name) => raw(doubleQuoted(name)),
  // TRUE would mean a column named `true`, if the table had one.
  booleanLiteral: (value) => (value ? '1' : '0'),
  read: {
    // A column of the type DATE or UUID would convert text that it is compared with to a number.
    uuid: (column) => toText(column.sql),
    date: (column) => toText(column.sql),
    timestamp: readTimestamp,
  },
  output: {
    bigint: toText,
    // The text of a double would have only 15 digits.
    decimal: (column) => caseOf([[sql`typeof(${column}) = 'real'`, column]], toText(column)),
  },

  toText,
  toInteger,
  toDouble,
  toBit: unchanged,

  textConstant: bound,
  integerConstant: (value) =>
    fitsInt64(value)
      ? toInteger(bound(bindableInteger(value)))
      : doubleConstant(value > 0 ? Infinity : -Infinity),
  doubleConstant,
  isIn,
  fail,

  booleanExtremes: { min: 'min', max: 'max' },
  nearOrder,

  number: NUMBERS,
  text: SQLITE_TEXT,
  time: SQLITE_TIME,
  json: JSON_VALUES,
};
