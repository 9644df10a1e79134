import { F } from 'anyfield';
import { count, max, mean, Sequence, sum } from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import { connect, SERVER_URLS, usePostgres } from '../../support/engines';

const engine = usePostgres();
const DEFINITION =
  '(id int, tenant text, state text, title text, amount float8, n int, at timestamptz)';
const COLUMNS = {
  id: 'int',
  tenant: 'text',
  state: 'text?',
  title: 'text',
  amount: 'number?',
  n: 'int?',
  at: 'timestamp',
};

const ROWS = Array.from({ length: 400 }, (_, id) => ({
  id,
  tenant: `tenant ${id % 7}`,
  state: ['open', 'won', null][id % 3],
  title: ['Abc', 'abc', 'zed', 'Äb'][id % 4],
  amount: id % 5 ? id / 4 : null,
  n: id % 11 ? id % 13 : null,
  at: new Date(Date.UTC(2024, 0, id)),
}));
const deals = postgres((text, values) => engine.run(text, values)).table('deals', COLUMNS, {
  key: 'id',
});

beforeAll(async () => {
  const run = (text) => engine.client.query(text);
  await run(
    `CREATE EXTENSION postgres_fdw; CREATE TABLE deals ${DEFINITION} PARTITION BY HASH (tenant)`,
  );
  for (const [i, url] of SERVER_URLS.slice(1).entries()) {
    const shard = await connect(url);
    await shard.query(`CREATE TABLE deals ${DEFINITION}`);
    await shard.end();
    const { hostname, port, password } = new URL(url);
    await run(`
      CREATE SERVER shard${i} FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '${hostname}', port '${port}');
      CREATE USER MAPPING FOR CURRENT_USER SERVER shard${i} OPTIONS (password '${password}');
      CREATE FOREIGN TABLE deals${i} PARTITION OF deals FOR VALUES WITH (MODULUS 2, REMAINDER ${i}) SERVER shard${i} OPTIONS (table_name 'deals')`);
  }
  await engine.run('INSERT INTO deals SELECT * FROM json_populate_recordset(NULL::deals, $1)', [
    JSON.stringify(ROWS),
  ]);
  await run('ANALYZE deals; SET enable_partitionwise_aggregate = on');
});

async function planOf(query) {
  const { text, values } = query.toSQL();
  const lines = (await engine.run(`EXPLAIN VERBOSE ${text}`, values)).map(F['QUERY PLAN'].trim());
  return {
    sent: lines.filter(F.startsWith('Remote SQL')),
    kept: lines.filter(F.startsWith('Filter').or(F.startsWith('Group Key'))),
  };
}

const typical = F.state
  .ne('won')
  .and(F.amount.gt(10).or(F.n.in([1, 2, null])), F.at.gte(new Date('2024-02-01')));

test('both shards hold rows', async () => {
  expect(await engine.run('SELECT DISTINCT tableoid FROM deals', [])).toHaveLength(2);
});

test.each([
  typical,
  typical.not(),
  F.amount.isNil(),
  F.title.startsWith('A').or(F.title.includes('e'), F.title.gt('b')),
  F.state.in(['won', 'lost']).not(),
  F.amount.orElse(0).mul(2).div(F.n).gt(9),
])("%s runs on the shards, with memory's answer", async (test) => {
  const where = expect.stringContaining('WHERE');
  expect(await planOf(deals.filter(test))).toEqual({ sent: [where, where], kept: [] });
  expect(await deals.filter(test).sort(F.id).collect()).toEqual(ROWS.filter(test));
});

test("a summary by the shard key runs on the shards, with memory's answer", async () => {
  const report = (rows) =>
    rows
      .filter(typical)
      .summarize({
        tenant: F.tenant,
        deals: count(),
        open: count(F.state.eq('open')),
        total: sum(F.amount),
        n: mean(F.n),
        top: max(F.amount),
      })
      .sort(F.deals.desc());
  const grouped = expect.stringMatching(/WHERE.*GROUP BY/);
  expect(await planOf(report(deals))).toEqual({ sent: [grouped, grouped], kept: [] });
  expect(await report(deals).collect()).toEqual(report(Sequence(ROWS)).collect());
});

test.each([F.at, F.amount])('for the max of %s, one row leaves each shard', async (key) => {
  const { text, values } = deals.summarize({ most: max(key) }).toSQL();
  const plan = (await engine.run(`EXPLAIN ANALYZE ${text}`, values)).map(F['QUERY PLAN']);
  const sent = plan
    .filter(F.includes('Foreign Scan'))
    .map((line) => /actual.* rows=(\d+)/.exec(line)[1]);
  expect(sent).toEqual(['1', '1']);
  expect(await deals.max(key)).toEqual(Sequence(ROWS).max(key));
});

test('a change of case is seen to stay on the coordinator', async () => {
  expect((await planOf(deals.filter(F.title.toLowerCase().eq('abc')))).kept).toHaveLength(2);
});
