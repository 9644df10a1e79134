import { inferView, toText } from 'anyfield/table';
import { dataset } from '../../support/data';

test.each([
  [
    [{ id: 1 }, { id: 2, tag: 'x' }],
    ['id', 'tag'],
    [
      [1, undefined],
      [2, 'x'],
    ],
  ],
  [[{ user: null }, { user: { login: 'a' } }], ['user.login'], [[undefined], ['a']]],
  [
    [{ tags: [1], at: new Date(0), none: null, empty: {} }],
    ['tags', 'at', 'none', 'empty'],
    [[[1], new Date(0), null, {}]],
  ],
  [[{ 'a.b': 1, a: { b: 2 } }], ['["a.b"]', 'a.b'], [[1, 2]]],
  [
    [{ a: 'text' }, { a: { length: 1 } }],
    ['a', 'a.length'],
    [
      ['text', undefined],
      [{ length: 1 }, 1],
    ],
  ],
  [
    JSON.parse('[{"__proto__": 1, "then": 2, "valueOf": 3}, {}]'),
    ['__proto__', 'then', 'valueOf'],
    [
      [1, 2, 3],
      [undefined, undefined, undefined],
    ],
  ],
  [[['a', 'b']], ['0', '1'], [['a', 'b']]],
  [[1, null], ['value'], [[1], [null]]],
  [[], [], []],
])('case %#', (rows, headers, tuples) => {
  const view = inferView(rows);
  expect(view.headers).toEqual(headers);
  expect(view.toArray(rows)).toEqual(tuples);
});

test('headers stay distinct even when a key imitates the fallback', () => {
  const rows = [{ '["a.b"]': 0, 'a.b': 1, a: { b: 2 } }];
  expect(Object.values(inferView(rows).objects(rows)[0])).toEqual([0, 1, 2]);
});

test('a real response fits a terminal', () => {
  const { features } = dataset('earthquakes.json');
  const view = inferView(features);
  expect(view.headers).toEqual(expect.arrayContaining(['properties.mag', 'geometry.coordinates']));
  expect(toText(view, features, { maxRows: 3, maxWidth: 80 })).toMatch(
    /^┌.{78}┐\n.*1704 more rows/s,
  );
});

test('cyclic, deep and exploding data is refused', () => {
  const cyclic = { a: {} };
  cyclic.a.back = cyclic;
  const nest = (levels, step) => Array.from({ length: levels }).reduce(step, 1);
  expect(() => inferView([cyclic])).toThrow(/a cycle, at "a\.back".*SView/);
  expect(() => inferView([nest(50_000, (a) => ({ a }))])).toThrow('over 100 levels deep');
  expect(() => inferView([nest(50, (a) => ({ a, b: a }))])).toThrow('over 10000 different paths');
});

test('the limits are as stated', () => {
  const wide = (length) => Object.fromEntries(Array.from({ length }, (_, i) => [`k${i}`, i]));
  const deep = (length) => Array.from({ length }).reduce((a) => ({ a }), 1);
  expect(inferView([wide(10_000)]).headers).toHaveLength(10_000);
  expect(inferView([{ a: wide(5_000), b: wide(5_000) }]).headers).toHaveLength(10_000);
  expect(() => inferView([wide(10_001)])).toThrow('over 10000');
  expect(inferView([deep(100)]).headers).toHaveLength(1);
  expect(() => inferView([deep(101)])).toThrow('over 100 levels');
});
