import { ceil, datePart, entries, F, floor, parseDate, parseJSON } from 'anyfield';
import { parse } from 'anyfield/text';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { check } from '../support/property';
import { HARD_TIMES, timesIn } from '../support/zones';

describe('floor and ceil', () => {
  test('agree with decimal.js, past its precision too', () =>
    check(
      fc.property(
        fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }),
        fc.nat(32),
        (digits, places) => {
          const value = new Decimal(`${digits}e-${places}`);
          expect(floor(F)(value).eq(value.floor()) && ceil(F)(value).eq(value.ceil())).toBe(true);
        },
      ),
    ));

  test('keep a bigint, pass on a missing value, never give -0, and refuse text', () => {
    expect([5n, null, -0.5, Infinity].map(ceil(F))).toEqual([5n, undefined, 0, Infinity]);
    expect(() => floor(F)('1.5')).toThrow('asNumber()');
  });
});

describe.each(Object.keys(HARD_TIMES))('in %s', (timeZone) => {
  const times = timesIn(timeZone).map((date) => DateTime.fromJSDate(date, { zone: timeZone }));

  test.each(['year', 'quarter', 'month', 'day', 'weekday', 'hour', 'minute'])(
    'datePart %s agrees with Luxon',
    (unit) => {
      expect(times.map(datePart(F, unit, { timeZone }))).toEqual(times.map((time) => time[unit]));
    },
  );

  test('parseDate agrees with Luxon, and refuses a time that came twice', () => {
    const read = parseDate(F, 'DD.MM.YYYY HH:mm:ss', { timeZone });
    for (const time of times) {
      const text = time.toFormat('dd.MM.yyyy HH:mm:ss');
      const parsed = DateTime.fromFormat(text, 'dd.MM.yyyy HH:mm:ss', { zone: timeZone });
      if (parsed.getPossibleOffsets().length > 1) expect(() => read(text)).toThrow('came twice');
      else expect(read(text)).toEqual(parsed.toJSDate());
    }
  });
});

test('no zone moves a day that has no time', () => {
  expect(datePart(F, 'day', { timeZone: 'America/Lima' })('2024-03-01')).toBe(1);
  expect(parseDate(F, 'YYYYMMDD', { timeZone: 'Asia/Tokyo' })(20240301)).toBe('2024-03-01');
});

test('parseDate reads Unix seconds, and passes on what is missing', () => {
  expect([1.001, '1700000000', null, ' '].map(parseDate(F, 'seconds'))).toEqual([
    new Date(1001),
    new Date(1.7e12),
    undefined,
    undefined,
  ]);
});

test.each([
  ['DD.MM.YYYY', '30.02.2024', 'a real date in the format'],
  ['DD.MM.YYYY', '2024-03-01', 'a real date in the format'],
  ['DD.MM.YYYY', new Date(0), 'a real date in the format'],
  ['seconds', 1.7e12, 'for milliseconds, use asDate()'],
  ['seconds', '0x10', 'Unix seconds'],
  ['seconds', new Date(0), 'Unix seconds'],
])('parseDate with %s refuses %p', (format, value, message) => {
  expect(() => parseDate(F, format)(value)).toThrow(message);
});

test('a format that would misread is refused when the expression is built', () => {
  expect(() => parseDate(F, 'YYYY-MM-DD HH:MM')).toThrow('mm and %M the minutes');
});

test('parseJSON keeps long ids, and refuses what is not JSON text', () => {
  expect(['{"id":9007199254740993}', '', null].map(parseJSON(F).id)).toEqual([
    9007199254740993n,
    undefined,
    undefined,
  ]);
  expect(() => parseJSON(F)('{a}')).toThrow('valid JSON');
  expect(() => parseJSON(F)({})).toThrow('JSON text');
});

test('entries lists a plain object or a Map, and nothing else', () => {
  expect([{ a: 1 }, new Map([[1, 2]]), null].map(entries(F))).toEqual([
    [{ key: 'a', value: 1 }],
    [{ key: 1, value: 2 }],
    undefined,
  ]);
  expect(() => entries(F)(new URL('https://example.org'))).toThrow('a plain object or a Map');
});

test('in saved text with a shape, entries shows only the declared keys', () => {
  const listed = parse('entries(F.user)', { shape: { user: { name: 'text' } } });
  expect(listed({ user: { name: 'ada', password: 'secret' } })).toEqual([
    { key: 'name', value: 'ada' },
  ]);
});

test('saved text calls split, join, replaceAll and map only on text and lists, unless they are allowed by name', () => {
  const row = { query: { join: () => 'joined' } };
  expect(() => parse('F.query.join(",")')(row)).toThrow('add it to the option methods');
  expect(parse('F.query.join(",")', { methods: ['join'] })(row)).toBe('joined');
});

test.each([
  '.replaceAll("a", "aaaaaaaa")',
  '.split("").join("aaaa")',
  '.split("").map(F.add(F).add(F)).join("")',
])('the budget stops a saved text that repeats %s', (step) => {
  expect(() => parse(`F.a${step.repeat(30)}`)({ a: 'aaaa' })).toThrow(/huge value|too much work/);
});
