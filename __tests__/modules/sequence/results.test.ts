import { F, record, tuple } from 'anyfield';
import { count, Sequence } from 'anyfield/sequence';
import { arriving } from '../../support/data';
import { failureOf, TIMINGS } from '../../support/timings';

test('groups keep their type and first-seen order, whatever their name', () => {
  const keys = [20, 3, 20, '20', '__proto__', 'valueOf', '__proto__'];
  expect(Sequence(keys).groupBy(F).map(F[0]).collect()).toEqual([
    20,
    3,
    '20',
    '__proto__',
    'valueOf',
  ]);
});

test('keys stay apart when there are very many', () => {
  const keys = Array.from({ length: 15_000 }, (_, n) => [n, String(n)]).flat();
  expect(Sequence(keys).concat(keys).countBy().filter(F[1].eq(2)).count()).toBe(keys.length);
  expect(Sequence(keys).concat(keys).distinct().collect()).toEqual(keys);
});

test('among very many keys, each still finds its equals', () => {
  const many = Array.from({ length: 40_000 }, (_, n) => [n + 0.5, `key ${n}`, new Date(n)]).flat();
  const long = 'x'.repeat(100);
  const pairs = [
    [0, -0],
    [NaN, NaN],
    [2 ** 40, 2n ** 40n],
    [long, `${long} `.trim()],
    ['', ''],
    [7.25, 7.25],
  ];
  for (const keys of [
    [...pairs.map(F[0]), ...many],
    [...many, ...pairs.map(F[0])],
  ]) {
    const counts = Sequence(keys).concat(pairs.map(F[1])).countBy();
    expect([counts.count(), counts.filter(F[1].eq(2)).map(F[0]).collect()]).toEqual([
      keys.length,
      pairs.map(F[0]),
    ]);
    expect(Sequence(['absent', 'key 9', 9.5, 9.75]).join(keys, F).map(F[1]).collect()).toEqual([
      'key 9',
      9.5,
    ]);
  }
});

test.each([8191, 8192, 8193, 16_384, 20_000])('collects %i items that are arrays', (count) => {
  const items = Array.from({ length: count }, (_, n) => [n]);
  expect(Sequence(items).collect()).toEqual(items);
});

test('a join gives every match, and none for a missing key', () => {
  expect(Sequence([1, 1, 2, null]).join([1, 1, null], F).count()).toBe(4);
  expect(Sequence([null]).leftJoin([null], F).collect()).toStrictEqual([[null, undefined]]);
});

test('batch keeps the last short batch', () => {
  expect(Sequence([1, 2, 3, 4, 5]).batch(2).collect()).toEqual([[1, 2], [3, 4], [5]]);
});

test('composite keys hold other objects by identity', () => {
  const [a, b] = [new WeakMap(), new WeakMap()];
  expect(Sequence([a, b, a]).countBy(tuple(F, 1)).map(F[1]).collect()).toEqual([2, 1]);
});

test('a window may be changed without harm to the next', () => {
  expect(
    Sequence([1, 2, 3])
      .window(2)
      .map((items) => items.reverse())
      .collect(),
  ).toEqual([
    [2, 1],
    [3, 2],
  ]);
});

test('aggregates skip missing values and give a value, not a row', () => {
  const rows = Sequence([{ n: 4 }, { n: null }, {}, { n: -2 }]).cache();
  expect([rows.sum(F.n), rows.mean(F.n), rows.min(F.n), rows.max(F.n)]).toEqual([2, 1, -2, 4]);
  expect([rows.sum(F.x), rows.mean(F.x), rows.min(F.x), rows.max(F.x)]).toEqual([
    0,
    undefined,
    undefined,
    undefined,
  ]);
  expect(Sequence([2n ** 60n, 1n]).sum()).toBe(2n ** 60n + 1n);
  expect(Sequence([NaN, new Date(2), new Date(1)]).min()).toEqual(new Date(1));
  expect(Sequence([1]).reduce((total, n) => [total, n], undefined)).toEqual([undefined, 1]);
});

test.each([
  [Array(10).fill(0.1), 1],
  [[1, 1e100, 1, -1e100], 2],
  [[Infinity, 1], Infinity],
  [[1e308, 1e308, -1], Infinity],
  [[Infinity, -Infinity], NaN],
  [[1, NaN], NaN],
])('the sum of %j is %d', (numbers, total) => {
  expect(Sequence(numbers).sum()).toBe(total);
  expect(Sequence(numbers).mean()).toBe(total / numbers.length);
});

test.each([
  [() => Sequence([]).take(-1), 'take() needs a whole number from 0 up, but got the number -1'],
  [() => Sequence([]).take(NaN), 'take() needs a whole number'],
  [() => Sequence([]).drop('1'), 'drop() needs a number'],
  [() => Sequence([]).batch(0), 'batch() needs a whole number from 1 up'],
  [() => Sequence([]).window(2, 0.5), 'stride needs a whole number'],
  [() => Sequence({ message: 'Not Found' }), 'but got { message: "Not Found" }'],
  [() => Sequence(arriving([])), 'cannot wait for an async iterable'],
  [() => Sequence([]).concat(1), 'concat() needs an array'],
  [() => Sequence([]).join([], 'id'), 'join() needs an expression or a function'],
  [() => Sequence([]).map(F.a.desc()), 'map() needs an expression or a function'],
  [() => Sequence([]).groupBy(), 'groupBy() needs'],
  [() => Sequence([]).count(F.a), 'countBy()'],
  [() => Sequence([]).reduce(F.a), 'a function of (total, item)'],
  [() => Sequence([]).reduce(Math.max), 'needs an initial value'],
  [() => Sequence(['1']).sum(), 'asNumber()'],
  [() => Sequence([1n, 0.5]).sum(), 'whole numbers beside bigints'],
])('wrong use %# fails at once', (misuse, message) => {
  expect(misuse).toThrow(message);
});

describe('a Sequence cannot wait', () => {
  const later = async () => false;
  test.each(['filter', 'distinct', 'groupBy', 'countBy', 'sort', 'sum', 'mean', 'min', 'max'])(
    '%s names AsyncSequence',
    (method) => {
      for (const callback of [later, (n) => later(n), F.apply(later), () => Promise.reject(1)]) {
        expect(() => [...Sequence([1, 2])[method](callback)]).toThrow('Use AsyncSequence');
      }
    },
  );

  test('so do a join and a sort key inside a comparator', () => {
    expect(() => Sequence([1]).join([1], F, later).collect()).toThrow('Use AsyncSequence');
    expect(() => Sequence([1]).sort(F.apply(later).desc()).collect()).toThrow('Use AsyncSequence');
  });

  test('but promises may be its items', async () => {
    expect(await Promise.all(Sequence([1, 2]).map(later))).toEqual([false, false]);
    expect(
      Sequence([{ job: later() }, {}])
        .filter(F.job)
        .count(),
    ).toBe(1);
  });
});

describe.each(TIMINGS)('$name', ({ Seq, source, callback }) => {
  test.each([
    [tuple(F.a, F.b), {}],
    [tuple(F.a, F.b), { a: 1, b: null }],
    [record({ key: tuple(F.a) }), {}],
    [F.a, { a: NaN }],
    [F.a, { a: new Date(NaN) }],
  ])('a key with a missing part matches nothing: %s of %p', async (key, row) => {
    expect(
      await Seq(source([row, row]))
        .join([row, row], key)
        .count(),
    ).toBe(0);
    expect(
      await Seq(source([row]))
        .leftJoin([row], key)
        .collect(),
    ).toEqual([[row, undefined]]);
  });

  test('with orElse it matches', async () => {
    expect(
      await Seq(source([{ a: 1 }]))
        .join([{ a: 1 }], tuple(F.a, F.b.orElse('')))
        .count(),
    ).toBe(1);
  });

  test('a test that gives an expression is a TypeError', async () => {
    const wrapped = callback(() => F.n.gt(100));
    const message = 'got the expression F.n.gt(100) from its test';
    await failureOf(() =>
      Seq(source([{ n: 1 }]))
        .filter(wrapped)
        .count(),
    ).toThrow(message);
    await failureOf(() =>
      Seq(source([{ n: 1 }]))
        .summarize({ n: count(wrapped) })
        .first(),
    ).toThrow(message);
  });
});
