import { field } from 'anyfield/model';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { emitted, read } from '../../support/fields';
import { check } from '../../support/property';

const berlin = (options) => field.dateTime({ timeZone: 'Europe/Berlin', ...options });

test.each([
  ['2024-01-15 12:00', '2024-01-15T11:00Z'],
  ['15 July 2024 12:00', '2024-07-15T10:00Z'],
  ['2024-07-15', '2024-07-14T22:00Z'],
  ['2024-07-15T12:00Z', '2024-07-15T12:00Z'],
  ['2024-03-31 03:00', '2024-03-31T01:00Z'],
  ['1880-01-01 12:00', '1880-01-01T11:06:32Z'],
])('%s in Berlin is %s', (text, instant) => {
  expect(read(berlin(), text)).toEqual(new Date(instant));
});

test.each([
  ['2024-03-31 02:30', 'was skipped in Europe/Berlin'],
  ['2024-10-27 02:30', 'came twice in Europe/Berlin'],
])('%s is an issue, which an offset settles', (text, problem) => {
  expect(() => read(berlin(), text)).toThrow(
    `${problem}, as the clocks changed: give it an offset, such as +01:00`,
  );
  expect(read(berlin(), `${text} +01:00`)).toEqual(new Date(`${text.slice(0, 10)}T01:30Z`));
});

test('a day whose midnight was skipped starts at one', () => {
  expect(read(field.dateTime({ timeZone: 'America/Sao_Paulo' }), '2018-11-04')).toEqual(
    new Date('2018-11-04T03:00Z'),
  );
});

test("a Date gives the zone's day, and text the day that it names", () => {
  const day = (options) => field.date({ timeZone: 'Asia/Tokyo', ...options });
  const evening = new Date('2024-03-01T20:00Z');
  expect([read(day(), evening), emitted(day(), evening), read(day(), '2024-03-01T20:00Z')]).toEqual(
    ['2024-03-02', '2024-03-02', '2024-03-01'],
  );
  expect(emitted(day({ format: 'D.M.YYYY' }), '2024-03-01')).toBe('1.3.2024');
  expect(() => read(day(), new Date(NaN))).toThrow('not a valid date');
});

test.each([
  [undefined, '2024-07-15T10:00:00.000Z'],
  ['DD.MM.YYYY HH:mm', '15.07.2024 12:00'],
  ['YYYY-MM-DD HH:mm Z', '2024-07-15 12:00 +02:00'],
  ['%Y-%m-%dT%H:%MZ', '2024-07-15T10:00Z'],
])('with the format %j it is emitted as %s, and comes back', (format, text) => {
  const instant = new Date('2024-07-15T10:00Z');
  expect([emitted(berlin({ format }), instant), read(berlin({ format }), text)]).toEqual([
    text,
    instant,
  ]);
});

test('an unknown zone is a mistake in the definition', () => {
  expect(() => field.date({ timeZone: 'Berlin' })).toThrow('timeZone needs an IANA name');
});

test('times around a change of the clocks are read as Temporal reads them', () => {
  const zone = fc.constantFrom(
    'Europe/Berlin',
    'America/St_Johns',
    'Australia/Lord_Howe',
    'Pacific/Apia',
    'America/Sao_Paulo',
  );
  const property = fc.property(
    zone,
    fc.integer({ min: 1990, max: 2018 }),
    fc.integer({ min: -8, max: 8 }),
    (timeZone, year, quarters) => {
      const change = Temporal.PlainDate.from({ year, month: 6, day: 1 })
        .toZonedDateTime(timeZone)
        .getTimeZoneTransition('next');
      const clock = change.toPlainDateTime().add({ minutes: quarters * 15 });
      const [earlier, later] = ['earlier', 'later'].map(
        (disambiguation) => clock.toZonedDateTime(timeZone, { disambiguation }).epochMilliseconds,
      );
      const result = read(field.dateTime({ timeZone, fallback: 'an issue' }), String(clock));
      expect(result).toEqual(earlier === later ? new Date(earlier) : 'an issue');
    },
  );
  check(property, 150);
});

test.each(['BST', 'IST', 'SystemV/EST5'])(
  '%s is refused, since engines take it for another zone',
  (timeZone) => {
    expect(() => field.dateTime({ timeZone })).toThrow('an IANA name');
    expect(() => field.date({ timeZone })).toThrow('an IANA name');
  },
);
