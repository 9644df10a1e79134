import { F, tuple } from 'anyfield';
import { Decimal } from 'decimal.js';
import { useOldSqlite, usePostgres, useSqlite } from '../../support/engines';
import { problemsOf } from '../../support/verified';

async function prepare(engine, script) {
  for (const statement of script.split(';')) await engine.run(statement, []);
  return engine.dialect(engine.run, { decimal: Decimal });
}

const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

async function expectUsable(db, described) {
  expect(JSON.parse(JSON.stringify(described))).toStrictEqual(described);
  for (const [name, table] of Object.entries(db.tables(described))) {
    expect([name, await problemsOf(table)]).toEqual([name, []]);
    const relations = Object.keys(described[name].relations ?? {}).map((key) => F.get(key).length);
    const kinds = Object.values(described[name].relations ?? {});
    await table.map(tuple(F, ...relations.filter((_, i) => kinds[i].many))).collect();
  }
}

const FLIGHTS = `
  CREATE TABLE airports (code text PRIMARY KEY, icao text NOT NULL UNIQUE, hub text REFERENCES airports);
  CREATE TABLE flights (
    day date NOT NULL, number integer NOT NULL, origin text NOT NULL REFERENCES airports, to_code text REFERENCES airports (code),
    PRIMARY KEY (number, day));
  CREATE TABLE seats (
    flights integer, day date, icao text REFERENCES airports (icao),
    FOREIGN KEY (flights, day) REFERENCES flights, FOREIGN KEY (flights, day) REFERENCES flights (number, day));
  CREATE VIEW departures AS SELECT number, origin FROM flights;
  CREATE TABLE "odd ""name""?" ("__proto__" integer NOT NULL, "a.b" text, twice integer GENERATED ALWAYS AS ("__proto__" * 2) STORED);
  CREATE UNIQUE INDEX partial ON "odd ""name""?" ("__proto__") WHERE twice > 0;
  CREATE UNIQUE INDEX computed ON "odd ""name""?" ("__proto__", lower("a.b"));
  INSERT INTO airports VALUES ('VIE', 'LOWW', NULL), ('GRZ', 'LOWG', 'VIE');
  INSERT INTO flights VALUES ('2024-03-01', 1, 'GRZ', 'VIE'), ('2024-03-02', 1, 'GRZ', NULL)`;

describe.each([usePostgres(), useSqlite(), useOldSqlite()].map((engine) => [engine.name, engine]))(
  'on %s',
  (_name, engine) => {
    let db;
    beforeAll(async () => void (db = await prepare(engine, FLIGHTS)));

    test('describe gives columns, keys, and both ends of each foreign key', async () => {
      const described = await db.describe();
      expect(described).toEqual({
        airports: {
          columns: { code: 'text', icao: 'text', hub: 'text?' },
          key: 'code',
          unique: ['icao'],
          relations: {
            airportsByHub: { one: 'airports', on: { hub: 'code' } },
            airportsByHubList: { many: 'airports', on: { code: 'hub' } },
            flightsByOrigin: { many: 'flights', on: { code: 'origin' } },
            flightsByToCode: { many: 'flights', on: { code: 'to_code' } },
            seats: { many: 'seats', on: { icao: 'icao' } },
          },
        },
        flights: {
          columns: { day: 'date', number: 'int', origin: 'text', to_code: 'text?' },
          key: ['number', 'day'],
          relations: {
            airportsByOrigin: {
              one: 'airports',
              on: { origin: 'code' },
              required: engine.isPostgres || undefined,
            },
            airportsByToCode: { one: 'airports', on: { to_code: 'code' } },
            seats: { many: 'seats', on: { number: 'flights', day: 'day' } },
          },
        },
        seats: {
          columns: { flights: 'int?', day: 'date?', icao: 'text?' },
          relations: {
            flightsByFlightsDay: { one: 'flights', on: { flights: 'number', day: 'day' } },
            airports: { one: 'airports', on: { icao: 'icao' } },
          },
        },
        departures: { columns: { number: 'int?', origin: 'text?' } },
        'odd "name"?': { columns: JSON.parse('{"__proto__":"int","a.b":"text?","twice":"int?"}') },
      });
      await expectUsable(db, described);
      const hubs = db
        .tables(described)
        .flights.sort(F.day)
        .map(F.airportsByOrigin.airportsByHub.icao);
      expect(await hubs.collect()).toEqual(['LOWW', 'LOWW']);
    });

    test('with names, it has those tables and the relations among them', async () => {
      const described = await db.describe(['seats', 'airports']);
      expect([Object.keys(described), described.seats.relations]).toEqual([
        ['seats', 'airports'],
        { airports: { one: 'airports', on: { icao: 'icao' } } },
      ]);
      await expect(db.describe(['flight'])).rejects.toThrow('Did you mean flights?');
      await expect(db.describe('flights')).rejects.toThrow('an array of names');
    });

    test('verify names every mistake at once', async () => {
      const columns = {
        day: 'date',
        number: 'text',
        origin: 'int',
        to_code: 'text',
        toCode: 'text?',
      };
      expect(await problemsOf(db.table('flights', columns, { key: 'day' }))).toEqual(
        containing(
          'number is declared as "text", but is ',
          'Declare it as "text".',
          'to_code may be NULL. Declare it as "text?"',
          'There is no column toCode. If it is to_code, say so in the option names.',
          'The key of flights (day) may repeat',
        ),
      );
      expect(await problemsOf(db.table('absent', columns))).toEqual(
        containing('There is no table absent'),
      );
    });

    test('it takes names, fewer columns, and a wider key', async () => {
      const options = { names: { to: 'to_code', n: 'number' }, key: ['n', 'day', 'origin'] };
      expect(
        await problemsOf(
          db.table('flights', { to: 'text?', n: 'bigint', day: 'date', origin: 'text' }, options),
        ),
      ).toEqual([]);
    });

    test('of a view it asks the rows', async () => {
      expect(await problemsOf(db.table('departures', { number: 'int' }))).toEqual([]);
      expect(
        await problemsOf(db.table('departures', { number: 'int' }, { key: 'number' })),
      ).toEqual(containing('(number) repeats'));
      await engine.run('CREATE VIEW arrivals AS SELECT to_code FROM flights', []);
      expect(await problemsOf(db.table('arrivals', { to_code: 'text' }))).toEqual(
        containing('to_code is NULL in 1 row'),
      );
    });

    test('it finds a one that could multiply the rows', async () => {
      const { seats } = db.tables({
        seats: {
          columns: { flights: 'int?' },
          relations: { flight: { one: 'flights', on: { flights: 'number' } } },
        },
        flights: { columns: { number: 'int' }, key: 'number' },
      });
      expect(await problemsOf(seats)).toEqual(
        containing('The relation flight: The key of flights (number) may repeat'),
      );
    });

    test('it finds rows that match only where case is ignored', async () => {
      if (engine.isPostgres) await engine.run('CREATE EXTENSION citext', []);
      const type = engine.isPostgres ? 'citext' : 'TEXT COLLATE NOCASE';
      await prepare(
        engine,
        `CREATE TABLE users (name ${type} PRIMARY KEY, boss ${type} REFERENCES users); INSERT INTO users VALUES ('ada', 'ada'), ('bo', 'ADA')`,
      );
      const { users } = db.tables(await db.describe(['users']));
      expect(await problemsOf(users)).toEqual(
        containing('usersByBoss: Some rows match only where case', 'usersByBossList: Some'),
      );
      await engine.run(`UPDATE users SET boss = 'ada'`, []);
      expect([await problemsOf(users), await users.filter(F.usersByBoss).count()]).toEqual([[], 2]);
    });

    test('it names an engine that is too old', async () => {
      const run = (text, values) =>
        / AS version$/.test(text) ? [{ version: '3.9.1' }] : engine.run(text, values);
      expect(await problemsOf(engine.dialect(run).table('airports', { code: 'text' }))).toEqual([
        expect.stringMatching(/3\.9\.1, and anyfield needs (12|3\.39) or later/),
      ]);
    });
  },
);

describe("PostgreSQL's own", () => {
  const engine = usePostgres();
  let db;
  beforeAll(async () => {
    await engine.run('DROP SCHEMA IF EXISTS shop, "Old" CASCADE', []);
    db = await prepare(
      engine,
      `CREATE EXTENSION citext; CREATE TYPE mood AS ENUM ('up', 'down'); CREATE DOMAIN feeling AS mood;
       CREATE DOMAIN cents AS numeric(10,2) NOT NULL; CREATE DOMAIN price AS cents CHECK (VALUE >= 0);
       CREATE TABLE kinds (
         id bigserial PRIMARY KEY, gone int, small smallint, r real, f float8, exact numeric, wide numeric(16,2), narrow numeric(15,2),
         p price, m mood NOT NULL, feel feeling, email citext, code char(3), u uuid, at timestamptz, plain timestamp, ok boolean,
         j json, b jsonb, tags text[], grid int[][], moods mood[], prices price[], sums numeric[], photo bytea, span interval, clock time);
       ALTER TABLE kinds DROP COLUMN gone;
       INSERT INTO kinds (p, m, feel, exact, tags, grid, moods, prices) VALUES (1.5, 'up', 'up', 0.1, '{a}', '{{1}}', '{up}', '{2}');
       CREATE SCHEMA shop; CREATE SCHEMA "Old";
       CREATE TABLE shop.events (id int, day date, kind bigint REFERENCES kinds, PRIMARY KEY (id, day) INCLUDE (kind)) PARTITION BY RANGE (day);
       CREATE TABLE shop.events_2024 PARTITION OF shop.events FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');
       CREATE TABLE shop.marks (id int NOT NULL UNIQUE, day date, FOREIGN KEY (id, day) REFERENCES shop.events);
       CREATE TABLE "Old".kinds (photo bytea);
       CREATE MATERIALIZED VIEW totals AS SELECT count(*) AS n, max(p)::price AS most FROM kinds;
       CREATE TABLE parent (id int PRIMARY KEY); CREATE TABLE heir () INHERITS (parent);
       INSERT INTO parent VALUES (1); INSERT INTO heir VALUES (1)`,
    );
  });

  test('types, domains and arrays', async () => {
    expect((await db.describe(['kinds'])).kinds).toEqual({
      columns: {
        id: 'bigint',
        small: 'int?',
        r: 'number?',
        f: 'number?',
        exact: 'decimal?',
        wide: 'decimal?',
        narrow: 'number?',
        p: 'number',
        m: ['enum', 'up', 'down'],
        feel: 'text?',
        email: 'text?',
        code: 'text?',
        u: 'uuid?',
        at: 'timestamp?',
        plain: 'timestamp?',
        ok: 'boolean?',
        j: 'any',
        b: 'any',
        tags: ['text'],
        grid: [['int']],
        moods: [['enum', 'up', 'down']],
        prices: ['number'],
      },
      key: 'id',
      stored: {
        r: 'real',
        f: 'float8',
        narrow: 'numeric',
        p: 'numeric',
        m: 'enum',
        email: 'citext',
        b: 'jsonb',
        tags: 'array',
        grid: 'array',
      },
      skipped: ['sums', 'photo', 'span', 'clock'],
    });
    const { kinds } = db.tables(await db.describe(['kinds']));
    const passes = F.feel
      .eq('up')
      .and(
        F.m.ne('other'),
        F.p.gt(1.25),
        F.exact.eq(0.1),
        F.tags.includes('a'),
        F.moods.contains('other').not(),
        F.grid[0].contains(1),
      );
    expect(await kinds.filter(passes).count()).toBe(1);
  });

  test('other schemas, partitions, heirs and a materialized view', async () => {
    const described = await db.describe();
    expect(Object.keys(described)).toEqual([
      'events',
      'heir',
      'Old_kinds',
      'kinds',
      'marks',
      'parent',
      'totals',
    ]);
    expect(described).toMatchObject({
      events: {
        name: ['shop', 'events'],
        key: ['id', 'day'],
        relations: { kinds: { one: 'kinds' }, marks: { many: 'marks' } },
      },
      Old_kinds: { name: ['Old', 'kinds'], columns: {}, skipped: ['photo'] },
      totals: { columns: { n: 'bigint?', most: 'number?' } },
    });
    expect([
      described.marks.key,
      Object.keys(described.marks.relations),
      described.parent.key,
    ]).toEqual(['id', ['events'], undefined]);
    await expectUsable(db, described);
    expect(Object.keys(await db.describe([['shop', 'events_2024'], 'marks']))).toEqual([
      'events_2024',
      'marks',
    ]);
    await expect(db.describe(['shop.marks'])).rejects.toThrow('Did you mean ["shop", "marks"]?');
  });

  test('verify finds what would be rounded, shifted or misread', async () => {
    const columns = {
      exact: 'number?',
      plain: 'date?',
      m: ['enum', 'up'],
      r: 'number?',
      tags: ['int'],
      j: 'text?',
      b: { a: 'int' },
      clock: 'text?',
      u: 'text?',
    };
    expect(await problemsOf(db.table('kinds', columns, { stored: { r: 'float8' } }))).toEqual(
      containing(
        'Declare it as "decimal?"',
        'Declare it as "timestamp?"',
        '["enum","up","down"]',
        'Write "real"',
        'Declare it as ["text"]',
        'Declare it as "any"',
      ),
    );
    expect(await problemsOf(db.table('parent', { id: 'int' }, { key: 'id' }))).toEqual(
      containing('repeats'),
    );
  });

  test('verify finds a setting', async () => {
    await engine.run('SET extra_float_digits = 0', []);
    expect(await problemsOf(db.table('parent', { id: 'int' }))).toEqual(
      containing('SET extra_float_digits = 3'),
    );
    await engine.run('RESET extra_float_digits', []);
  });

  test('describe has only what its user may read', async () => {
    await prepare(
      engine,
      'CREATE ROLE reader; GRANT USAGE ON SCHEMA public TO reader; GRANT SELECT (id, ok) ON kinds TO reader; SET ROLE reader',
    );
    const described = await db
      .describe()
      .finally(() => prepare(engine, 'RESET ROLE; DROP OWNED BY reader; DROP ROLE reader'));
    expect([Object.keys(described), described.kinds.columns]).toEqual([
      ['kinds'],
      { id: 'bigint', ok: 'boolean?' },
    ]);
  });
});

describe("SQLite's own", () => {
  const engine = useSqlite();
  let db;
  beforeAll(async () => {
    db = await prepare(
      engine,
      `CREATE TABLE Kinds (
         Id INTEGER PRIMARY KEY AUTOINCREMENT, a NVARCHAR(40), b "UNSIGNED BIG INT", c tinyint(1), d "DOUBLE PRECISION", e NUMERIC(10,2),
         f "FLOATING POINT", g BOOLEAN, h DATETIME, i DATE, j JSON, k STRING, l POINT, m BLOB, n, o INT AS (Id + 1));
       CREATE TABLE child (code TEXT PRIMARY KEY, kind INT, lost INT REFERENCES nowhere, FOREIGN KEY (KIND) REFERENCES KINDS (ID));
       CREATE TABLE pairs (a INT, b INT, PRIMARY KEY (b, a)) WITHOUT ROWID;
       CREATE VIEW sums AS SELECT kind, count(*) AS n FROM child;
       CREATE VIRTUAL TABLE search USING fts4 (body);
       ATTACH ':memory:' AS other; CREATE TABLE other.child (id INTEGER PRIMARY KEY, parent INT REFERENCES child)`,
    );
  });

  test('loose type names, names in any case, and attached databases', async () => {
    const described = await db.describe();
    expect(Object.keys(described)).toEqual([
      'Kinds',
      'child',
      'other_child',
      'pairs',
      'search',
      'sums',
    ]);
    expect(described.Kinds).toEqual({
      columns: {
        Id: 'int',
        a: 'text?',
        b: 'bigint?',
        c: 'int?',
        d: 'number?',
        e: 'number?',
        f: 'number?',
        g: 'boolean?',
        h: 'timestamp?',
        i: 'date?',
        j: 'any',
        k: 'text?',
        o: 'int?',
      },
      key: 'Id',
      relations: { child: { many: 'child', on: { Id: 'kind' } } },
      skipped: ['l', 'm', 'n'],
      notes: containing('h has no values yet'),
    });
    expect(described).toMatchObject({
      child: { key: 'code', relations: { Kinds: { one: 'Kinds', on: { kind: 'Id' } } } },
      other_child: {
        name: ['other', 'child'],
        relations: { other_childByParent: { one: 'other_child', on: { parent: 'id' } } },
      },
      pairs: { key: ['b', 'a'] },
      sums: { columns: { kind: 'int?' }, skipped: ['n'] },
    });
    await expectUsable(db, described);
  });

  test('verify looks at the values, which no type binds', async () => {
    await prepare(
      engine,
      `INSERT INTO kinds (c, e, g, h, i, j, k) VALUES (1.5, 'n/a', 'true', 1709251200, '2024-03-01 10:00', '{', '007'), (1, 2, 1, '2024-03-01 10:00', '2024-03-01', '[]', 'a'); INSERT INTO child (code) VALUES (NULL)`,
    );
    const { Kinds, child } = db.tables(await db.describe());
    expect(await problemsOf(Kinds)).toEqual(
      [...'ceghijk'].map((name) =>
        expect.stringMatching(`^${name} is declared as .* something else in 1 row`),
      ),
    );
    expect(await problemsOf(child)).toEqual(containing('code is NULL in 1 row'));
  });

  test('a view that is broken is named', async () => {
    await prepare(engine, 'DROP TABLE main.child');
    await expect(db.describe()).rejects.toThrow(/cannot read sums: no such table/);
    expect(Object.keys(await db.describe(['PAIRS']))).toEqual(['pairs']);
  });
});
