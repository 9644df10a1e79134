import { F } from 'anyfield';
import { count, max, mean } from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import {
  DummyDriver,
  Kysely,
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
} from 'kysely';
import Cursor from 'pg-cursor';
import { flights, liveBytes } from '../data.mjs';
import { connect, openRun, startServer } from '../postgres.mjs';
import { flatMemory } from '../tenfold.mjs';

const ROW_COUNT = 1_000_000;
const COLUMNS = { id: 'int', delay: 'int?', distance: 'int', time: 'number' };
const flightsOn = (run) => postgres(run).table('flights', COLUMNS, { key: 'id' });

/** Runs once, in the process that starts the contenders. */
export async function setUp() {
  const client = await startServer();
  const rows = flights(ROW_COUNT);
  await client.query(
    'CREATE TABLE flights (id serial PRIMARY KEY, delay int, distance int NOT NULL, time float8 NOT NULL)',
  );
  await client.query(
    'INSERT INTO flights (delay, distance, time) SELECT * FROM unnest($1::int[], $2::int[], $3::float8[])',
    [rows.map(F.delay), rows.map(F.distance), rows.map(F.time)],
  );
  await client.query('VACUUM ANALYZE flights');
  await client.end();
}

const kysely = new Kysely({
  dialect: {
    createAdapter: () => new PostgresAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (db) => new PostgresIntrospector(db),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  },
});
const declared = flightsOn();

const testFor = (limit) => F.delay.gt(limit).and(F.distance.in([100, 200]).or(F.time.lt(9.5)));
const translate = (test, order) => declared.filter(test).sort(order).take(10).toSQL().text;

const BUILDS = 1_000;
const building = (build) => () => () => Array.from({ length: BUILDS }, (_, limit) => build(limit));

const onServer = (name, ours, text, values, convert) => ({
  name: `${name}, 1,000,000 rows on the server`,
  contenders: {
    async anyfield() {
      const table = flightsOn(await openRun());
      return () => ours(table).collect();
    },
    async 'hand-written'() {
      const client = await connect();
      return async () => (await client.query(text, values)).rows.map(convert);
    },
  },
  // The hand-written statements promise no order, and `avg` rounds in decimal.
  answer: (rows) => rows.map((row) => String(Object.values(row).map((n) => n.toFixed(6)))).sort(),
  comparisons: [{ ours: 'anyfield', against: ['hand-written'], atMost: 1.1 }],
});

async function heapWhileStreaming(rowCount) {
  const client = await connect();
  async function* stream(text, values) {
    const cursor = client.query(new Cursor(text, values));
    try {
      for (let rows; (rows = await cursor.read(1_000)).length;) yield* rows;
    } finally {
      await cursor.close();
    }
  }
  let seen = 0;
  for await (const row of flightsOn(stream)) if (row && ++seen === rowCount) return liveBytes();
}

/** @type {import('../cases.mjs').Case[]} */
export default [
  {
    name: 'build and translate a query, 1,000 times',
    contenders: {
      anyfield: building((limit) => translate(testFor(limit), F.distance.desc())),
      'with expressions made before'() {
        const [test, order] = [testFor(0), F.distance.desc()];
        return building(() => translate(test, order))();
      },
      Kysely: building(
        (limit) =>
          kysely
            .selectFrom('flights')
            .select(['id', 'delay', 'distance', 'time'])
            .where('delay', '>', limit)
            .where((eb) => eb.or([eb('distance', 'in', [100, 200]), eb('time', '<', 9.5)]))
            .orderBy('distance', 'desc')
            .orderBy('id')
            .limit(10)
            .compile().sql,
      ),
    },
    answer: (texts) =>
      texts.map((text) =>
        text
          // Ours also checks a setting of the session.
          .replace(/ AND CASE WHEN .* END/, '')
          .match(/select|from|where|and|or\b|order by|desc|limit/gi)
          .join()
          .toLowerCase(),
      ),
    comparisons: [
      { ours: 'anyfield', against: ['Kysely'], atMost: 1 },
      { ours: 'with expressions made before', against: ['Kysely'] },
    ],
  },
  onServer(
    'filter',
    (table) => table.filter(F.delay.gt(120).and(F.distance.lt(1000))),
    'SELECT id, delay, distance, time FROM flights WHERE delay > $1 AND distance < $2',
    [120, 1000],
    (row) => row,
  ),
  onServer(
    'summarize',
    (table) =>
      table
        .filter(F.time.gte(6))
        .summarize({ distance: F.distance, n: count(), delay: mean(F.delay), worst: max(F.delay) }),
    'SELECT distance, count(*) AS n, avg(delay) AS delay, max(delay) AS worst FROM flights WHERE time >= $1 GROUP BY distance',
    [6],
    (row) => ({ ...row, n: Number(row.n), delay: Number(row.delay) }),
  ),
  flatMemory('heap while a cursor streams rows', heapWhileStreaming, ROW_COUNT),
];
