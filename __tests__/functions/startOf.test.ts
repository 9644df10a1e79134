import { F, startOf, toFn } from 'anyfield';
import dayjs from 'dayjs';
import { DateTime } from 'luxon';
import { Temporal } from 'temporal-polyfill';
import { HARD_TIMES, timesIn, UNITS } from '../support/zones';

const start = (value, unit, options) => toFn(startOf(F, unit, options))(value);
const HOUR = 3_600_000;

describe.each(Object.keys(HARD_TIMES))('in %s', (timeZone) => {
  const times = timesIn(timeZone);
  const local = (time) => DateTime.fromJSDate(time, { zone: timeZone });

  test.each(UNITS.slice(0, -1))("a %s starts on Luxon's day", (unit) => {
    const expected = times.map((time) => local(time).startOf(unit).toISODate());
    expect(times.map(startOf(F, unit, { timeZone }))).toEqual(expected);
    const texts = times.map((time) => local(time).toISO());
    expect(texts.map(startOf(F, unit, { timeZone }))).toEqual(expected);
  });

  test("an hour starts at Luxon's moment, unless the clocks moved within it", () => {
    const isWhole = (time) => {
      const { minute, second, millisecond, offset } = local(time);
      return (
        local(new Date(time - ((minute * 60 + second) * 1000 + millisecond))).offset === offset
      );
    };
    const whole = times.filter(isWhole);
    expect(whole.length).toBeGreaterThan(0.85 * times.length);
    expect(whole.map(startOf(F, 'hour', { timeZone }))).toEqual(
      whole.map((time) => local(time).startOf('hour').toJSDate()),
    );
    for (const time of times) {
      const since = time - start(time, 'hour', { timeZone });
      expect(since >= 0 && since < HOUR).toBe(true);
    }
  });

  test('a bare day stays that day', () => {
    for (const day of [
      '2024-03-01',
      ' 2024-03-01 ',
      '20240301',
      '2024-03',
      Temporal.PlainDate.from('2024-03-01'),
    ])
      expect(start(day, 'day', { timeZone })).toBe('2024-03-01');
  });
});

test('midnight in UTC is a moment, however it is given', () => {
  const time = Date.UTC(2024, 2, 1);
  const moments = [
    time,
    BigInt(time),
    new Date(time),
    dayjs(time),
    DateTime.fromMillis(time),
    Temporal.Instant.fromEpochMilliseconds(time),
    '2024-03-01T00:00Z',
    '2024-03-01 00:00',
  ];
  for (const moment of moments)
    expect(start(moment, 'month', { timeZone: 'America/New_York' })).toBe('2024-02-01');
});

test.each([
  ['2024-03-01', 'Asia/Kathmandu', '2024-02-29T18:15Z'],
  ['2018-11-04', 'America/Sao_Paulo', '2018-11-04T03:00Z'],
  ['2020-11-01', 'America/Havana', '2020-11-01T04:00Z'],
])('the hour of the day %s in %s is its first', (day, timeZone, expected) => {
  expect(start(day, 'hour', { timeZone })).toEqual(new Date(expected));
});

test.each([
  [undefined, '2020-12-28'],
  ['sunday', '2020-12-27'],
  ['Saturday', '2020-12-26'],
  ['friday', '2021-01-01'],
  [0, '2020-12-27'],
  [7, '2020-12-27'],
  [1, '2020-12-28'],
])('with weekStart %p, New Year 2021 is in the week of %s', (weekStart, expected) => {
  expect(start('2021-01-01', 'week', { weekStart })).toBe(expected);
});

test('days that share a place in the cache keep their own answers', () => {
  const times = Array.from({ length: 6 }, (_, i) => new Date((i % 3) * 8_192 * 24 * HOUR - 1));
  expect(times.map(startOf(F, 'day', { timeZone: 'Europe/London' }))).toEqual(
    times.map((time) => DateTime.fromJSDate(time, { zone: 'Europe/London' }).toISODate()),
  );
});

test('early and late years keep their digits', () => {
  expect(start('0050-05-05', 'quarter')).toBe('0050-04-01');
  expect(start('9999-12-31T23:00Z', 'day', { timeZone: 'Asia/Tokyo' })).toBe('+010000-01-01');
});

test.each([null, undefined, '', ' ', NaN, new Date(NaN)])('%p stays missing', (value) => {
  expect([start(value, 'month'), start(value, 'hour')]).toEqual([undefined, undefined]);
});

test.each(['03/01/2024', '2024-02-30', true, {}, 1e18])('%p is refused', (value) => {
  expect(() => start(value, 'month')).toThrow('startOf(F, "month") needs a real date');
});

test.each([
  ['months', {}, 'one of the units year, quarter, month, week, day, hour'],
  [undefined, {}, 'one of the units'],
  ['day', { timezone: 'UTC' }, 'one of the options timeZone, weekStart'],
  ['day', 'Europe/Vienna', 'needs an object'],
  ['week', { weekStart: 8 }, 'a day such as "sunday"'],
  ['week', { weekStart: 'sun' }, 'a day such as "sunday"'],
  ...['+02:00', 'BST', 'IST', 'PST', 'Mars/Base', 'UTC+2', ''].map((timeZone) => [
    'day',
    { timeZone },
    'an IANA name',
  ]),
])('the arguments %p and %p are refused at once', (unit, options, message) => {
  expect(() => startOf(F, unit, options)).toThrow(message);
});

test.each([
  ['2024-10-05T15:29Z', '2024-10-05T14:30Z'],
  ['2024-10-05T15:45Z', '2024-10-05T15:30Z'],
  ['2024-10-05T16:00Z', '2024-10-05T16:00Z'],
  ['2024-04-06T14:45Z', '2024-04-06T14:00Z'],
  ['2024-04-06T15:15Z', '2024-04-06T15:00Z'],
  ['2024-04-06T15:45Z', '2024-04-06T15:30Z'],
])('where the clocks move by half an hour, the hour of %s starts at %s', (time, start) => {
  const hour = startOf(F, 'hour', { timeZone: 'Australia/Lord_Howe' });
  expect([time, start].map(hour)).toEqual([new Date(start), new Date(start)]);
});
