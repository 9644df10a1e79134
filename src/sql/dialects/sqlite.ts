import { DAY_MILLISECONDS, dayOf, isOrdinaryTime } from '../columns/spellings';
import { bound, junction, op, raw, sql, type Sql, tight } from '../source/Sql';
import type { DatePart, Dialect } from './Dialect';
import { bindableInteger, doubleQuoted, fitsInt64, isPlainDouble, singleQuoted } from './literals';
import { changeCase } from './sqliteCase';

const cast =
  (type: string) =>
  (value: Sql): Sql =>
    sql`CAST(${value} AS ${raw(type)})`;
const toText = /* @__PURE__ */ cast('TEXT');
const toDouble = /* @__PURE__ */ cast('REAL');
const toInteger = /* @__PURE__ */ cast('INTEGER');

const unchanged = (value: Sql): Sql => value;
const binary = (text: Sql): Sql => sql`${tight(text)} COLLATE BINARY`;
const milliseconds = (time: Sql): Sql => sql`round(unixepoch(${time}, 'subsec') * 1000)`;

/** An infinity has no name here, but a number too large stands for it. */
const numeral = (value: number | bigint): string => String(value).replace('Infinity', '9e999');

function doubleConstant(value: number): Sql {
  if (isPlainDouble(value)) return toDouble(bound(value));
  return raw(value > 0 ? numeral(value) : `(${value ? numeral(value) : '-0.0'})`);
}

const DATE_PARTS: Record<DatePart, string> = {
  FullYear: '%Y',
  Month: '%m',
  Date: '%d',
  Day: '%w',
  Hours: '%H',
  Minutes: '%M',
  Seconds: '%S',
};

/** Not `\"`, which older versions take for the end of the key. */
const pathKey = (key: string): string =>
  `"${JSON.stringify(key)
    .slice(1, -1)
    .replace(/\\./g, (escape) => (escape === '\\"' ? '\\u0022' : escape))}"`;

export const SQLITE: Dialect = {
  numbersParameters: false,
  sendsNumbersAsText: false,
  notANumber: undefined,
  noLimit: raw('-1'),

  quote: (name) => raw(doubleQuoted(name)),
  // A column of the type DATE or UUID would make a number of text that it is compared with.
  read: { uuid: toText, date: toText, timestamp: milliseconds },
  output: { bigint: toText },

  toText,
  toInteger,
  toDouble,
  toBit: unchanged,
  toUnbounded: undefined,

  textConstant: bound,
  integerConstant: (value) =>
    fitsInt64(value)
      ? toInteger(bound(bindableInteger(value)))
      : doubleConstant(value > 0 ? Infinity : -Infinity),
  doubleConstant,
  isIn(value, items) {
    // With no exponent, a double past 2^53 would be read as the integer that its digits spell.
    const write = (item: string | number | bigint): string =>
      typeof item === 'string'
        ? JSON.stringify(item)
        : typeof item === 'number' && Number.isFinite(item)
          ? item.toExponential()
          : numeral(item);
    return op`${value} IN (SELECT value FROM json_each(${bound(`[${items.map(write)}]`)}))`;
  },
  // Of all that raises an error outside a trigger, a bad path is the one that shows its text.
  fail: (message, value) => sql`json_extract('{}', ${op`${bound(message)} || ${value}`})`,

  // sql.js has a `floor` of its own, which gives an integer and so overflows.
  floor: (value) => op`${sql`ceiling(${op`${value} * -1`})`} * -1`,
  oneOverZero: (zero) => sql`pow(${zero}, -1)`,
  remainder: 'any',
  total: (value) => sql`total(${value})`,
  median: undefined,
  booleanExtremes: { min: 'min', max: 'max' },

  text: {
    caseSensitive: binary,
    byCodePoint: binary,
    relate: (a, relation, b) => op`${binary(a)} ${raw(relation)} ${b}`,
    startsWith: (text, start) => op`${sql`instr(${text}, ${start})`} = 1`,
    names: { position: 'instr', trim: 'trim', greatest: 'max' },
    changeCase,
    // The comparison makes a number of the text only if all of it is one.
    isNumber: (text) => op`${toDouble(text)} = ${text}`,
  },

  time: {
    // Its text may have a space or a T, and any offset.
    sortsAsStored: false,
    bound(column, relation, time) {
      const exact = op`${milliseconds(column)} ${raw(relation)} ${bound(time)}`;
      // No offset moves a time by more than a day, so its text can be bounded too.
      const day = time + (relation === '<' ? 2 : -1) * DAY_MILLISECONDS;
      return isOrdinaryTime(day)
        ? [op`${column} ${raw(relation)} ${bound(dayOf(day))}`, exact]
        : [exact];
    },
    readings(text) {
      const day = sql`substr(${text}, 1, 10)`;
      // Adding no days moves 30 February into March.
      const isRealDay = op`${sql`date(${day}, '+0 days')`} = ${day}`;
      return [
        [
          junction('AND', [isRealDay, op`${sql`unixepoch(${text})`} IS NOT NULL`]),
          milliseconds(text),
        ],
      ];
    },
    part: (seconds, part) =>
      toInteger(sql`strftime(${raw(singleQuoted(DATE_PARTS[part]))}, ${seconds}, 'unixepoch')`),
  },

  json: {
    open: unchanged,
    step: (key) =>
      raw(
        singleQuoted(
          typeof key === 'string' ? `$.${pathKey(key)}` : `$[${key < 0 ? '#' : ''}${key}]`,
        ),
      ),
    leaf: { int: toInteger, bigint: toInteger, number: toDouble },
    length: (list) => sql`json_array_length(${list})`,
    elements: (list) => sql`json_each(${list})`,
    collect: 'json_group_array',
    // Only `quote` writes every digit of a double in every version.
    item: { bigint: toText, number: (value) => sql`json(quote(${value}))` },
    output: unchanged,
  },
};
