import type { ScalarType } from '../../../../internal/shapes/DataType';
import { bindableInteger, doubleQuoted, fitsInt64, singleQuoted } from '../../fragment/literals';
import { bound, caseOf, joined, junction, op, raw, sql, type Sql } from '../../fragment/Sql';
import { POSTGRES_ASSUMPTIONS } from '../assumptions';
import type { Dialect, JsonDialect, NearOrder, StoredColumn } from '../Dialect';
import {
  arrayConstant,
  cast,
  doubleConstant,
  escaped,
  isIn,
  toDouble,
  toInteger,
  toNumeric,
  toText,
} from './casts';
import { POSTGRES_NUMBERS, readNumber } from './numbers';
import { matches, POSTGRES_TEXT } from './text';
import { milliseconds, POSTGRES_TIME } from './time';

const jsonStep = (key: string | number): Sql =>
  typeof key === 'number' ? raw(String(key)) : escaped(singleQuoted(key));

/** The item takes the array's own type, so it has to be one that an `int[]` can hold. */
const suitsArray = (item: string | number): boolean =>
  typeof item === 'string' || (item | 0) === item;

const JSON_VALUES: JsonDialect = {
  // `to_jsonb` takes a native array as well as JSON.
  open: (column, mayBeNative, stored) =>
    mayBeNative && stored !== 'jsonb' ? sql`to_jsonb(${column})` : cast('jsonb')(column),
  part: (json, key) => op`${json} -> ${jsonStep(key)}`,
  bareValue: (json, key) => op`${json} ->> ${jsonStep(key)}`,
  leaf: {
    // JSON may write an integer as 1.0.
    int: (text) => toInteger(toNumeric(text)),
    bigint: (text) => sql`trunc(${toNumeric(text)})`,
    number: toDouble,
    decimal: toNumeric,
    boolean: cast('boolean'),
    // An array's times are written in the session's zone, whose offset had seconds before about 1900.
    timestamp: (text) =>
      caseOf(
        [
          [
            matches(text, raw(`'[+-]..:..:..$'`)),
            sql`to_char(${cast('timestamptz')(text)} AT TIME ZONE 'UTC', 'YYYY-MM-DD HH24:MI:SS.US')`,
          ],
        ],
        text,
      ),
  },
  withoutNull: (json) => sql`nullif(${json}, 'null')`,
  length: (list) => sql`jsonb_array_length(${list})`,
  elements: (list, areLeaves) => sql`jsonb_array_elements${raw(areLeaves ? '_text' : '')}(${list})`,
  placedElements: (list, alias) => ({
    table: sql`jsonb_array_elements(${list}) WITH ORDINALITY AS ${alias}(value, place)`,
    place: sql`${alias}.place`,
    json: sql`${alias}.value`,
    bare: op`${sql`${alias}.value`} #>> '{}'`,
  }),
  withPart: (json, keys, part) =>
    sql`jsonb_set(${json}, ${arrayConstant(keys)}::text[], coalesce(${part}, 'null'))`,
  mayHold(column, stored, item) {
    if (stored === 'jsonb')
      return op`${cast('jsonb')(column)} @> ${cast('jsonb')(toText(bound(JSON.stringify([item]))))}`;
    return stored === 'array' && suitsArray(item)
      ? op`${column} @> ${arrayConstant([item])}`
      : undefined;
  },
  collect(item, kind, ordering, filter, over) {
    const list = sql`json_agg(${kind === 'bigint' || kind === 'decimal' ? toText(item) : item}${ordering})${filter}`;
    return sql`coalesce(${over(list)}, '[]')`;
  },
  arrayOf: (cells) => sql`json_build_array(${joined(cells.map(([cell]) => cell))})`,
  gather: (select) => sql`to_json(ARRAY(${select}))`,
  asStored: (column) => column,
  // Unlike `to_jsonb`, this leaves the keys of a `json` column in their order.
  output: (json, mayBeNative, stored) =>
    toText(mayBeNative && stored !== 'jsonb' ? sql`to_json(${json})` : json),
};

/** An index distinguishes the microseconds of a time, and `NaN` from `NULL`. In our order those are ties. */
function nearOrder(
  { sql: key }: StoredColumn,
  kind: ScalarType,
  nullable: boolean,
): NearOrder | undefined {
  const isNull = op`${key} IS NULL`;
  const within = (low: Sql, high: Sql): Sql => op`${key} BETWEEN ${low} AND ${high}`;
  if (kind === 'timestamp') {
    return {
      key,
      isPlaced: op`${key} IS NOT NULL`,
      reusesFirstRows: true,
      slack: raw(`interval '1 ms'`),
      within,
      isMissing: nullable ? isNull : undefined,
    };
  }
  if ((kind !== 'number' && kind !== 'decimal') || !nullable) return undefined;
  const notANumber = POSTGRES_NUMBERS.notANumber!;
  return {
    key,
    isPlaced: op`${key} < ${notANumber}`,
    reusesFirstRows: true,
    within,
    isMissing: junction('OR', [isNull, op`${key} = ${notANumber}`]),
  };
}

export const POSTGRES: Dialect = {
  name: 'postgres',
  assumptions: POSTGRES_ASSUMPTIONS,
  numbersParameters: true,
  sendsNumbersAsText: true,
  groupsRelatedRows: true,
  noLimit: raw('ALL'),

  quote: (name) => escaped(doubleQuoted(name)),
  booleanLiteral: (value) => (value ? 'TRUE' : 'FALSE'),
  read: {
    // For an enum and `citext`. On `text` and `varchar` the cast is free, and keeps the index.
    text: (column) => toText(column.sql),
    uuid: (column) => toText(column.sql),
    number: readNumber,
    date: (column) => sql`to_char(${column.sql}::timestamp, 'YYYY-MM-DD')`,
    timestamp: (column) => milliseconds(column.sql),
  },
  output: {
    text: toText,
    bigint: toText,
    decimal: toText,
    // A cast to text would follow the session's DateStyle.
    date: (column) => op`${sql`to_json(${column})`} #>> '{}'`,
    timestamp: milliseconds,
  },

  toText,
  toInteger,
  toDouble,
  toBit: cast('int'),

  textConstant: (value) => toText(bound(value)),
  integerConstant: (value) =>
    (fitsInt64(value) ? toInteger : toNumeric)(bound(bindableInteger(value))),
  doubleConstant,
  isIn,
  fail: (message, value) => toDouble(op`${toText(bound(message))} || ${toText(value)}`),

  booleanExtremes: { min: 'bool_and', max: 'bool_or' },
  nearOrder,

  number: POSTGRES_NUMBERS,
  text: POSTGRES_TEXT,
  time: POSTGRES_TIME,
  json: JSON_VALUES,
};
