import { F } from 'anyfield';
import { add, apply, asDict, get, select } from 'anyfield/fields';

describe("datapad's manual", () => {
  test.each([
    [add((d) => d[0] * d[1] * d[2]), [1, 2, 3], [1, 2, 3, 6]],
    [add('c', (d) => d.a + d.b), { a: 1, b: 2 }, { a: 1, b: 2, c: 3 }],
    [add({ c: F.a.add(F.b), d: () => 10 }), { a: 1, b: 2 }, { a: 1, b: 2, c: 3, d: 10 }],
    [add([F[1].add(F[0])]), ['foo', 'bar'], ['foo', 'bar', 'barfoo']],
    [apply((x) => x * 2), [1, 2, 3], [2, 4, 6]],
    [apply(1, F.mul(2)), [1, 2, 3], [1, 4, 3]],
    [apply('a', F.mul(2)), { a: 1, b: 2, c: 3 }, { a: 2, b: 2, c: 3 }],
    [
      apply({ a: F.mul(3), b: () => 'foo' }),
      { a: 1, b: 2, c: 3, d: 4 },
      { a: 3, b: 'foo', c: 3, d: 4 },
    ],
    [apply({ 1: F.mul(3), 0: () => 'foo' }), [1, 2, 3, 4], ['foo', 6, 3, 4]],
    [apply([F.mul(2), F.mul(3)]), [1, 2, 3, 4], [2, 6, 3, 4]],
    [asDict(['a', 'b', 'c']), [1, 2, 3], { a: 1, b: 2, c: 3 }],
    [asDict(), [1, 2, 3], { 0: 1, 1: 2, 2: 3 }],
    [get('a', 'foobar'), { a: 1 }, 1],
    [get('a', 'foobar'), { b: 2 }, 'foobar'],
    [get(0, 'default'), [10], 10],
    [get(1, 'default'), [10], 'default'],
    [select([0, 2]), [1, 2, 3], [1, 3]],
    [select(['c', 'b', 'k']), { a: 2, b: 1, c: 4 }, { c: 4, b: 1, k: null }],
  ])('example %#, on a row that must not change', (helper, row, result) => {
    expect(helper(Object.freeze(row))).toStrictEqual(result);
  });

  test('add overwrites, and apply abstains from an absent key', () => {
    expect(add({ a: F.b, b: F.a })({ a: 1, b: 2 })).toEqual({ a: 2, b: 1 });
    expect(apply({ z: () => 1 })({ a: 1 })).toStrictEqual({ a: 1 });
    expect(apply([F.neg(), () => 1])([1])).toStrictEqual([-1]);
  });
});

test('a function gets one argument', () => {
  expect(apply(parseInt)(['7', '8', '9'])).toEqual([7, 8, 9]);
  expect(apply(F.length)({ a: 'xy' })).toEqual({ a: 2 });
});

test('a negative index counts from the end', () => {
  expect([get(-1), select([-1, -9]), apply(-1, F.neg())].map((helper) => helper([1, 2]))).toEqual([
    2,
    [2, null],
    [1, -2],
  ]);
});

test('a stored null is a value, and a short row is filled with null', () => {
  expect(get('a', 1)({ a: null })).toBeNull();
  expect(asDict(['a', 'b'])([0])).toEqual({ a: 0, b: null });
});

test.each(['__proto__', 'valueOf'])('%s is an ordinary key', (key) => {
  const row = { [key]: 1 };
  const results = [
    add(key, () => 1)({}),
    apply(key, F)(row),
    apply(F)(row),
    asDict([key])([1]),
    select([key])(row),
  ];
  for (const result of results) expect(Object.entries(result)).toEqual([[key, 1]]);
  expect([
    get(key, 0)({}),
    Object.values(select([key])({})),
    Object.keys(apply(key, F)({})),
  ]).toEqual([0, [null], []]);
});

test.each([null, 'text', 5, new Map(), new Date()])('%p is not a row', (value) => {
  for (const helper of [
    add(F),
    add('a', F),
    apply(F),
    apply('a', F),
    asDict(),
    get('a'),
    select(['a']),
  ]) {
    expect(() => helper(value)).toThrow(/needs (a|an array) row/);
  }
});

test.each([
  [() => add('a'), 'add() needs an expression or a function'],
  [() => add(), 'add() needs a key'],
  [() => apply({ a: 1 }), 'apply() needs an expression or a function'],
  [() => select('a'), 'select() needs an array of keys'],
  [() => get(F.a), 'get() needs a key or an index'],
  [() => asDict(['a', 'a']), 'all different'],
  [() => asDict(['a'])([1, 2]), 'a row of 1 values at most'],
  [() => add(F)({}), 'add() with no key needs an array row'],
  [() => add('a', F)([]), 'an index for an array row'],
  [() => add(5, F)([]), 'within or just past'],
  [() => apply([F])({}), 'needs an array row'],
])('wrong use %#', (misuse, message) => {
  expect(misuse).toThrow(message);
});
