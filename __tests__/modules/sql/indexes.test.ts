import { F } from 'anyfield';
import { useEngines } from '../../support/engines';

const COLUMNS = {
  id: 'int',
  n: 'int?',
  big: 'bigint',
  price: 'number?',
  cost: 'number',
  title: 'text',
  uid: 'uuid',
  day: 'date',
  at: 'timestamp',
};
const uuid = (n) => `00000000-0000-0000-0000-${String(n).padStart(12, '0')}`;
const second = (n) => new Date(Date.UTC(2000, 0, 1 + n));

const FILL = {
  postgres: `CREATE TABLE items AS SELECT i AS id, i AS n, i::bigint AS big, i::float8 AS price, i::numeric AS cost, ('t' || i)::varchar AS title,
    ('00000000-0000-0000-0000-' || lpad(i::text, 12, '0'))::uuid AS uid, date '2000-01-01' + i AS day, timestamptz '2000-01-01Z' + i * interval '24h' AS at
    FROM generate_series(1, 20000) AS i`,
  sqlite: `CREATE TABLE items AS WITH RECURSIVE s(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM s WHERE i < 20000)
    SELECT CAST(i AS INT) AS id, CAST(i AS INT) AS n, CAST(i AS INT) AS big, CAST(i AS REAL) AS price, CAST(i AS REAL) AS cost, CAST('t' || i AS TEXT) AS title,
    printf('00000000-0000-0000-0000-%012d', i) AS uid, date('2000-01-01', i || ' days') AS day, datetime('2000-01-01', i || ' days') AS at FROM s`,
};

describe.each(useEngines())('on $name', (engine) => {
  const items = (options?) =>
    engine.dialect(engine.run).table('items', COLUMNS, { key: 'id', ...options });

  beforeAll(async () => {
    await engine.run(FILL[engine.isPostgres ? 'postgres' : 'sqlite'], []);
    for (const name of Object.keys(COLUMNS))
      await engine.run(`CREATE INDEX by_${name} ON items (${name})`, []);
    await engine.run('ANALYZE', []);
  });

  const searches = (name) =>
    new RegExp(`SEARCH items USING.* INDEX by_${name}\\b|by_${name}\\b.*\\n *Index Cond`);

  const samples = {
    n: Number,
    big: BigInt,
    price: (n) => n,
    cost: (n) => n,
    uid: uuid,
    day: (n) => second(n).toISOString().slice(0, 10),
    at: second,
  };
  test.each(Object.entries(samples))(
    'equality, ranges and in search the index of %s',
    async (name, sample) => {
      const field = F[name];
      for (const [test, rows] of [
        [field.eq(sample(5)), 1],
        [field.in([sample(5), sample(7)]), 2],
        [field.between(sample(5), sample(9)), 5],
        [field.gt(sample(19_990)), 10],
        [field.lt(sample(3)), 2],
      ]) {
        expect(await engine.planOf(items().filter(test))).toMatch(searches(name));
        expect(await items().filter(test).count()).toBe(rows);
      }
    },
  );

  test.each([
    ['title', F.title.eq('t5')],
    ['title', F.title.in(['t5', 't7'])],
    ['n', F.n.between(4.5, '9.5')],
    ['day', F.day.between(second(5), second(9))],
  ])('the index of %s serves %s', async (name, test) => {
    expect(await engine.planOf(items().filter(test))).toMatch(searches(name));
  });

  test('a fragment keeps the index', async () => {
    const { text, values } = items().condition(F.price.gt(19_990));
    expect(
      await engine.planOf({ toSQL: () => ({ text: `SELECT * FROM items WHERE ${text}`, values }) }),
    ).toMatch(searches('price'));
  });

  test("a range of text takes the index with textOrder: 'database'", async () => {
    expect(
      await engine.planOf(
        items({ textOrder: 'database' }).filter(F.title.between('t9990', 't9999')),
      ),
    ).toMatch(searches('title'));
  });

  // SQLite sorts a timestamp by its time, and not by its text.
  const sortable = [
    'id',
    'big',
    'cost',
    'title',
    'uid',
    'day',
    ...(engine.isPostgres ? ['at'] : []),
  ];
  test.each(sortable)('the first rows by %s come from its index', async (name) => {
    for (const order of [F[name].asc(), F[name].desc()]) {
      const plan = await engine.planOf(
        items({ textOrder: name === 'title' ? 'database' : 'codePoint' })
          .sort(order)
          .take(10),
      );
      expect(plan).toContain(`by_${name}`);
      expect(plan).not.toMatch(/Seq Scan|TEMP B-TREE FOR ORDER BY/);
    }
  });

  test('a calculation is seen to lose the index', async () => {
    expect(await engine.planOf(items().filter(F.n.add(1).eq(5)))).not.toMatch(searches('n'));
  });

  test('the indexes that the docs advise are used', async () => {
    if (engine.isPostgres) {
      await engine.run('CREATE INDEX by_range ON items (title text_pattern_ops)', []);
      await engine.run('CREATE INDEX by_order ON items (title COLLATE "C")', []);
      expect(await engine.planOf(items().filter(F.title.between('t9990', 't9999')))).toMatch(
        searches('range'),
      );
    } else
      await engine.run(
        `CREATE INDEX by_order ON items (round(unixepoch(at, 'subsec') * 1000))`,
        [],
      );
    expect(
      await engine.planOf(
        items()
          .sort(engine.isPostgres ? F.title : F.at)
          .take(10),
      ),
    ).toContain('by_order');
  });
});
