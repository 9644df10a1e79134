// The same declared type, on the column types and settings that people's databases have.
import { F, lit, record, startOf } from 'anyfield';
import { count, list, max, mean, median, Sequence, sum } from 'anyfield/sequence';
import { sqlite } from 'anyfield/sql';
import { Decimal } from 'decimal.js';
import { defineTypes, useOldSqlite, usePostgres, useSqlite } from '../../support/engines';

const [postgres, newSqlite, oldSqlite] = [usePostgres(), useSqlite(), useOldSqlite()];
beforeAll(() => defineTypes(postgres));

/** A table of one column `v`, stored as `type`. */
const load = (engine, declared, type, values, options?) =>
  engine.load(
    { id: 'int', v: declared },
    values.map((v, id) => ({ id, v })),
    { key: 'id', types: { v: type }, ...options },
  );
const idsOf = (table, test) => table.filter(test).sort(F.id).map(F.id).collect();

describe.each([postgres, newSqlite, oldSqlite])('on $name', (engine) => {
  test('a sum of doubles does not drift', async () => {
    const values = [...Array(10).fill(0.1), 0.99, 1.98, 13.86, 0.99];
    const table = await load(engine, 'number', 'float8', values);
    expect(await table.filter(F.id.lt(10)).sum(F.v)).toBe(1);
    expect([await table.sum(F.v), await table.mean(F.v)]).toEqual([
      Sequence(values).sum(),
      Sequence(values).mean(),
    ]);
  });

  test('a time is its millisecond, so pages by it lose no row', async () => {
    const values = Array.from(
      { length: 200 },
      (_, n) => `2024-03-01T00:00:00.${String((n * 377) % 9000).padStart(6, '0')}Z`,
    );
    const table = await load(
      engine,
      'timestamp',
      engine.isPostgres ? 'timestamptz' : 'TEXT',
      values,
    );
    const seen = [];
    for (let rest = table; ;) {
      const page = await rest.sort(F.v.desc()).take(7).collect();
      if (!page.length) break;
      seen.push(...page);
      const { v, id } = page.at(-1);
      rest = table.filter(F.v.lt(v).or(F.v.eq(v).and(F.id.gt(id))));
    }
    const rows = values.map((v, id) => ({ id, v: new Date(v) }));
    expect(seen).toEqual(rows.toSorted(F.v.desc()));
    expect(await table.max(F.v)).toEqual(seen[0].v);
  });

  test('JSON keeps the digits of a long whole number', async () => {
    const table = await load(engine, { n: 'bigint' }, engine.isPostgres ? 'jsonb' : 'TEXT', [
      '{"n": 9007199254740993}',
      '{"n": 9007199254740994}',
    ]);
    const expected = [9007199254740993n, 9007199254740994n];
    expect((await table.sort(F.id).collect()).map(F.v.n)).toEqual(expected);
    expect(await table.sort(F.v.n).map(F.v.n).collect()).toEqual(expected);
  });

  test('a forgotten await is an error that says so', async () => {
    const table = await load(engine, 'int', 'int', [1, 2]);
    const most = table.max(F.v);
    expect(() => table.filter(F.v.gt(most))).toThrow('await it first');
    expect(() => table.filter(F.v.gt(mean(F.v)))).toThrow('is an aggregate, not a value');
    expect(() => F.v.eq(most)).toThrow('await it first');
    for (const test of [F.v.eq(lit(most)), F.v.in(table.map(F.id))])
      await expect(table.filter(test).count()).rejects.toThrow(/await/i);
    await most;
  });
});

describe('on PostgreSQL', () => {
  test.each([undefined, { price: 'numeric' }])(
    'numeric is summed exactly, with stored %p',
    async (stored) => {
      const rows = Array.from({ length: 300 }, (_, id) => ({
        id,
        shop: id % 3,
        price: ((id * 37) % 1999) / 100,
        quantity: id % 7,
      }));
      const table = await postgres.load(
        { id: 'int', shop: 'int', price: 'number?', quantity: 'int' },
        rows,
        { types: { price: 'numeric(10,2)' }, stored },
      );
      const expected = [0, 1, 2].map((shop) => {
        const total = Decimal.sum(
          ...rows
            .filter(F.shop.eq(shop))
            .map(({ price, quantity }) => new Decimal(price).times(quantity).minus('0.1')),
        );
        return { shop, total: total.toNumber(), typical: total.div(100).toNumber() };
      });
      const line = F.price.mul(F.quantity).sub(0.1);
      const report = table.summarize({ shop: F.shop, total: sum(line), typical: mean(line) });
      expect(await report.sort(F.shop).collect()).toEqual(expected);
      expect(await report.filter(F.total.eq(expected[1].total)).map(F.shop).collect()).toEqual([1]);
    },
  );

  test('a real is the number that it prints as', async () => {
    const table = await load(postgres, 'number?', 'real', [4.7, null]);
    for (const test of [
      F.v.orElse(0).gte(4.7),
      F.v.lt(4.70000001),
      F.v.lt(1e50),
      F.v.in([4.7, 0.123456789]),
    ])
      expect(await idsOf(table, test)).toEqual([0]);
    expect(await table.take(1).map(F.v.mul(10).floorDiv(1)).first()).toBe(47);
  });

  test.each(['text COLLATE case_blind', 'citext'])('%s is compared exactly', async (type) => {
    const table = await load(postgres, 'text', type, ['Ada', 'ada']);
    for (const test of [
      F.v.eq('ada'),
      F.v.ne('Ada'),
      F.v.in(['ada', 'x']),
      F.v.endsWith('ada'),
      F.v.startsWith('a'),
      F.v.includes('ad'),
    ])
      expect(await idsOf(table, test)).toEqual([1]);
    expect(await table.summarize({ v: F.v, n: count() }).map(F.n).collect()).toEqual([1, 1]);
  });

  test('columns of two collations can be compared', async () => {
    const types = { a: 'text COLLATE "C"', b: 'text COLLATE case_blind' };
    const table = await postgres.load(
      { a: 'text', b: 'text' },
      [
        { a: 'x', b: 'x' },
        { a: 'x', b: 'X' },
      ],
      { types },
    );
    for (const test of [
      F.a.eq(F.b),
      F.a.gt(F.b),
      F.a.startsWith(F.b),
      F.a.add(F.b).eq('xx'),
      F.a.add(F.b)[1].eq('x'),
    ])
      expect(await table.filter(test).count()).toBe(1);
  });

  test.each([
    ['text', 'text[]', ['a', 'b"', null], 'a'],
    ['int', 'int[]', [1, 2], 2],
    ['number', 'real[]', [4.7], 4.7],
  ])('a list of %s may be a native %s', async (item, type, items, sought) => {
    for (const stored of [undefined, { v: 'array' }]) {
      const table = await load(postgres, [item], type, [items, [], null], { stored });
      expect(
        await table
          .sort(F.id)
          .map(record({ v: F.v, n: F.v.length }))
          .collect(),
      ).toEqual([
        { v: items, n: items.length },
        { v: [], n: 0 },
        { v: null, n: undefined },
      ]);
      expect([
        await idsOf(table, F.v.includes(sought)),
        await idsOf(table, F.v.contains(sought).not()),
      ]).toEqual([[0], [1, 2]]);
    }
  });

  test('a remainder is exact for any whole number', async () => {
    const values = [1, -7, 2 ** 53 - 1];
    for (const declared of ['int', 'number?']) {
      const table = await load(postgres, declared, 'bigint', values);
      for (const expression of [
        F.v.floorDiv(7).mod(3),
        F.v.floorDiv(1).add(5e9).mul(2654435761).mod(100),
        F.v.floorDiv(1e-200).mod(97),
      ])
        expect(await table.sort(F.id).map(expression).collect()).toEqual(
          values.map((v) => expression({ v })),
        );
    }
  });

  test('the median of long bigints is an error, not a rounded number', async () => {
    const table = await load(postgres, 'bigint', 'bigint', [9007199254740993n]);
    await expect(table.summarize({ v: median(F.v) }).first()).rejects.toThrow('9007199254740993');
  });

  test('a session that would round doubles is an error, and the hint works', async () => {
    const table = await load(postgres, 'number', 'float8', [0.1 + 0.2]);
    await postgres.run('SET extra_float_digits = 0', []);
    await expect(table.collect()).rejects.toThrow('SET extra_float_digits = 3');
    expect(await table.count()).toBe(1);
    await postgres.run('SET extra_float_digits = 3', []);
    expect(await table.max(F.v)).toBe(0.1 + 0.2);
  });

  test.each([
    [{ v: 'array' }, 'stored: v needs "enum" or "citext"'],
    [{ id: 'numeric' }, 'needs no entry'],
    [{ w: 'enum' }, 'the names of declared columns'],
  ])('stored: %p is an error', (stored, message) => {
    expect(() => postgres.dialect().table('t', { id: 'int', v: 'text' }, { stored })).toThrow(
      message,
    );
  });
});

describe.each([newSqlite, oldSqlite])('on $name', (engine) => {
  test.each([
    '2024-03-01T10:00:00+0200',
    '2024-03-01T10:00+02',
    '2024-03-01 10:00:00.000999 +0200',
  ])('the time %s is compared', async (text) => {
    const table = await load(engine, 'timestamp', 'DATETIME', [text]);
    const at = new Date('2024-03-01T08:00Z');
    expect([await table.filter(F.v.eq(at)).map(F.v).collect(), await table.min(F.v)]).toEqual([
      [at],
      at,
    ]);
  });

  test.each([
    ['DATETIME', 1709287200],
    ['TEXT', 1709287200000],
    ['TEXT', '03/01/2024'],
    ['TEXT', 'March 1, 2024'],
  ])('in a %s column, %p is an error that names the column', async (type, value) => {
    const table = await load(engine, 'timestamp', type, ['2024-03-01 10:00:00', value]);
    const at = new Date('2024-01-01');
    for (const run of [
      () => table.filter(F.v.gt(at)).count(),
      () => table.filter(F.v.lt(at)).count(),
      () => table.max(F.v),
      () => table.sort(F.v.desc()).map(F.id).first(),
    ])
      await expect(run()).rejects.toThrow(/The column t\d+\.v is declared as timestamp/);
  });

  test('text is compared as text, whatever the affinity of its column', async () => {
    const table = await load(engine, 'text', 'DATETIME', [
      '2019-05-01 10:00:00',
      '2021-05-01 10:00:00',
    ]);
    for (const test of [
      F.v.lt('2020'),
      F.v.between('2019', '2020'),
      F.v.startsWith('2019'),
      F.v.gte('2020').not(),
      F.v.lt(F.id.add('2020').slice(1)),
    ])
      expect(await idsOf(table, test)).toEqual([0]);
  });

  test('a column named true captures nothing', async () => {
    const table = await engine.load({ true: 'int', false: 'int', done: 'boolean?' }, [
      { true: 0, false: 1, done: true },
      { true: 0, false: 1, done: null },
    ]);
    for (const test of [F.done.eq(true), F.done.orElse(false), F.done.not()])
      expect(await table.filter(test).count()).toBe(1);
  });

  test('a database in UTF-16 is an error where its order would show', async () => {
    const database = new engine.client.constructor();
    database.run(
      `PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (v TEXT); INSERT INTO t VALUES ('Ā'), ('b')`,
    );
    const run = (text, values) =>
      database.exec(text, values)[0].values.map(([value]) => ({ count: value, v: value }));
    const table = sqlite(run).table('t', { v: 'text' });
    await expect(table.sort(F.v).collect()).rejects.toThrow('needs the encoding UTF-8');
    expect(await table.filter(F.v.eq('b')).count()).toBe(1);
    database.close();
  });
});

test('an SQLite that is too old, or lacks a part, is told what is needed', async () => {
  const table = await load(oldSqlite, 'int', 'int', [1]);
  await expect(table.summarize({ all: list(F.v), most: max(F.v) }).first()).rejects.toThrow(
    'This is SQLite 3.39.3, and list() in order needs 3.44 or later.',
  );
  await expect(table.map(F.v.mod(2)).first()).rejects.toThrow('built with its math functions');
});

describe('on SQLite, a JSON column', () => {
  test('keeps every digit of a number that it has stored as an integer', async () => {
    const table = await newSqlite.load(
      { v: 'any' },
      [{ v: '9007199254740993' }, { v: '7' }, { v: '1.5' }],
      { types: { v: 'JSON' } },
    );
    expect(await table.map(F.v).collect()).toEqual([9007199254740993n, 7, 1.5]);
  });

  test.each([['any'], [{ a: ['int'] }]])('may hold JSONB, declared as %j', async (type) => {
    const name = `binary ${typeof type}`;
    const table = await newSqlite.load({ v: type }, [], { name });
    newSqlite.run(`INSERT INTO "${name}" VALUES (jsonb('{"a": [1]}'))`, []);
    expect(await table.collect()).toEqual([{ v: { a: [1] } }]);
  });
});

test.each(['Europe/Berlin', 'America/St_Johns'])(
  'an array holds a time of 1880 where the session is in %s',
  async (zone) => {
    const time = new Date('1880-01-01T00:00:00.250Z');
    const table = await postgres.load({ v: ['timestamp'] }, [{ v: [time] }], {
      types: { v: 'timestamptz[]' },
    });
    const [{ before }] = await postgres.run(`SELECT current_setting('timezone') AS before`, []);
    await postgres.run(`SET timezone = '${zone}'`, []);
    try {
      const found = record({
        all: F.v,
        first: F.v[0],
        has: F.v.contains(time),
        at: F.v[0].getTime(),
      });
      expect(await table.map(found).first()).toEqual({
        all: [time],
        first: time,
        has: true,
        at: +time,
      });
    } finally {
      await postgres.run(`SET timezone = '${before}'`, []);
    }
  },
);

test.each([postgres, newSqlite])(
  'on $name, a calculated whole number joins text',
  async (engine) => {
    const rows = [7, -7, 0, 2 ** 52, null].map((n, id) => ({ id, n }));
    const table = await engine.load({ id: 'int', n: 'int?' }, rows, { key: 'id' });
    for (const number of [
      F.n.floorDiv(2),
      F.n.add(1),
      F.n.neg(),
      F.n.mod(4),
      F.n.add(1).floorDiv(0),
    ]) {
      const text = lit('').add(number);
      expect(await table.sort(F.id).map(text).collect()).toEqual(rows.map(text));
    }
    await expect(table.map(lit('').add(F.n.mul(1000))).collect()).rejects.toThrow('cannot hold');
  },
);

test.each(['GB', 'NZ', 'PRC', 'ROK'])('the zone %s runs in PostgreSQL', async (timeZone) => {
  const rows = ['2024-06-30T23:30Z', '2024-01-31T12:30Z'].map((at, id) => ({
    id,
    at: new Date(at),
  }));
  const table = await postgres.load({ id: 'int', at: 'timestamp' }, rows, { key: 'id' });
  const day = startOf(F.at, 'day', { timeZone });
  expect(await table.sort(F.id).map(day).collect()).toEqual(rows.map(day));
});
