// Schemas as ORMs create them. Drizzle's are made by Drizzle, and the others follow their conventions.
import { F, record, startOf } from 'anyfield';
import { parseFilter } from 'anyfield/filter';
import { count, max, min, Sequence } from 'anyfield/sequence';
import { importNatively, useEngines } from '../../support/engines';
import { paged } from '../../support/paged';
import { problemsOf } from '../../support/verified';

const timeOf = (n) => new Date(Date.UTC(2024, 0, 1 + (n % 9), 12));
const USERS = [1, 2, 3].map((id) => ({ id, email: `u${id}@example.com` }));
const PROFILES = [{ id: 1, userId: 2, bio: 'Second' }];
const POSTS = Array.from({ length: 30 }, (_, i) => ({
  id: i + 1,
  userId: (i % 3) + 1,
  createdAt: timeOf(i * 7),
  editedAt: i % 4 ? new Date(+timeOf(i) + i) : null,
}));

async function drizzleSchema({ isPostgres, client }) {
  const kit = await importNatively('drizzle-kit/api');
  const core = await importNatively(`drizzle-orm/${isPostgres ? 'pg' : 'sqlite'}-core`);
  const table = core.pgTable ?? core.sqliteTable;
  const id = () => (isPostgres ? core.bigserial({ mode: 'number' }) : core.integer()).primaryKey();
  const time = (mode) =>
    isPostgres ? core.timestamp({ withTimezone: true }) : core.integer({ mode });
  const users = table('users', { id: id(), email: core.text().notNull().unique() });
  const userId = () =>
    core
      .integer()
      .notNull()
      .references(() => users.id);
  const profiles = table('profiles', { id: id(), userId: userId().unique(), bio: core.text() });
  const posts = table('posts', {
    id: id(),
    userId: userId(),
    createdAt: time('timestamp').notNull(),
    editedAt: time('timestamp_ms'),
  });

  const [snapshot, migration] = isPostgres
    ? [kit.generateDrizzleJson, kit.generateMigration]
    : [kit.generateSQLiteDrizzleJson, kit.generateSQLiteMigration];
  const { drizzle } = await importNatively(`drizzle-orm/${isPostgres ? 'pg' : 'sqlite'}-proxy`);
  const builder = drizzle(client);
  const inserts = [
    builder.insert(users).values(USERS),
    builder.insert(profiles).values(PROFILES),
    builder.insert(posts).values(POSTS),
  ].map((insert) => insert.toSQL());
  const creates = await migration(await snapshot({}), await snapshot({ users, profiles, posts }));
  return [...creates.map((sql) => ({ sql, params: [] })), ...inserts];
}

describe.each(useEngines())('on $name', (engine) => {
  const db = engine.dialect((text, values) => engine.run(text, values));
  const create = async (script) => {
    for (const statement of script.split(';')) await engine.run(statement, []);
  };

  describe("Drizzle's schema", () => {
    let described;
    let tables;

    beforeAll(async () => {
      for (const { sql, params } of await drizzleSchema(engine)) await engine.run(sql, params);
      described = await db.describe(['users', 'profiles', 'posts'], { bigint: 'int' });
      // In SQLite only the user knows that these integers are times, so follow the notes.
      const stored = { createdAt: 'epochSeconds', editedAt: 'epochMs' };
      const columns = {
        ...described.posts.columns,
        createdAt: 'timestamp',
        editedAt: 'timestamp?',
      };
      const posts = engine.isPostgres ? described.posts : { ...described.posts, columns, stored };
      tables = db.tables({ ...described, posts });
    }, 60_000);

    test('is described with what the database vouches for, and notes for the rest', async () => {
      expect(described.users.unique).toEqual(['email']);
      expect(described.users.relations).toEqual({
        profiles: { many: 'profiles', on: { id: 'userId' } },
        posts: { many: 'posts', on: { id: 'userId' } },
        profilesByUserId: { one: 'profiles', on: { id: 'userId' } },
      });
      expect(described.posts.relations.users.required).toBe(engine.isPostgres || undefined);
      expect(described.posts.notes).toEqual(
        engine.isPostgres
          ? undefined
          : [
              expect.stringMatching(/^createdAt .* "epochSeconds" in stored/),
              expect.stringMatching(/^editedAt .* "epochMs" in stored/),
            ],
      );
      for (const table of Object.values(tables)) expect(await problemsOf(table)).toEqual([]);
    });

    test('gives rows that JSON takes', async () => {
      const { rows } = await tables.posts.page({ size: 2 });
      expect(JSON.stringify(rows)).toBe(JSON.stringify(POSTS.slice(0, 2)));
    });

    test('follows a one-to-one relation', async () => {
      const bios = await tables.users.sort(F.id).map(F.profilesByUserId.bio).collect();
      expect(bios).toEqual([undefined, 'Second', undefined]);
    });

    test.each([
      F.createdAt.gt(timeOf(4)),
      F.createdAt.gte(new Date(+timeOf(4) + 1)),
      F.createdAt.lte(new Date(+timeOf(4) - 1)),
      F.createdAt.eq(timeOf(4)),
      F.createdAt.eq(new Date(+timeOf(4) + 500)).not(),
      F.editedAt.lt(timeOf(5)).not(),
      F.editedAt.gt(F.createdAt),
      F.editedAt.eq(null),
      startOf(F.editedAt, 'day').eq('2024-01-03'),
      parseFilter('createdAt = 2024-01-05', { createdAt: 'timestamp' }),
    ])('filters by %s as memory does', async (test) => {
      const expected = Sequence(POSTS).filter(test).collect();
      expect(expected.length).toBeGreaterThan(0);
      expect(await tables.posts.filter(test).sort(F.id).collect()).toEqual(expected);
    });

    test.each([F.createdAt.asc(), F.createdAt.desc(), F.editedAt.desc({ missing: 'first' })])(
      'pages by %s as memory sorts',
      async (order) => {
        expect(await paged(tables.posts.sort(order), 4)).toEqual(
          Sequence(POSTS).sort(order).collect(),
        );
      },
    );

    test('groups by a time, and fetches times within related rows', async () => {
      const columns = { at: F.createdAt, n: count(), from: min(F.editedAt), to: max(F.editedAt) };
      expect(await tables.posts.summarize(columns).sort(F.at).collect()).toEqual(
        Sequence(POSTS).summarize(columns).sort(F.at).collect(),
      );
      const first = tables.users.filter(F.id.eq(1)).map(record({ posts: F.posts }));
      expect(await first.first()).toEqual({ posts: POSTS.filter(F.userId.eq(1)) });
    });
  });

  describe('a time that is stored as a number', () => {
    const events = (unit, name = 'events') =>
      db.table(name, { id: 'int', at: 'timestamp' }, { key: 'id', stored: { at: unit } });

    beforeAll(() =>
      create(`
        CREATE TABLE events (id integer PRIMARY KEY, at bigint NOT NULL);
        CREATE INDEX events_at ON events (at);
        WITH RECURSIVE s(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM s WHERE i < 5000)
          INSERT INTO events SELECT i, 1700000000000 + i * 1000 FROM s;
        CREATE TABLE in_seconds (id int PRIMARY KEY, at bigint NOT NULL);
        INSERT INTO in_seconds VALUES (1, 1700000000);
        ANALYZE`),
    );

    test('keeps its index', async () => {
      const table = events('epochMs');
      for (const query of [
        table.filter(F.at.gt(new Date(1700004990000))),
        table.filter(F.at.lt(new Date(1700000010000))),
        table.sort(F.at.desc()).take(5),
        table.summarize({ last: max(F.at) }),
      ])
        expect(await engine.planOf(query)).toContain('events_at');
    });

    test('in the wrong unit is an error, or is found by verify', async () => {
      await expect(events('epochSeconds').first()).rejects.toThrow('needs whole seconds');
      expect(await problemsOf(events('epochSeconds'))).toEqual([
        expect.stringContaining('write "epochMs"'),
      ]);
      expect(await problemsOf(events('epochMs', 'in_seconds'))).toEqual([
        expect.stringContaining('write "epochSeconds"'),
      ]);
      expect(await problemsOf(events('epochSeconds', 'in_seconds'))).toEqual([]);
    });
  });

  describe('required and unique', () => {
    const declare = (relation, unique = ['code']) =>
      db.tables({
        shops: { columns: { id: 'int', code: 'text?', city: 'text?' }, key: 'id', unique },
        sales: {
          columns: { id: 'int', shop: 'int', code: 'text?' },
          key: 'id',
          relations: { at: { one: 'shops', ...relation } },
        },
      });

    beforeAll(() =>
      create(`
        CREATE TABLE shops (id int PRIMARY KEY, code text UNIQUE, city text);
        CREATE TABLE sales (id int PRIMARY KEY, shop int NOT NULL, code text);
        INSERT INTO shops VALUES (1, 'a', 'Oslo'), (2, NULL, 'Oslo'), (3, NULL, 'Rome');
        INSERT INTO sales VALUES (1, 1, 'a'), (2, 9, NULL)`),
    );

    test('a missing unique value matches no row', async () => {
      const { sales, shops } = declare({ on: { code: 'code' } });
      expect(await sales.sort(F.id).map(F.at.city).collect()).toEqual(['Oslo', undefined]);
      expect([await problemsOf(sales), await problemsOf(shops)]).toEqual([[], []]);
    });

    test('verify finds a row with no match, and columns that may repeat', async () => {
      expect(await problemsOf(declare({ on: { shop: 'id' }, required: true }).sales)).toEqual([
        expect.stringContaining('required, but 1 row has no match in shops'),
      ]);
      const { sales, shops } = declare({ on: { code: 'city' } }, ['city']);
      for (const table of [sales, shops])
        expect(await problemsOf(table)).toEqual([expect.stringContaining('(city) may repeat')]);
    });

    test.each([
      [{ on: { code: 'code' }, required: true }, ['code'], 'code may be null'],
      [{ on: { code: 'city' } }, [], 'unique: ["city"]'],
      [{ on: { shop: 'id' } }, ['cod'], 'a declared column'],
      [{ one: undefined, many: 'shops', on: { shop: 'id' }, required: true }, [], 'is a many'],
    ])('%j with the unique columns %j is refused', (relation, unique, message) => {
      expect(() => declare(relation, unique)).toThrow(message);
    });
  });

  const CONVENTIONS = engine.isPostgres
    ? {
        Prisma: ['"createdAt" timestamp(3) NOT NULL', `'2024-01-02 03:04:05.678'`, ''],
        Rails: ['created_at timestamp(6) NOT NULL', `'2024-01-02 03:04:05.678901'`, ''],
        Django: [
          'created timestamptz NOT NULL',
          `'2024-01-02 03:04:05.678901Z'`,
          'DEFERRABLE INITIALLY DEFERRED',
        ],
      }
    : {
        Prisma: ['"createdAt" DATETIME NOT NULL', '1704164645678', ''],
        Rails: ['created_at datetime(6) NOT NULL', `'2024-01-02 03:04:05.678901'`, ''],
        Django: [
          'created datetime NOT NULL',
          `'2024-01-02 03:04:05.678901'`,
          'DEFERRABLE INITIALLY DEFERRED',
        ],
      };

  test.each(Object.entries(CONVENTIONS))(
    "%s's conventions work as they are described",
    async (name, [column, time, timing]) => {
      const [parent, child] = [`${name}_authors`.toLowerCase(), `${name}_books`.toLowerCase()];
      await create(`
        CREATE TABLE ${parent} (id integer NOT NULL PRIMARY KEY, name varchar(50) NOT NULL);
        CREATE TABLE ${child} (id integer NOT NULL PRIMARY KEY, author_id bigint NOT NULL REFERENCES ${parent} ${timing}, ${column});
        INSERT INTO ${parent} VALUES (1, 'Woolf');
        INSERT INTO ${child} VALUES (1, 1, ${time}), (2, 1, ${time})`);
      const described = await db.describe([parent, child], { bigint: 'int' });
      const books = db.tables(described)[child];
      const field = Object.keys(described[child].columns)[2];

      expect(described[child].notes).toBeUndefined();
      // Within a transaction, a deferred key may not hold yet.
      expect(described[child].relations[parent].required).toBe(
        (engine.isPostgres && !timing) || undefined,
      );
      expect(await problemsOf(books)).toEqual([]);
      const filter = parseFilter(`${field} = 2024-01-02 and ${parent}.name = "Woolf"`, {
        ...books.shape,
        [parent]: { name: 'text' },
      });
      const created = new Date('2024-01-02T03:04:05.678Z');
      expect(await paged(books.filter(filter).sort(F[field].desc()), 4)).toEqual(
        [1, 2].map((id) => ({ id, author_id: 1, [field]: created })),
      );
    },
  );

  if (engine.isPostgres) {
    test('a foreign key that only partitions have gets a note', async () => {
      await create(`
        CREATE TABLE buyers (id int PRIMARY KEY);
        CREATE TABLE receipts (id int, buyer int) PARTITION BY RANGE (id);
        CREATE TABLE receipts_1 PARTITION OF receipts (FOREIGN KEY (buyer) REFERENCES buyers) DEFAULT`);
      const { receipts } = await db.describe(['buyers', 'receipts']);
      expect(receipts.notes).toEqual([
        expect.stringContaining('Only its partitions have a foreign key to buyers'),
      ]);
    });
  } else {
    test("a time column that is empty, or has Prisma's numbers beside SQLite's text, gets a note", async () => {
      await create(`
        CREATE TABLE logs (id integer PRIMARY KEY, seen DATETIME, made DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP);
        INSERT INTO logs (id, made) VALUES (1, 1704164645678);
        INSERT INTO logs (id) VALUES (2)`);
      expect((await db.describe(['logs'])).logs.notes).toEqual([
        expect.stringContaining('seen has no values yet'),
        expect.stringContaining('made holds both numbers and text'),
      ]);
      const logs = db.table('logs', { made: 'timestamp' }, { stored: { made: 'epochMs' } });
      for (const test of [F.made.lt(new Date('2100-01-01')), F.made.gt(new Date(0))])
        await expect(logs.filter(test).count()).rejects.toThrow('needs whole milliseconds');
    });
  }
});
