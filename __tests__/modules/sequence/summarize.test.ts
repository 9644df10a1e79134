import { asNumber, F, tuple } from 'anyfield';
import {
  count,
  countDistinct,
  list,
  max,
  mean,
  median,
  min,
  Sequence,
  sum,
} from 'anyfield/sequence';
import { ObjectId } from 'bson';
import * as d3 from 'd3-array';
import Decimal from 'decimal.js';
import { dataset } from '../../support/data';

const one = (values, aggregate) =>
  Sequence(values)
    .summarize({ v: aggregate(F) })
    .first().v;

test('agrees with d3 on real rows', () => {
  const movies = dataset('movies.json');
  const [genre, rating, gross] = [F['Major Genre'], F['MPAA Rating'], F['US Gross']].map(
    (field) => field._F,
  );
  const expected = d3.flatGroup(movies, genre, rating).map(([genre, rating, rows]) => ({
    genre,
    rating,
    n: rows.length,
    hits: rows.filter((row) => row['US Gross'] > 1e8).length,
    directors: new Set(rows.map((row) => row.Director).filter(Boolean)).size,
    sum: d3.sum(rows, gross),
    mean: d3.mean(rows, gross),
    median: d3.median(rows, gross),
    min: d3.min(rows, gross),
    max: d3.max(rows, gross),
  }));
  const rows = Sequence(movies).summarize({
    genre,
    rating,
    n: count(),
    hits: count(F['US Gross'].gt(1e8)),
    directors: countDistinct(F.Director),
    ...Object.fromEntries([sum, mean, median, min, max].map((of) => [of.name, of(gross)])),
  });
  expect(rows.count()).toBe(expected.length);
  expect(rows.collect()).toEqual(expect.arrayContaining(expected));
});

test('columns keep their order, and groups come as first seen', () => {
  const rows = Sequence(['b', 'a', 'b'])
    .summarize({ n: count(), ['__proto__']: F })
    .collect();
  expect(JSON.stringify(rows)).toBe('[{"n":2,"__proto__":"b"},{"n":1,"__proto__":"a"}]');
});

test('with no key there is one row, even of no input', () => {
  const all = {
    count: count(),
    distinct: countDistinct(F),
    sum: sum(F),
    mean: mean(F),
    median: median(F),
    min: min(F),
    max: max(F),
    list: list(F),
  };
  expect(Sequence([]).summarize(all).collect()).toStrictEqual([
    {
      count: 0,
      distinct: 0,
      sum: 0,
      mean: undefined,
      median: undefined,
      min: undefined,
      max: undefined,
      list: [],
    },
  ]);
  expect(
    Sequence([])
      .summarize({ key: F, ...all })
      .collect(),
  ).toEqual([]);
});

test('keys compare as eq does, and keep the spelling that their group saw first', () => {
  const id = '0'.repeat(24);
  const rows = [
    [1n, new ObjectId(id)],
    [1, new ObjectId(id)],
    [1, null],
    [new Decimal(1), undefined],
  ];
  expect(Sequence(rows).summarize({ a: F[0], b: F[1], n: count() }).collect()).toEqual([
    { a: 1n, b: new ObjectId(id), n: 2 },
    { a: 1, b: null, n: 2 },
  ]);
});

test('many pairs of keys stay apart', () => {
  const rows = Array.from({ length: 30_000 }, (_, n) => [n % 9_973, n % 7, n % 2]);
  expect(
    Sequence(rows).concat(rows).summarize({ a: F[0], b: F[1], c: F[2], n: count() }).collect(),
  ).toEqual(
    Sequence(rows)
      .concat(rows)
      .countBy(tuple(F[0], F[1], F[2]))
      .map(([[a, b, c], n]) => ({ a, b, c, n }))
      .collect(),
  );
});

test('it keeps no row, so a source may reuse one', () => {
  function* reused() {
    const row = { key: 0, n: 0 };
    for (let n = 0; n < 4; n++) yield Object.assign(row, { key: n % 2, n });
  }
  expect(
    Sequence(reused())
      .summarize({ key: F.key, all: list(F.n) })
      .collect(),
  ).toEqual([
    { key: 0, all: [0, 2] },
    { key: 1, all: [1, 3] },
  ]);
});

test.each([
  [median, [10, null, 9, 100], 10],
  [median, [4, 1], 2.5],
  [median, [1n, 2n], 1.5],
  [median, [1, 2, NaN], NaN],
  [median, [new Decimal('0.1'), new Decimal('0.2')], new Decimal('0.15')],
  [sum, [new Decimal('0.1'), 0.2], new Decimal('0.3')],
  [sum, Array(10).fill(0.1), 1],
  [max, [1, NaN, 2n, null], 2n],
  [min, [new Date(2), new Date(NaN), new Date(1)], new Date(1)],
  [countDistinct, [1, 1n, '1', null, [1], [1]], 3],
  [count, [1, 0, '', null, 'a'], 2],
  [list, [0, null, '', undefined], [0, '']],
])('aggregate %# gives the right value', (aggregate, values, expected) => {
  expect(one(values, aggregate)).toEqual(expected);
});

test('an aggregate is data, and may be used again', () => {
  const total = sum(F.n);
  expect(total).toEqual({ kind: 'aggregate', name: 'sum', of: F.n });
  expect([Object.isFrozen(total), String(total)]).toEqual([true, 'sum(F.n)']);
  expect(
    Sequence([{ n: 2 }])
      .summarize({ a: total, b: total })
      .first(),
  ).toEqual({ a: 2, b: 2 });
});

const rows = Sequence([{ n: '1' }]);

test.each([
  [() => rows.summarize({}), 'an object of columns'],
  [() => rows.summarize(count()), 'an object of columns'],
  [() => rows.summarize({ city: 'city' }), 'summarize(): city needs a key such as F.city'],
  [() => rows.summarize({ n: count }), 'an aggregate such as count()'],
  [() => rows.summarize({ n: F.n.desc() }), 'summarize(): n needs an expression'],
  [() => sum('n'), 'sum() needs an expression or a function'],
  [() => mean(), 'mean() needs an expression or a function'],
  [
    () => rows.summarize({ total: sum(F.n) }).first(),
    'total: sum() needs numbers (convert them with asNumber())',
  ],
  [() => rows.summarize({ m: median(F.n) }).first(), 'm: median() needs numbers'],
  [() => rows.summarize({ n: count(async () => false) }).first(), 'Use AsyncSequence'],
  [() => rows.summarize({ share: F.n.div(count()) }).first(), 'reads F.n outside an aggregate'],
])('wrong use %# is an error', (misuse, message) => {
  expect(misuse).toThrow(message);
});

test('the hints work', () => {
  expect(
    rows
      .summarize({ total: sum(asNumber(F.n)), n: count() })
      .map(F.total.div(F.n))
      .first(),
  ).toBe(1);
});
