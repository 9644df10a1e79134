import { F, record } from 'anyfield';
import { count, Sequence } from 'anyfield/sequence';
import { CursorError, TranslationError } from 'anyfield/sql';
import fc from 'fast-check';
import { hashText } from '../../../src/core/values/hash';
import { usePostgres, useSqlite } from '../../support/engines';
import { paged } from '../../support/paged';
import { check } from '../../support/property';
import { POSTGRES_SCHEMAS, SQLITE_SCHEMAS } from '../../support/schemas';
import { COLUMNS, key, orderOf, ROWS } from '../../support/typedExpressions';

const [postgres, sqlite] = [usePostgres(), useSqlite()];

const SETTINGS = [
  ...POSTGRES_SCHEMAS.map((schema) => [postgres, schema]),
  ...SQLITE_SCHEMAS.map((schema) => [sqlite, schema]),
].map(([engine, schema]) => [engine.name, schema.name, engine, schema]);

const column = fc.constantFrom(...Object.keys(COLUMNS).slice(0, -3)).map((name) => () => F[name]);
const sorts = fc
  .array(orderOf(fc.oneof(column, column, key)), { minLength: 1, maxLength: 3 })
  .map((makers) => makers.map((make) => make((number) => number)));

describe.each(SETTINGS)('on %s, with %s', (_engine, schemaName, engine, schema) => {
  const name = schemaName.replaceAll(/\W/g, '').slice(0, 40);
  const { types, stored, timeOf = F.at, prepare } = schema;
  beforeAll(async () => {
    await prepare?.(engine);
    await engine.load(COLUMNS, ROWS.map((row) => ({ ...row, at: timeOf(row) })).toReversed(), {
      name,
      types,
    });
  });

  test('under any sort, each row that is there throughout comes once and in order, whatever is inserted', async () => {
    const others = Object.keys(COLUMNS)
      .slice(1)
      .map((other) => `"${other}"`);
    let compared = 0;
    const property = fc.asyncProperty(
      sorts,
      fc.integer({ min: 3, max: 30 }),
      fc.constantFrom('codePoint', 'database'),
      async (keys, size, textOrder) => {
        const table = engine
          .dialect(engine.run)
          .table(name, COLUMNS, { key: 'id', stored, textOrder });
        const query = table.sort(...keys).map(F.id);
        const whole = await query.collect().catch((error) => {
          if (!(error instanceof TranslationError) && error.code !== '22003') throw error;
        });
        if (!whole) return;
        // Copies of rows, which tie with them, and go both before and after them.
        let copies = 0;
        const insert = () =>
          engine.run(
            `INSERT INTO "${name}" SELECT ${++copies % 2 ? -copies : 1000 + copies}, ${others} FROM "${name}" WHERE id = ${(copies * 37) % 80}`,
            [],
          );
        const ids = await paged(query, size, insert).finally(() =>
          engine.run(`DELETE FROM "${name}" WHERE id NOT BETWEEN 0 AND 999`, []),
        );
        expect(ids.filter((id) => id >= 0 && id < 1000)).toEqual(whole);
        expect(new Set(ids).size).toBe(ids.length);
        compared++;
      },
    );
    await check(property, 80);
    expect(compared).toBeGreaterThan(60);
  });
});

describe.each([postgres, sqlite].map((engine) => [engine.name, engine]))(
  'on %s',
  (_name, engine) => {
    test('keys that differ only in their microseconds are told apart', async () => {
      const rows = [900, 100, 500, 300].flatMap((micros, n) =>
        ['a', 'b'].map((sensor) => ({ at: `2024-03-01T10:00:00.000${micros}Z`, sensor, n })),
      );
      const table = await engine.load({ at: 'timestamp', sensor: 'text', n: 'int' }, rows, {
        key: ['at', 'sensor'],
      });
      const label = F.sensor.add(F.n);
      expect((await paged(table.map(label), 1)).join()).toBe('a1,a3,a2,a0,b1,b3,b2,b0');
      expect((await paged(table.sort(F.sensor, F.at.desc()).map(label), 3)).join()).toBe(
        'a0,a2,a3,a1,b0,b2,b3,b1',
      );
    });

    test('groups keep their places when rows are inserted before them', async () => {
      const rows = [...'cabdeca'].map((word, b) => ({ a: 1, b, word }));
      const table = await engine.load({ a: 'int', b: 'int', word: 'text' }, rows, {
        key: ['a', 'b'],
        name: 'words',
      });
      let b = 0;
      const insert = () => engine.run(`INSERT INTO words VALUES (0, ${b++}, 'new')`, []);
      const byCount = table.summarize({ word: F.word, n: count() }).sort(F.n.desc()).map(F.word);
      expect((await paged(byCount.filter(F.ne('new')), 1, insert)).join('')).toBe('cabde');
      const moveUp = () => engine.run(`INSERT INTO words VALUES (0, ${b++}, 'e')`, []);
      expect((await paged(table.map(F.word).distinct(), 2, moveUp)).join()).toBe('a,b,c,d,e,new');
    });

    test('the first rows of an unsorted table are paged in the order of its key', async () => {
      const table = await engine.load(
        { id: 'int' },
        [5, 3, 1, 4, 2].map((id) => ({ id })),
        { key: 'id' },
      );
      expect(await paged(table.take(3).map(F.id), 2)).toEqual([1, 2, 3]);
      expect(await table.page({ size: 5, after: null })).toEqual({
        rows: [1, 2, 3, 4, 5].map((id) => ({ id })),
        next: undefined,
      });
      expect(await table.filter(F.id.gt(5)).page({ size: 5 })).toEqual({
        rows: [],
        next: undefined,
      });
    });

    describe('a cursor', () => {
      const columns = { id: 'int', title: 'text', at: 'timestamp?', day: 'date', price: 'number' };
      const rows = ["'); DROP TABLE notes; --", 'é'.repeat(20_000), '東京'].map((title, id) => ({
        id,
        title,
        at: new Date(id),
        day: '2024-03-01',
        price: 1,
      }));
      let table, next, statements;
      beforeAll(async () => {
        await engine.load(columns, rows, { name: 'notes' });
        const run = (text, values) => statements.push(text) && engine.run(text, values);
        table = engine.dialect(run).table('notes', columns, { key: 'id' });
        statements = [];
        ({ next } = await table.sort(F.title).page({ size: 1 }));
      });
      beforeEach(() => (statements = []));

      test('has its values bound, and outlasts a change of filter, size or columns', async () => {
        const query = table
          .filter(F.id.ne(1))
          .sort(F.title)
          .map(record({ id: F.id }));
        expect(await query.page({ size: 5, after: next })).toEqual({
          rows: [{ id: 2 }],
          next: undefined,
        });
        expect(statements).toEqual([expect.not.stringContaining('DROP')]);
      });

      test('keeps its format', async () => {
        const query = table.sort(F.at.desc(), F.price).map(F.id);
        expect((await query.page({ size: 1 })).next).toBe('WyIzdjAzcjMiLCIyIiwiMSIsIjIiXQacqqxr');
      });

      test('that is damaged anywhere is an error, and nothing runs', async () => {
        const changed = [...next].map(
          (letter, i) => next.slice(0, i) + (letter === 'A' ? 'B' : 'A') + next.slice(i + 1),
        );
        const cut = [...next].map((_, i) => next.slice(0, i));
        for (const after of [
          ...changed,
          ...cut,
          `${next} `,
          next.repeat(100_000),
          5,
          [next],
          {},
          '%%%',
        ])
          await expect(table.sort(F.title).page({ size: 1, after })).rejects.toThrow(CursorError);
        expect(statements).toEqual([]);
      });

      test('from another sort or table is an error', async () => {
        const sameColumns = engine.dialect(engine.run).table('others', columns, { key: 'id' });
        for (const query of [
          table,
          table.sort(F.title.desc()),
          table.sort(F.title.asc({ missing: 'first' })),
          table.sort(F.title.trim()),
          table.map(record({ title: F.day })).sort(F.title),
          sameColumns.sort(F.title),
        ])
          await expect(query.page({ size: 1, after: next })).rejects.toThrow('from another sort');
      });

      test('that is forged gives rows or a CursorError', async () => {
        const query = table.sort(F.at, F.day, F.price, F.title.slice(0, 3)).map(F.id);
        const real = JSON.parse(
          Buffer.from((await query.page({ size: 1 })).next.slice(0, -6), 'base64url').toString(),
        );
        const odd = [
          null,
          1,
          {},
          '',
          'x',
          '\0',
          '\ud800',
          '1e999',
          '1e-999',
          'NaN',
          '-Infinity',
          '1.5',
          '9'.repeat(300),
          '8640000000000001',
          '-8640000000000000',
          '2024-02-30',
        ];
        const forged = [
          real.slice(0, -1),
          [...real, '1'],
          ...real.flatMap((_, i) => odd.map((value) => real.with(i, value))),
        ];
        for (const content of forged) {
          const body = Buffer.from(JSON.stringify(content)).toString('base64url');
          const after = body + hashText(body).toString(36).padStart(6, '0');
          const outcome = await query
            .page({ size: 5, after })
            .then(F.rows.length.lte(3), F.name.add(F.message));
          expect([content, outcome === true || outcome]).toEqual([
            content,
            outcome === true || expect.stringMatching(/^CursorError/),
          ]);
        }
      });

      test('that would be too long is an error, whose hint works', async () => {
        await expect(table.sort(F.title).page({ size: 2 })).rejects.toThrow('F.body.slice(0, 200)');
        expect(await paged(table.sort(F.title.slice(0, 200)), 1)).toEqual(
          Sequence(rows).sort(F.title).collect(),
        );
      });

      test('needs a key and a size', async () => {
        await expect(
          engine.dialect(engine.run).table('notes', columns).page({ size: 1 }),
        ).rejects.toThrow('needs a key');
        for (const size of [0, 1.5, '5', Infinity, undefined])
          await expect(table.page({ size })).rejects.toThrow('size needs a whole number from 1 up');
        await expect(table.page({ size: 1, cursor: next })).rejects.toThrow('size, after');
      });
    });
  },
);

test('a numeric with more digits than a double is paged by all of them', async () => {
  await postgres.run(
    'CREATE TABLE thirds AS SELECT id, (id % 4) / 3.0 AS share FROM generate_series(1, 12) AS id',
    [],
  );
  const thirds = postgres
    .dialect(postgres.run)
    .table('thirds', { id: 'int', share: 'number' }, { key: 'id' });
  expect(await paged(thirds.sort(F.share).map(F.id), 1)).toEqual([
    4, 8, 12, 1, 5, 9, 2, 6, 10, 3, 7, 11,
  ]);
});

describe('with an index on the sort, a late page reads few rows', () => {
  const columns = {
    id: 'int',
    state: 'int',
    n: 'int?',
    price: 'number?',
    at: 'timestamp?',
    title: 'text',
  };
  beforeAll(async () => {
    for (const statement of [
      `CREATE TABLE many AS SELECT id, id % 3 AS state, nullif(id * 7 % 5000, id % 4) AS n,
         CASE WHEN id % 9 > 0 THEN id * 13 % 7001 / 4.0::float8 END AS price,
         CASE WHEN id % 9 > 0 THEN to_timestamp(id * 11 % 9001 * 1.0001) END AS at, md5((id % 900)::text) AS title
       FROM generate_series(1, 30000) AS id`,
      'ALTER TABLE many ADD PRIMARY KEY (id)',
      ...['state DESC, id', 'n, id', 'price', 'at', 'title COLLATE "C", id'].map(
        (keys) => `CREATE INDEX ON many (${keys})`,
      ),
      'ANALYZE many',
    ])
      await postgres.run(statement, []);
  });

  test.each([F.id.desc(), F.state.desc(), F.n, F.price.desc(), F.at.desc(), F.title])(
    'by %s',
    async (order) => {
      let last;
      const run = (...statement) => postgres.run(...(last = statement));
      const query = postgres
        .dialect(run)
        .table('many', columns, { key: 'id' })
        .sort(order)
        .map(F.id);
      for (const size of [15_000, 29_000]) {
        await query.page({ size: 10, after: (await query.page({ size })).next });
        const plan = (await postgres.run(`EXPLAIN ANALYZE ${last[0]}`, last[1]))
          .map(F['QUERY PLAN'])
          .join('\n');
        const counts = [...plan.matchAll(/(?:actual.* rows=|Removed by Filter: )(\d+)/g)].map(
          ([, n]) => Number(n),
        );
        expect([plan, Math.max(...counts) < 1100]).toEqual([plan, true]);
      }
    },
  );
});

test('in SQLite, a late page by a time starts in the middle of its index', async () => {
  sqlite.run(
    `CREATE TABLE times AS WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 500)
    SELECT id, datetime(id * 7919 % 503 * 9999, 'unixepoch') AS at FROM n`,
    [],
  );
  sqlite.run(`CREATE INDEX by_time ON times (round(unixepoch(at, 'subsec') * 1000))`, []);
  let last;
  const run = (...statement) => sqlite.run(...(last = statement));
  const query = sqlite
    .dialect(run)
    .table('times', { id: 'int', at: 'timestamp' }, { key: 'id' })
    .sort(F.at.desc());
  await query.page({ size: 5, after: (await query.page({ size: 250 })).next });
  const plan = sqlite.run(`EXPLAIN QUERY PLAN ${last[0]}`, last[1]).map(F.detail);
  expect(plan).toContain('SEARCH times USING INDEX by_time (<expr><?)');
  expect(plan.filter(F.startsWith('SCAN times'))).toEqual([]);
});

describe.each([postgres, sqlite])(
  'on $name, with keys that differ only in microseconds',
  (engine) => {
    const rows = ['900', '100', '500', '300', '700'].flatMap((micros, i) =>
      ['b', 'a'].map((device) => ({
        device,
        at: `2024-03-01T10:00:00.000${micros}Z`,
        n: `${device}${micros[0]}`,
        group: 9 - i,
      })),
    );
    const columns = { device: 'text', at: 'timestamp', n: 'text', group: 'int' };

    test.each([[['device', 'at']], [['at', 'device']]])(
      'collect and page give one order for the key %j',
      async (key) => {
        const table = await engine.load(columns, rows, { key });
        expect(await table.sort(F.at).map(F.n).collect()).toEqual(
          'a1 a3 a5 a7 a9 b1 b3 b5 b7 b9'.split(' '),
        );
        for (const query of [
          table.sort(F.at).map(F.n),
          table.sort(F.at.desc()).map(F.n),
          table.sort(F.device.desc()).map(F.n),
          table.sort(F.at).take(7).sort(F.device).map(F.n),
          table.sort(F.at).summarize({ group: F.group }),
        ])
          expect(await paged(query, 3)).toEqual(await query.collect());
      },
    );
  },
);

describe.each([postgres, sqlite])('on $name, sorted by text that a driver may change', (engine) => {
  test('a byte-order mark at its start is kept in the cursor', async () => {
    const texts = [
      'a',
      '\ufeffa long text, as decoders get them',
      '\ufeffb long text, as decoders get them',
      '\uff21',
    ];
    const table = await engine.load(
      { id: 'int', t: 'text' },
      texts.map((t, id) => ({ id, t })),
      { key: 'id' },
    );
    expect(await paged(table.sort(F.t).map(F.id), 1)).toEqual([0, 1, 2, 3]);
    expect(await paged(table.sort(F.t.desc()).map(F.id), 1)).toEqual([3, 2, 1, 0]);
  });
});

test.each(['61ff62', '610062', 'eda080'])(
  'on SQLite, text with the bytes %s at the end of a page is an error',
  async (bytes) => {
    const table = await sqlite.load({ id: 'int', t: 'text' }, [{ id: 1, t: '\u{10ffff}' }], {
      key: 'id',
      name: bytes,
    });
    sqlite.run(`INSERT INTO "${bytes}" VALUES (2, CAST(x'${bytes}' AS TEXT))`, []);
    await expect(table.sort(F.t).page({ size: 1 })).rejects.toThrow(
      '.t holds a NUL or bytes that are not valid text',
    );
  },
);
