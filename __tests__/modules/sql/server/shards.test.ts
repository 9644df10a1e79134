import { F, tuple } from 'anyfield';
import { count, max, mean, rollup, Sequence, sum } from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import { connect, SERVER_URLS, usePostgres } from '../../../support/engines';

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
const PAYMENTS = Array.from({ length: 900 }, (_, id) => ({
  id,
  tenant: `tenant ${(id % 450) % 7}`,
  deal: id % 10 ? id % 450 : null,
  cents: id * 7,
}));
const NESTED = ROWS.map((deal) => ({ ...deal, payments: PAYMENTS.filter(F.deal.eq(deal.id)) }));
const NESTED_PAYMENTS = PAYMENTS.map((payment) => ({ ...payment, of: ROWS[payment.deal] }));

const db = postgres((text, values) => engine.run(text, values));
const { deals, payments } = db.tables({
  deals: {
    columns: COLUMNS,
    key: 'id',
    relations: { payments: { many: 'payments', on: { tenant: 'tenant', id: 'deal' } } },
  },
  payments: {
    columns: { id: 'int', tenant: 'text', deal: 'int?', cents: 'int' },
    key: 'id',
    relations: { of: { one: 'deals', on: { tenant: 'tenant', deal: 'id' } } },
  },
});

const run = (text) => engine.client.query(text);

async function shardedTable(name, definition, rows) {
  await run(`CREATE TABLE ${name} ${definition} PARTITION BY HASH (tenant)`);
  for (const [i, url] of SERVER_URLS.slice(1).entries()) {
    const shard = await connect(url);
    await shard.query(`CREATE TABLE ${name} ${definition}`);
    await shard.end();
    await run(
      `CREATE FOREIGN TABLE ${name}${i} PARTITION OF ${name} FOR VALUES WITH (MODULUS 2, REMAINDER ${i}) SERVER shard${i} OPTIONS (table_name '${name}')`,
    );
  }
  await engine.run(`INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, $1)`, [
    JSON.stringify(rows),
  ]);
  await run(`ANALYZE ${name}`);
}

beforeAll(async () => {
  await run('CREATE EXTENSION postgres_fdw');
  for (const [i, url] of SERVER_URLS.slice(1).entries()) {
    const { hostname, port, password } = new URL(url);
    await run(`
      CREATE SERVER shard${i} FOREIGN DATA WRAPPER postgres_fdw OPTIONS (host '${hostname}', port '${port}');
      CREATE USER MAPPING FOR CURRENT_USER SERVER shard${i} OPTIONS (password '${password}')`);
  }
  await shardedTable('deals', DEFINITION, ROWS);
  await shardedTable('payments', '(id int, tenant text, deal int, cents int)', PAYMENTS);
  await run('SET enable_partitionwise_aggregate = on; SET enable_partitionwise_join = on');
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

test('verify looks at the rows, since such a table can have no constraint', async () => {
  await expect(payments.verify()).resolves.toBeUndefined();
  await expect(db.table('payments', { deal: 'int' }).verify()).rejects.toThrow('NULL in 90 rows');
});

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

/** Runs `work` while the planner asks the shards for their estimates. */
async function withRemoteEstimates(work) {
  const alter = (option) =>
    run([0, 1].map((i) => `ALTER SERVER shard${i} OPTIONS (${option})`).join(';'));
  await alter(`ADD use_remote_estimate 'true'`);
  return work().finally(() => alter('DROP use_remote_estimate'));
}

describe('with a relation that matches on the shard key too', () => {
  test.each([
    [(rows) => rows.filter(F.of.state.eq('won')).map(F.id), /JOIN.*'won'/],
    [(rows) => rows.summarize({ tenant: F.tenant, n: sum(F.of.n) }), /LEFT JOIN.*GROUP BY/],
  ])("a one is joined on the shards, with memory's answer (%#)", async (report, pattern) => {
    const joined = expect.stringMatching(pattern);
    expect(await withRemoteEstimates(() => planOf(report(payments)))).toEqual({
      sent: [joined, joined],
      kept: [],
    });
    const expected = report(Sequence(NESTED_PAYMENTS).sort(F.id)).collect();
    expect(await withRemoteEstimates(() => report(payments.sort(F.id)).collect())).toEqual(
      expected,
    );
  });

  test("the shards filter the items of a many, and the coordinator matches them, with memory's answer", async () => {
    const report = (rows) =>
      rows
        .filter(F.payments.some(F.cents.gt(5000)))
        .sort(F.id)
        .map(tuple(F.id, rollup(F.payments, sum(F.cents)), F.payments.map(F.id)));
    const { sent } = await withRemoteEstimates(() => planOf(report(deals)));
    expect([
      sent.filter(F.includes('cents > 5000')).length,
      sent.filter(F.includes('JOIN')),
    ]).toEqual([2, []]);
    expect(await report(deals).collect()).toEqual(report(Sequence(NESTED)).collect());
  });
});

test.each([F.id, F.n.desc(), F.at, F.amount.desc()])(
  'pages by %s add up, and the shards skip the rows before each',
  async (order) => {
    let last;
    const spied = postgres((...statement) => engine.run(...(last = statement)));
    const query = spied.table('deals', COLUMNS, { key: 'id' }).sort(order);
    const first = await query.page({ size: 150 });
    const second = await query.page({ size: 150, after: first.next });
    const { sent, kept } = await planOf({ toSQL: () => ({ text: last[0], values: last[1] }) });
    expect(sent.filter(F.includes('WHERE').not())).toEqual([]);
    expect(kept).toEqual([]);
    const third = await query.page({ size: 150, after: second.next });
    expect([first, second, third].flatMap(F.rows)).toEqual(Sequence(ROWS).sort(order).collect());
  },
);

test("verify finds a null behind a foreign partition's NOT NULL, which is only on paper", async () => {
  await shardedTable('notes', '(id int, tenant text, n int)', [{ id: 1, tenant: 'a', n: null }]);
  await run('ALTER TABLE notes ALTER n SET NOT NULL');
  await expect(db.table('notes', { n: 'int' }).verify()).rejects.toThrow('n is NULL in 1 row');
});
