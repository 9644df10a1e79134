import { field, model } from 'anyfield/model';
import { parse } from 'anyfield/text';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { readISO } from '../../../src/core/values/isoTime';
import { check } from '../../support/property';

test('what a Date writes is read back, in every year that it can hold', () => {
  const date = fc.oneof(
    fc.date({ noInvalidDate: true }),
    fc.date({ min: new Date('-000200-01-01'), max: new Date('2500-01-01'), noInvalidDate: true }),
  );
  check(
    fc.property(date, (value) => readISO(value.toISOString()) === value.getTime()),
    3000,
  );
});

test.each([
  '2024-03-01T10:30:00Z',
  '2024-03-01T10:30',
  '2024-03-01 10:30:00',
  '2024-03-01t10:30:00z',
  ' 2024-03-01T10:30:00.0009Z\n',
  '2024-03-01T16:00+05:30',
  '2024-03-01T07:00:00,0-0330',
  '2024-03-01 11:30:00+01',
  '2024-03-01 05:30:00 -0500',
  '20240301T103000Z',
  '2024-03-01T11+00:30',
  '2024-03-01T00:30-10:00[Etc/GMT+10]',
  '+002024-03-01T10:30Z',
])('%j', (text) => {
  expect(readISO(text)).toBe(Date.UTC(2024, 2, 1, 10, 30));
});

test.each(['2024-03', '2024-03-01', '20240301', '2024-02-29T24:00', '2024-03-01[u-ca=hebrew]'])(
  '%j is midnight in UTC',
  (text) => {
    expect(readISO(text)).toBe(Date.UTC(2024, 2, 1));
  },
);

test.each([
  '2023-02-29',
  '1900-02-29',
  '2024-04-31',
  '2024-13-01',
  '0000-00-00',
  '2024-03-01T25:00',
  '2024-03-01T24:30',
  '2024-03-01T24:00:59',
  '2024-03-01T24:00:00.001',
  '2024-03-01T10:00+99:00',
  '2024-03-01T10:00-24',
])('%j does not exist', (text) => {
  expect(readISO(text)).toBeNaN();
});

test.each([
  '',
  '2024',
  '202403',
  '2024-3-1',
  '2024-03-01T',
  '2024-03-01x',
  '10:30',
  '2024-03-01T10:3',
  '2024-03-01T10:60',
  '2024-03-01T10:00+99:99',
])('%j is other text', (text) => {
  expect(readISO(text)).toBeUndefined();
});

test('nanoseconds count before 1970 too', () => {
  expect(Number(readISO(String(new Temporal.Instant(-1n)), true))).toBe(-1e-6);
});

test('a model and a saved text read ISO text as it is read here', () => {
  const pair = (...values) => fc.constantFrom(...values.map((n) => String(n).padStart(2, '0')));
  const optional = (...parts) =>
    fc.option(
      fc.tuple(...parts).map((texts) => texts.join('')),
      { nil: '' },
    );
  const colon = fc.constantFrom(':', ':', '');
  const text = fc
    .tuple(
      fc.constantFrom('2024-02-29', '2023-02-29', '20240301', '0001-01-01'),
      optional(
        fc.constant('T'),
        pair(0, 23, 24, 25),
        optional(
          colon,
          pair(0, 59, 60),
          optional(colon, pair(0, 59, 60), fc.constantFrom('', '.5', ',0019')),
        ),
        fc.oneof(
          fc.constant('Z'),
          optional(
            fc.constantFrom('+', '-'),
            pair(0, 14, 23, 24, 99),
            optional(colon, pair(30, 60)),
          ),
        ),
      ),
    )
    .map((parts) => parts.join(''));
  const Visit = model({ at: field.dateTime() });
  const timeOr = (read) => {
    try {
      return read().getTime();
    } catch {
      return NaN;
    }
  };
  let realTimes = 0;
  check(
    fc.property(text, (at) => {
      const time = readISO(at) ?? NaN;
      if (!Number.isNaN(time)) realTimes++;
      // The docs of models list `24:00` among the forms that they refuse.
      expect(timeOr(() => Visit.parse({ at }).at)).toBe(at.includes('T24') ? NaN : time);
      expect([time, NaN]).toContainEqual(timeOr(() => parse(`lit(new Date("${at}"))`)({})));
    }),
    2000,
  );
  expect(realTimes).toBeGreaterThan(200);
});
