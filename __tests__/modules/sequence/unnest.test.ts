import { F, fromPath } from 'anyfield';
import { count, sum } from 'anyfield/sequence';
import { failureOf, TIMINGS } from '../../support/timings';

const ORDERS = Object.freeze(
  [
    { id: 1, tags: ['a', null], end: 0 },
    { id: 2, tags: [] },
    { id: 3, tags: null },
    { id: 4 },
    { id: 5, tags: new Set([['b']]) },
  ].map(Object.freeze),
);

describe.each(TIMINGS)('$name', ({ Seq, source }) => {
  const unnested = (rows, ...args) =>
    Seq(source(rows))
      .unnest(...args)
      .collect();

  test.each([F.tags, F.get('tags'), fromPath('tags'), 'tags', ['tags']].map((path) => [path]))(
    '%s gives a copy for each item',
    async (path) => {
      const rows = await unnested(ORDERS, path);
      expect(rows).toEqual([
        { id: 1, tags: 'a', end: 0 },
        { id: 1, tags: null, end: 0 },
        { id: 5, tags: ['b'] },
      ]);
      expect(Object.keys(rows[0])).toEqual(['id', 'tags', 'end']);
    },
  );

  test('keepEmpty keeps a row with no items, once', async () => {
    expect((await unnested(ORDERS, F.tags, { keepEmpty: true })).slice(2, 5)).toStrictEqual(
      [2, 3, 4].map((id) => ({ id, tags: undefined })),
    );
  });

  test('a nested list is replaced in a copy of each object on the way', async () => {
    const rows = [{ a: { n: 1, b: [1, 2] } }, { a: null }, {}, { a: { n: 2 } }];
    const before = structuredClone(rows);
    expect(await unnested(rows, F.a.b, { keepEmpty: true })).toStrictEqual([
      { a: { n: 1, b: 1 } },
      { a: { n: 1, b: 2 } },
      { a: null },
      {},
      { a: { n: 2, b: undefined } },
    ]);
    expect(await unnested(rows, 'a.b')).toHaveLength(2);
    expect(rows).toEqual(before);
  });

  test('__proto__ is a key like any other', async () => {
    const [row] = await unnested([JSON.parse('{"__proto__":[{"x":1}]}')], ['__proto__']);
    expect([Object.keys(row), row.x]).toEqual([['__proto__'], undefined]);
  });

  test("a class's instance gives plain rows", async () => {
    class Order {
      id = 1;
      get tags() {
        return ['a'];
      }
    }
    expect(await unnested([new Order()], F.tags)).toStrictEqual([{ id: 1, tags: 'a' }]);
  });

  test('it streams, and closes its source', async () => {
    let [pulled, isClosed] = [0, false];
    function* endless() {
      try {
        for (;;) yield { id: pulled++, tags: ['a', 'b'] };
      } finally {
        isClosed = true;
      }
    }
    expect(await Seq(source(endless())).unnest(F.tags).take(3).map(F.id).collect()).toEqual([
      0, 0, 1,
    ]);
    expect([pulled, isClosed]).toEqual([2, true]);
  });

  test('a summary after it is the summary of its rows', async () => {
    const rows = [
      { id: 1, at: { lines: [{ n: 1 }, { n: 2 }] }, tags: [1, 2] },
      { id: 2, at: null, tags: [] },
      { id: 3, at: { lines: [{ n: 1 }] }, tags: [1] },
    ];
    const summaries = [
      { key: F.at.lines.n, ids: sum(F.id) },
      { key: F.at, n: count() },
      { key: F.tags, n: count(F.at.lines) },
      { key: F, n: count() },
      { key: (row) => row, n: count() },
      { n: count() },
    ];
    for (const path of ['at.lines', 'tags'])
      for (const keepEmpty of [false, true])
        for (const columns of summaries) {
          const expected = await Seq(await unnested(rows, path, { keepEmpty }))
            .summarize(columns)
            .collect();
          expect(
            await Seq(source(rows)).unnest(path, { keepEmpty }).summarize(columns).collect(),
          ).toEqual(expected);
        }
  });

  test.each([
    [{ tags: 'a,b' }, 'tags', 'unnest("tags") needs a list (split text first'],
    [{ tags: { name: 'a' } }, 'tags', 'needs a list'],
    [{ a: [{ b: [1] }] }, 'a.b', 'an object at "a" (unnest a list on the way first)'],
    [null, 'tags', 'needs an object'],
  ])('the row %j is refused', (row, path, message) =>
    failureOf(() => unnested([{}, row], path)).toMatchObject({
      index: 1,
      message: expect.stringContaining(message),
    }),
  );

  test.each([F, F.tags.filter(F), (row) => row.tags, []].map((path) => [path]))(
    '%s is no path',
    (path) => {
      expect(() => Seq([]).unnest(path)).toThrow('the path of a list in the row');
    },
  );
});
