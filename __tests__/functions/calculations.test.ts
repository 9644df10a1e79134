import { F, outer, pathsOf, record, round, SView, toFn, tuple } from 'anyfield';
import {
  AsyncSequence,
  count,
  max,
  mean,
  min,
  previous,
  rank,
  rollup,
  running,
  Sequence,
  sum,
} from 'anyfield/sequence';
import { check } from 'anyfield/shape';
import { parse, stringify } from 'anyfield/text';

const ROWS = [
  { city: 'Graz', user: { age: 30 }, n: 1, tags: [1, 9] },
  { city: 'Linz', user: { age: 40 }, n: 6, tags: [] },
  { city: 'Graz', user: { age: 30 }, n: 4, tags: [3] },
];
const rows = Sequence(ROWS);

describe('summarize', () => {
  test('calculates with aggregates, constants and keys, and keeps the order of the columns', () => {
    const result = rows
      .summarize({
        label: F.city.add(': ').add(count()),
        city: F.city,
        average: round(sum(F.n).div(count()), 1),
        range: tuple(min(F.n), max(F.n)),
        about: record({ isBig: sum(F.n).gt(5) }),
      })
      .collect();
    expect(result).toEqual([
      { label: 'Graz: 2', city: 'Graz', average: 2.5, range: [1, 4], about: { isBig: false } },
      { label: 'Linz: 1', city: 'Linz', average: 6, range: [6, 6], about: { isBig: true } },
    ]);
    expect(Object.keys(result[0])).toEqual(['label', 'city', 'average', 'range', 'about']);
  });

  test('finds a calculated key, and a path below a key', () => {
    const key = () => F.n.mod(2);
    expect(
      rows
        .summarize({ k: key(), x: count().add(key()) })
        .map(F.x)
        .collect(),
    ).toEqual([2, 2]);
    expect(
      rows
        .summarize({ u: F.user, x: sum(F.n).add(F.user.age) })
        .map(F.x)
        .collect(),
    ).toEqual([35, 46]);
  });

  test('a column may have the name of an internal one', () => {
    expect(rows.summarize({ total1: count(), total2: sum(F.n).add(max(F.n)) }).first()).toEqual({
      total1: 3,
      total2: 17,
    });
  });

  test('aggregates that differ only in a constant stay apart', () => {
    const result = rows.summarize({ x: tuple(count(F.n.gt(1)), count(F.n.gt(4)), count()) });
    expect(result.first().x).toEqual([2, 1, 3]);
  });

  test.each([
    [{ x: F.n.div(sum(F.n)) }, 'reads F.n outside an aggregate'],
    [{ k: F.user.age, x: sum(F.n).add(F.user) }, 'reads F.user outside an aggregate'],
    [{ x: sum(F.n).add((row) => row.n) }, 'outside an aggregate'],
    [{ x: rank().add(1) }, 'Use it in annotate()'],
    [{ k: F.tags, x: F.tags.some(F.gt(mean(F))) }, 'inside a callback'],
  ])('refuses %p when the step is built', (columns, message) => {
    expect(() => rows.summarize(columns)).toThrow(message);
  });
});

describe('annotate', () => {
  test('mixes fields, aggregates, window functions and plain functions', () => {
    const result = rows.annotate(
      {
        n: F.n.mul(10),
        share: F.n.div(sum(F.n)),
        growth: F.n.sub(previous(F.n)),
        soFar: running(sum(F.n)),
        twice: (row) => row.n * 2,
        high: F.tags.filter(F.gt(outer(mean(F.n)))),
      },
      { by: F.city },
    );
    expect(result.map(tuple(F.n, F.share, F.growth, F.soFar, F.twice, F.high)).collect()).toEqual([
      [10, 0.2, undefined, 1, 2, [9]],
      [60, 1, undefined, 6, 12, []],
      [40, 0.8, 3, 5, 8, [3]],
    ]);
  });

  test('a calculation sees the row as it came', () => {
    expect(rows.annotate({ x: tuple(F, count()) }).first().x).toEqual([ROWS[0], 3]);
  });

  test('streams if no column needs other rows', () => {
    function* endless() {
      for (let n = 0; ; n++) yield { n };
    }
    expect(
      Sequence(endless())
        .annotate({ next: F.n.add(1) })
        .take(2)
        .collect(),
    ).toEqual([
      { n: 0, next: 1 },
      { n: 1, next: 2 },
    ]);
  });

  test('awaits an async column, with or without an aggregate beside it', async () => {
    const later = async (row) => row.n + 1;
    const source = AsyncSequence(ROWS);
    expect(await source.annotate({ later }).map(F.later).collect()).toEqual([2, 7, 5]);
    expect(
      await source
        .annotate({ later, rest: sum(F.n).sub(F.n) })
        .map(tuple(F.later, F.rest))
        .collect(),
    ).toEqual([
      [2, 10],
      [7, 5],
      [5, 7],
    ]);
    expect(() => rows.annotate({ later }).collect()).toThrow('AsyncSequence');
  });

  test('refuses a function that was not called', () => {
    expect(() => rows.annotate({ place: rank })).toThrow('such as rank()');
  });
});

test.each(['summarize', 'annotate'])('%s computes an aggregate that is used twice once', (step) => {
  const read = jest.fn((row) => row.n);
  const result = rows[step]({ a: sum(read), b: sum(read), c: sum(read).add(sum(read)) }).first();
  expect([result.a, result.b, result.c, read.mock.calls.length]).toEqual([11, 11, 22, 3]);
});

test('rollup takes a calculation, which can be saved', () => {
  const scaled = rollup(F.tags, sum(F).div(count()).mul(outer(F.n)));
  expect(ROWS.map(scaled)).toEqual([5, NaN, 12]);
  expect(ROWS.map(parse(stringify(scaled)))).toEqual([5, NaN, 12]);
  expect(() => rollup(F.tags, sum(F).add(F.n))).toThrow('use outer()');
  expect(() => rollup(F.tags, rank().add(1))).toThrow('needs an aggregate');
});

test('an aggregate stays plain data', () => {
  expect({ ...sum(F.n) }).toEqual({ kind: 'aggregate', name: 'sum', of: F.n });
});

test('a calculation can be printed, inspected and checked, but not run alone', () => {
  const share = F.n.div(sum(F.user.age));
  expect(String(share)).toBe('F.n.div(sum(F.user.age))');
  expect(pathsOf(share)).toEqual([['n'], ['user', 'age']]);
  expect(check(share, { n: 'int', user: { age: 'int' } })).toBe(share);
  expect(() => check(share, { n: 'int', user: { age: 'text' } })).toThrow('F.user.age is text');
  for (const use of [() => ROWS.map(share), () => toFn(share), () => SView(share)])
    expect(use).toThrow('.annotate({ value: sum(F.user.age) })');
  expect(() => stringify(share)).toThrow(TypeError);
});
