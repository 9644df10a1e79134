import { F, outer, record } from 'anyfield';
import { Sequence } from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import { importNatively, SERVER_URLS, usePostgres } from '../../../support/engines';
import { paged } from '../../../support/paged';
import { COLUMNS, ROWS } from '../../../support/typedExpressions';

const engine = usePostgres();
const [url] = SERVER_URLS;
const { shared: table } = postgres().tables({
  shared: {
    columns: COLUMNS,
    key: 'id',
    relations: {
      parent: { one: 'shared', on: { small: 'id' } },
      children: { many: 'shared', on: { id: 'small' } },
    },
  },
});
const NESTED = ROWS.map((row) => ({ ...row }));
for (const row of NESTED) {
  row.parent = NESTED.find(({ id }) => id === row.small);
  row.children = NESTED.filter(({ small }) => small === row.id);
}
const closers = [];
const hosts = {};
let pool;
let postgresJs;

/** Each host runs `done AND <fragment>`, and `done AND NOT <fragment>`, after a parameter of its own. */
beforeAll(async () => {
  await engine.load(COLUMNS, ROWS, { name: 'shared' });
  const { Pool } = await importNatively('pg');
  pool = new Pool({ connectionString: url });
  postgresJs = (await importNatively('postgres')).default(url);
  closers.push(
    () => pool.end(),
    () => postgresJs.end(),
  );

  const kysely = await importNatively('kysely');
  const db = new kysely.Kysely({ dialect: new kysely.PostgresDialect({ pool }) });
  hosts.Kysely = (test, isNegated) => {
    const fragment = table.condition(test).into(kysely.sql);
    return db
      .selectFrom('shared')
      .select('id')
      .where('done', '=', true)
      .where((eb) => (isNegated ? eb.not(fragment) : fragment))
      .execute();
  };

  const orm = await importNatively('drizzle-orm');
  const { pgTable, integer, boolean } = await importNatively('drizzle-orm/pg-core');
  const shared = pgTable('shared', { id: integer(), done: boolean() });
  const drizzle = (await importNatively('drizzle-orm/node-postgres')).drizzle(pool);
  hosts.Drizzle = (test, isNegated) => {
    const fragment = table.condition(test).into(orm.sql);
    return drizzle
      .select()
      .from(shared)
      .where(orm.and(orm.eq(shared.done, true), isNegated ? orm.not(fragment) : fragment));
  };

  hosts['postgres.js'] = (test, isNegated) =>
    postgresJs`SELECT id FROM shared WHERE done = ${true} AND ${isNegated ? postgresJs`NOT` : postgresJs``} ${table.condition(test).into(postgresJs)}`;

  hosts.pg = async (test, isNegated) => {
    const { text, values } = table.condition(test, { firstParameter: 2 });
    return (
      await pool.query(
        `SELECT id FROM shared WHERE done = $1 AND ${isNegated ? 'NOT' : ''} ${text}`,
        [true, ...values],
      )
    ).rows;
  };
});

afterAll(() => Promise.all(closers.map((close) => close())));

const TESTS = [
  F.price.gt(1).or(F.state.eq('open')),
  F.title.in(['a', '"{\\,}', 'NULL', null]),
  F.small.in([1, 2]).or(F.price.in([0.25, Infinity]), F.big.eq(2n ** 53n + 1n)),
  F.at.gte(new Date('2024-03-01T00:00:00.001Z')),
  F.day
    .eq('2024-03-01')
    .or(F.day.in(['1969-12-31', '0001-01-01']), F.uid.gt('9f000000-0000-4000-8000-00000000000a')),
  F.flag.eq(false),
  F.labels.some(F.name.trim().toLowerCase().startsWith('a')),
  F.user.seen.lt(new Date(1)).or(F.extreme.div(F.small).gt(1e20)),
];

const RELATED_TESTS = [
  F.parent.state.ne('open').and(F.id.gt(5)),
  F.parent.id.gt(1).or(F.parent.parent.isNil().not()),
  F.children.some(F.price.gt(outer(F.id))).or(F.parent.children.length.gt(8)),
];

describe.each(['Kysely', 'Drizzle', 'postgres.js', 'pg'])('inside %s', (host) => {
  test.each([...TESTS, ...RELATED_TESTS])(
    "%s keeps memory's rows, and only the tenant's",
    async (test) => {
      for (const isNegated of [false, true]) {
        const ids = Array.from(await hosts[host](test, isNegated), ({ id }) => Number(id)).sort(
          (a, b) => a - b,
        );
        expect(ids).toEqual(NESTED.filter(F.done.and(isNegated ? test.not() : test)).map(F.id));
        expect(ids.length).toBeGreaterThan(0);
      }
    },
  );
});

test('postgres.js runs whole queries, with the declared types', async () => {
  const shared = postgres((text, values) => postgresJs.unsafe(text, values)).table(
    'shared',
    COLUMNS,
  );
  for (const test of TESTS) {
    expect(await shared.filter(test).sort(F.id).take(20).collect()).toEqual(
      Sequence(ROWS).filter(test).take(20).collect(),
    );
  }
});

test('postgres.js describes, verifies, fetches related rows and pages', async () => {
  const db = postgres((text, values) => postgresJs.unsafe(text, values));
  expect((await db.describe(['shared'])).shared.columns.at).toBe('timestamp?');
  const relations = { children: { many: 'shared', on: { id: 'small' } } };
  const { shared } = db.tables({ shared: { columns: COLUMNS, key: 'id', relations } });
  await expect(shared.verify()).rejects.toThrow('id may be NULL');
  for (const order of [F.at, F.day.desc(), F.price, F.extreme, F.big, F.uid, F.flag, F.title]) {
    const report = (rows) =>
      rows.sort(order).map(record({ id: F.id, times: F.children.map(F.at) }));
    const rows = await paged(report(shared), 7);
    expect(rows).toEqual(report(Sequence(NESTED)).collect());
  }
});

test('a cursor streams, and a break gives its connection back', async () => {
  const { default: Cursor } = await importNatively('pg-cursor');
  async function* stream(text, values) {
    const client = await pool.connect();
    const cursor = client.query(new Cursor(text, values));
    try {
      for (let rows; (rows = await cursor.read(10)).length;) yield* rows;
    } finally {
      await cursor.close();
      client.release();
    }
  }
  const seen = [];
  for await (const row of postgres(stream).table('shared', COLUMNS).sort(F.id))
    if (seen.push(row) === 25) break;
  expect(seen).toEqual(ROWS.slice(0, 25));
  expect(pool.idleCount).toBe(pool.totalCount);
});
