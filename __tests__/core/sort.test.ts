import { by, F, sortBy, tuple } from 'anyfield';
import fc from 'fast-check';
import { dataset } from '../support/data';
import { value } from '../support/plainEvaluation';
import { check } from '../support/property';

test.each([
  [[5, null, 9, NaN], F.desc(), [9, 5, null, NaN]],
  [[5, null, 9, NaN], F.asc({ missing: 'first' }), [null, NaN, 5, 9]],
  [['pear', 4, 'fig'], F.asc(), [4, 'fig', 'pear']],
  [['fig', 'pear', 4], F.asc(), [4, 'fig', 'pear']],
  [['Zoo', 'éclair', 'apple'], F.asc(), ['Zoo', 'apple', 'éclair']],
  [['Zoo', 'éclair', 'apple'], F.asc({ locale: 'en' }), ['apple', 'éclair', 'Zoo']],
  [['z', 'ä'], F.asc({ locale: 'sv' }), ['z', 'ä']],
  [['a10', 'a2'], F.asc({ numeric: true }), ['a2', 'a10']],
  [[3, 2n ** 53n + 1n, 2 ** 53, 1n], F.asc(), [1n, 3, 2 ** 53, 2n ** 53n + 1n]],
  [[[2], [1, 10], [1, 9], [1]], F.asc(), [[1], [1, 9], [1, 10], [2]]],
  [[[null], [1], [2]], F.desc(), [[2], [1], [null]]],
  [[null, {}, [], 'a', new Date(0), 1, true], F.asc(), [true, 1, new Date(0), 'a', [], {}, null]],
  [['10', '9'], F.apply(Number), ['9', '10']],
])('%p by %s', (rows, key, sorted) => {
  expect(rows.toSorted(key)).toEqual(sorted);
  expect(rows.toSorted(by(key))).toEqual(sorted);
  expect(sortBy(rows, key)).toEqual(sorted);
});

test('equal dates leave the order to the second key', () => {
  const rows = [2, 1].map((n) => ({ at: new Date(5), n }));
  expect(sortBy(rows, F.at, F.n).map(F.n)).toEqual([1, 2]);
  expect(rows.toSorted(by(F.at, (row) => row.n)).map(F.n)).toEqual([1, 2]);
  expect(rows.toSorted(tuple(F.at, F.n)).map(F.n)).toEqual([1, 2]);
});

test.each([10, 100, 1000])(
  'sortBy of %i rows leaves them be, and computes each key once',
  (count) => {
    const rows = Object.freeze(Array.from({ length: count }, (_, i) => count - i));
    const key = jest.fn((row) => row);
    expect(sortBy(rows, key)).toEqual(rows.toReversed());
    expect(key.mock.calls).toEqual(rows.map((row) => [row]));
    expect(sortBy(new Set(rows))).toEqual(rows.toReversed());
  },
);

test('a large input sorts as the comparator does', () => {
  const flights = dataset('flights-200k.json').slice(0, 40_000);
  for (const key of [F.delay.desc(), F.delay.div(F.distance).asc(), F.distance.toString().desc()]) {
    const sorted = sortBy(flights, key);
    expect(flights.toSorted(key).findIndex((row, i) => row !== sorted[i])).toBe(-1);
  }
});

test.each([
  [() => sortBy({ message: 'Not Found' }, F.a), 'but got { message: "Not Found" }'],
  [() => sortBy([], 'age'), 'sortBy() needs an expression or a function'],
  [() => by(F.a, null), 'by() needs an expression or a function'],
  [() => F.a.asc({ nulls: 'first' }), 'one of the options missing, locale, numeric'],
  [() => F.a.desc({ missing: 'top' }), 'needs "first" or "last"'],
  [() => F.a.desc({ locale: 'not a locale' }), /locale/i],
])('wrong use %# fails at once', (misuse, message) => {
  expect(misuse).toThrow(message);
});

const options = fc.record(
  { missing: fc.constantFrom('first', 'last'), locale: fc.constant('de'), numeric: fc.boolean() },
  { requiredKeys: [] },
);
const orderOn = (field) =>
  fc
    .tuple(fc.constantFrom('asc', 'desc'), fc.oneof(fc.constant({}), options))
    .map(([direction, given]) => field[direction](given));

test('the order is total', () => {
  const property = fc.property(orderOn(F), value, value, value, (compare, a, b, c) => {
    expect(compare(a, a)).toBe(0);
    expect(compare(a, b) + compare(b, a)).toBe(0);
    if (compare(a, b) <= 0 && compare(b, c) <= 0) expect(compare(a, c)).toBeLessThanOrEqual(0);
  });
  check(property, 3000);
});

test('every way of sorting gives one stable order, at every size', () => {
  const blank = fc.constantFrom(null, undefined, NaN);
  const kinds = [
    value,
    fc.integer({ min: -3, max: 3 }),
    fc.integer(),
    fc.maxSafeInteger(),
    fc.integer({ min: 0, max: 9 }).map((n) => 2 ** 60 + n * 256),
    fc.double(),
    fc.tuple(fc.integer(), fc.constantFrom(1, 10, 1000, 1e6)).map(([n, scale]) => n / scale),
    fc.integer({ min: 0, max: 50 }).map((n) => 99_999_999_999_990 + n / 10),
    fc.oneof({ arbitrary: fc.date(), weight: 50 }, value),
    fc.oneof({ arbitrary: fc.integer(), weight: 50 }, value),
    fc.constantFrom(0, -0, 0.5, -0.5, Infinity, -Infinity),
    fc.date(),
    fc.string({ unit: fc.constantFrom('a', 'B', '1', '2', 'é', '\0', '\uffff', '😀') }),
    fc.string().map((text) => `https://example.org/a/long/prefix/${text}`),
    blank,
  ];
  const columnOf = (length) =>
    fc.constantFrom(...kinds).chain((kind) =>
      fc.array(fc.oneof({ arbitrary: kind, weight: 9 }, blank), {
        minLength: length,
        maxLength: length,
      }),
    );
  const table = fc
    .constantFrom(0, 1, 9, 60, 600)
    .chain((length) => fc.tuple(columnOf(length), columnOf(length)));

  const property = fc.property(table, orderOn(F.a), orderOn(F.b), ([as, bs], first, second) => {
    const rows = as.map((a, id) => ({ a, b: bs[id], id }));
    for (const keys of [[first], [first, second]]) {
      const expected = rows
        .toSorted((x, y) => keys.reduce((order, key) => order || key(x, y), 0) || x.id - y.id)
        .map(F.id);
      expect(sortBy(rows, ...keys).map(F.id)).toEqual(expected);
      expect(rows.toSorted(by(...keys)).map(F.id)).toEqual(expected);
    }
    expect(rows.toSorted(F.a).map(F.id)).toEqual(sortBy(rows, (row) => row.a).map(F.id));
  });
  check(property, 250);
});
