import { F } from 'anyfield';
import {
  count,
  first,
  last,
  list,
  max,
  mean,
  median,
  min,
  moving,
  quantile,
  rollup,
  running,
  Sequence,
  stddev,
  sum,
} from 'anyfield/sequence';
import * as d3 from 'd3-array';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { check } from '../support/property';

const of = (values, aggregate) => rollup(F, aggregate)(values);
const column = (values, window, options?) =>
  Sequence(values.map((n, i) => ({ n, group: i % 2 })))
    .annotate({ x: window }, options)
    .map(F.x)
    .collect();

const number = fc.oneof(
  fc.integer({ min: -5, max: 5 }),
  fc.integer({ min: -1e9, max: 1e9 }).map((n) => n / 100),
);
const numbers = fc.array(fc.option(number), { maxLength: 40, size: 'max' });

function expectClose(actual, expected, scale) {
  if (expected === undefined) expect(actual).toBeUndefined();
  else expect(Math.abs(actual - expected)).toBeLessThanOrEqual(scale * 1e-12);
}

test('quantile, median and stddev agree with d3-array', () =>
  check(
    fc.property(numbers, fc.integer({ min: 0, max: 100 }), (values, percent) => {
      const scale = d3.max(values, Math.abs);
      expectClose(
        of(values, quantile(F, percent / 100)),
        d3.quantile(values, percent / 100),
        scale,
      );
      expectClose(of(values, median(F)), d3.median(values), scale);
      expectClose(of(values, stddev(F)), d3.deviation(values), scale);
    }),
  ));

test('stddev keeps its digits on large values that lie close together', () => {
  expect(
    of(
      [4, 7, 13, 16].map((n) => 1e15 + n),
      stddev(F),
    ),
  ).toBe(Math.sqrt(30));
  expect(
    of(
      [1n, 3n, 5n].map((n) => 10n ** 30n + n),
      stddev(F),
    ),
  ).toBe(2);
  expect(
    of(
      ['0.1', '0.3', '0.5'].map((n) => new Decimal(n).plus('1e18')),
      stddev(F),
    ),
  ).toBeCloseTo(0.2, 14);
});

test('a quantile of decimals is a decimal, and one NaN spoils it', () => {
  expect(
    of(
      ['0.1', '0.2', '0.4'].map((n) => new Decimal(n)),
      quantile(F, 0.55),
    ),
  ).toEqual(new Decimal('0.22'));
  expect(of([1, NaN, 3], quantile(F, 0))).toBeNaN();
  expect(() => of(['1'], quantile(F, 0.5))).toThrow('asNumber()');
});

test.each([95, -0.1, NaN, '0.5', undefined])('quantile refuses the fraction %p', (p) => {
  expect(() => quantile(F, p)).toThrow('0.95 for the 95th percentile');
});

test('first and last keep a missing value, and follow the order of annotate', () => {
  expect([of([null, 1], first(F)), of([1, null], last(F)), of([], first(F))]).toEqual([
    null,
    null,
    undefined,
  ]);
  expect(column([2, 3, 1], first(F.n), { order: F.n.desc() })).toEqual([3, 3, 3]);
  expect(column([2, 3, 1], running(last(F.n)), { order: F.n })).toEqual([2, 3, 1]);
});

test('a running quantile is the quantile of the rows so far', () =>
  check(
    fc.property(numbers, (values) => {
      expect(column(values, running(quantile(F.n, 0.3)))).toEqual(
        values.map((_, i) => of(values.slice(0, i + 1), quantile(F, 0.3))),
      );
    }),
  ));

test.each([count, sum, mean, min, max])(
  'moving(%p) is that aggregate of each window',
  (aggregate) =>
    check(
      fc.property(
        fc.array(fc.option(fc.integer({ min: -99, max: 99 })), { maxLength: 30, size: 'max' }),
        fc.integer({ min: 1, max: 8 }),
        (values, size) => {
          const windowOf = (i) => values.filter((_, k) => k <= i && k % 2 === i % 2).slice(-size);
          expect(column(values, moving(aggregate(F.n), size), { by: F.group })).toEqual(
            values.map((_, i) => of(windowOf(i), aggregate(F))),
          );
        },
      ),
    ),
);

test('a value that has left the window leaves nothing behind', () => {
  expect(column([1e30, Infinity, NaN, 0.1, 0.2, 0.25], moving(sum(F.n), 2)).slice(-2)).toEqual([
    0.1 + 0.2,
    0.45,
  ]);
  expect(column([2n ** 70n, 1n, 2n], moving(sum(F.n), 2))).toEqual([2n ** 70n, 2n ** 70n + 1n, 3n]);
});

test('moving refuses what it cannot compute', () => {
  expect(() => moving(list(F.n), 2)).toThrow('Give it count(), sum(), mean(), min() or max()');
  expect(() => moving(sum(F.n), 0)).toThrow('from 1 up');
  expect(() => moving(F.n, 2)).toThrow('an aggregate such as');
});
