import { DATABASE_TIME } from '../../values/isoForms';
import { bound, junction, op, raw, sql, type Sql, tight } from '../source/Sql';
import type { DatePart, Dialect, ItemType } from './Dialect';
import { bindableInteger, doubleQuoted, fitsInt64, isPlainDouble, singleQuoted } from './literals';

const cast =
  (type: string) =>
  (value: Sql): Sql =>
    sql`${tight(value)}::${raw(type)}`;
const toText = /* @__PURE__ */ cast('text');
const toDouble = /* @__PURE__ */ cast('float8');
const toInteger = /* @__PURE__ */ cast('bigint');
const toNumeric = /* @__PURE__ */ cast('numeric');

/** Some builders take any `?` for a placeholder, and some servers any backslash for an escape. */
function escaped(quoted: string): Sql {
  const plain = quoted.replace(/[?\\]/g, (mark) => (mark === '?' ? '\\003F' : '\\005C'));
  return raw(plain === quoted ? quoted : `U&${plain}`);
}

/** Right with or without a time zone, whatever the session's is. */
const milliseconds = (time: Sql): Sql => sql`floor(extract(epoch FROM ${time}) * 1000)`;

const arrayItem = (item: string | number | bigint): string =>
  typeof item === 'string' ? `"${item.replace(/["\\]/g, '\\$&')}"` : String(item);

const ARRAY_TYPES: Record<ItemType, string> = {
  text: '',
  own: '',
  integer: '::bigint[]',
  double: '::float8[]',
};

const DATE_PARTS: Record<DatePart, string> = {
  FullYear: 'year',
  Month: 'month',
  Date: 'day',
  Day: 'dow',
  Hours: 'hour',
  Minutes: 'minute',
  Seconds: 'second',
};

/** A whole number has to be below 9e15, or it might be rounded. */
const DECIMAL =
  '^[+-]?([0-8]?[0-9]{1,15}|([0-9]+[.][0-9]*|[.][0-9]+)|([0-9]+[.]?[0-9]*|[.][0-9]+)[eE][+-]?[0-9]+)$';

export const POSTGRES: Dialect = {
  numbersParameters: true,
  sendsNumbersAsText: true,
  notANumber: raw(`'NaN'::float8`),
  noLimit: raw('ALL'),

  quote: (name) => escaped(doubleQuoted(name)),
  read: {
    // For an enum. On `text` and `varchar` the cast is free, and keeps the index.
    text: toText,
    uuid: toText,
    date: (column) => sql`to_char(${column}::timestamp, 'YYYY-MM-DD')`,
    timestamp: milliseconds,
  },
  output: { text: toText, bigint: toText, date: toText, timestamp: milliseconds },

  toText,
  toInteger,
  toDouble,
  toBit: cast('int'),
  toUnbounded: toNumeric,

  textConstant: (value) => toText(bound(value)),
  integerConstant: (value) =>
    (fitsInt64(value) ? toInteger : toNumeric)(bound(bindableInteger(value))),
  doubleConstant: (value) =>
    toDouble(isPlainDouble(value) ? bound(value) : raw(`'${value || '-0'}'`)),
  isIn(value, items, type) {
    const isHuge = items.some((item) => typeof item === 'bigint' && !fitsInt64(item));
    const array = bound(`{${items.map(arrayItem)}}`);
    return op`${value} = ${sql`ANY(${array}${raw(isHuge ? '::numeric[]' : ARRAY_TYPES[type])})`}`;
  },
  fail: (message, value) => toDouble(op`${toText(bound(message))} || ${toText(value)}`),

  floor: (value) => sql`floor(${value})`,
  oneOverZero: (zero) => op`${sql`atan2(${zero}, -1)`} * 'Infinity'`,
  remainder: 'whole',
  total: (value) => sql`coalesce(sum(${value}), 0)::float8`,
  median(value) {
    // `percentile_cont` subtracts, which makes NaN of an infinity.
    const middle = (direction: string): Sql =>
      sql`percentile_disc(0.5) WITHIN GROUP (ORDER BY ${value}${raw(direction)})`;
    return op`${op`${middle('')} + ${middle(' DESC')}`} / 2`;
  },
  booleanExtremes: { min: 'bool_and', max: 'bool_or' },

  text: {
    caseSensitive: (text) => text,
    byCodePoint: (text) => sql`${tight(text)} COLLATE "C"`,
    // Unlike `COLLATE`, the bytewise operators are sent on to a foreign server.
    relate: (a, relation, b) => op`${a} ${raw(`~${relation}~`)} ${b}`,
    startsWith: (text, start) => sql`starts_with(${text}, ${start})`,
    names: { position: 'strpos', trim: 'btrim', greatest: 'greatest' },
    changeCase: (text, change) =>
      sql`${raw(change === 'toLowerCase' ? 'lower' : 'upper')}(${tight(text)} COLLATE "und-x-icu")`,
    isNumber: (text) => op`${text} ~ ${bound(DECIMAL)}`,
  },

  time: {
    sortsAsStored: true,
    // With no cast, the parameter takes the column's own type, and is in UTC either way.
    bound: (column, relation, time) => [
      op`${column} ${raw(relation)} ${bound(new Date(time).toISOString())}`,
    ],
    readings(text) {
      const isTime = op`${text} ~ ${bound(DATABASE_TIME.source)}`;
      const hasOffset = op`${text} ~ ':.*[Z+-]'`;
      return [
        [junction('AND', [isTime, hasOffset]), milliseconds(cast('timestamptz')(text))],
        [isTime, milliseconds(cast('timestamp')(text))],
      ];
    },
    part: (seconds, part) =>
      sql`extract(${raw(DATE_PARTS[part])} FROM to_timestamp(${seconds}) AT TIME ZONE 'UTC')::int`,
  },

  json: {
    open: cast('jsonb'),
    step: (key) => (typeof key === 'number' ? raw(String(key)) : escaped(singleQuoted(key))),
    leaf: {
      // JSON may spell a whole number as 1.0.
      int: (text) => toInteger(toNumeric(text)),
      bigint: (text) => sql`trunc(${toNumeric(text)})`,
      number: toDouble,
      boolean: cast('boolean'),
    },
    length: (list) => sql`jsonb_array_length(${list})`,
    elements: (list, areLeaves) =>
      sql`jsonb_array_elements${raw(areLeaves ? '_text' : '')}(${list})`,
    collect: 'json_agg',
    item: { bigint: toText },
    output: toText,
  },
};
