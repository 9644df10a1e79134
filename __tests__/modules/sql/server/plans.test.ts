// Ordinary queries beside the SQL that a person would write. They give the same rows, and read at
// most twice the pages.
import { F, record, startOf } from 'anyfield';
import { count, rollup, sum } from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import { usePostgres } from '../../../support/engines';

const engine = usePostgres();
const ROWS = Number(process.env.PLAN_ROWS ?? 120_000);
const CUSTOMERS = Math.round(ROWS / 27);
const SIZE = 20;

const SCHEMA = `
  CREATE TABLE customer AS
    SELECT i AS id, 'c' || i || '@example.com' AS email, md5(i::text) COLLATE "C" AS last_name
    FROM generate_series(1, ${CUSTOMERS}) AS i;
  CREATE TABLE rental AS
    SELECT i AS id, (i::bigint * 7919 % ${CUSTOMERS} + 1)::int AS customer_id,
      timestamptz '2022-01-01Z' + i * (interval '8760 hours' / ${ROWS}) AS at
    FROM generate_series(1, ${ROWS}) AS i;
  CREATE TABLE payment AS
    SELECT id, customer_id, at, (abs(hashint4(id)) % 12 + 0.99)::numeric(5, 2) AS amount
    FROM rental WHERE customer_id > 3;
  ALTER TABLE customer ADD PRIMARY KEY (id), ADD UNIQUE (email), ALTER email SET NOT NULL, ALTER last_name SET NOT NULL;
  ALTER TABLE rental ADD PRIMARY KEY (id), ADD FOREIGN KEY (customer_id) REFERENCES customer,
    ALTER customer_id SET NOT NULL, ALTER at SET NOT NULL;
  ALTER TABLE payment ADD PRIMARY KEY (at, id), ADD FOREIGN KEY (customer_id) REFERENCES customer,
    ALTER customer_id SET NOT NULL, ALTER amount SET NOT NULL;
  CREATE INDEX ON customer (last_name);
  CREATE INDEX ON rental (customer_id);
  CREATE INDEX ON rental (at);
  CREATE INDEX ON payment (customer_id)`;

let tables;
let lastStatement;

beforeAll(async () => {
  for (const statement of [...SCHEMA.split(';'), 'VACUUM ANALYZE']) await engine.run(statement, []);
  const db = postgres((text, values) => engine.run(...(lastStatement = [text, values])));
  tables = db.tables(await db.describe());
}, 120_000);

async function planOf([text, values]) {
  const [row] = await engine.run(`EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) ${text}`, values);
  const [{ Plan: plan }] = row['QUERY PLAN'];
  const pages = ['Shared Hit', 'Shared Read', 'Temp Read'].map((kind) => plan[`${kind} Blocks`]);
  return { pages: pages.reduce((a, b) => a + b), text: JSON.stringify(plan) };
}

const firstPage = async (query) => (await query.page({ size: SIZE })).rows;

async function secondPage(query) {
  const { next } = await query.page({ size: SIZE });
  return (await query.page({ size: SIZE, after: next })).rows;
}

const spent = rollup(F.payment, sum(F.amount));
const SPENDERS = `
  SELECT c.* FROM customer AS c
  JOIN (SELECT customer_id, sum(amount) AS total FROM payment GROUP BY 1) AS p ON p.customer_id = c.id
  WHERE total > 100 ORDER BY total DESC, id`;
const TOP_CUSTOMERS = `
  SELECT customer_id AS id, sum(amount) FROM payment GROUP BY 1 ORDER BY 2 DESC, min(at)`;
const topCustomers = ({ payment }) =>
  payment.summarize({ id: F.customer_id, total: sum(F.amount) }).sort(F.total.desc());

test.each([
  [
    "one customer's latest rentals",
    ({ rental }) =>
      firstPage(rental.filter(F.customer.email.eq('c77@example.com')).sort(F.at.desc())),
    `SELECT r.* FROM rental AS r JOIN customer AS c ON c.id = r.customer_id
     WHERE email = 'c77@example.com' ORDER BY at DESC, r.id LIMIT ${SIZE + 1}`,
  ],
  [
    "the same by the customer's id",
    ({ rental }) => firstPage(rental.filter(F.customer_id.eq(77)).sort(F.at.desc())),
    `SELECT * FROM rental WHERE customer_id = 77 ORDER BY at DESC, id LIMIT ${SIZE + 1}`,
  ],
  ['a page of totals', (all) => firstPage(topCustomers(all)), `${TOP_CUSTOMERS} LIMIT ${SIZE + 1}`],
  [
    'a later page of totals',
    (all) => secondPage(topCustomers(all)),
    `${TOP_CUSTOMERS} LIMIT ${SIZE + 1} OFFSET ${SIZE}`,
  ],
  [
    'revenue by month',
    ({ payment }) =>
      payment
        .summarize({ id: startOf(F.at, 'month'), total: sum(F.amount) })
        .sort(F.id)
        .collect(),
    `SELECT to_char(at AT TIME ZONE 'UTC', 'YYYY-MM-01') AS id, sum(amount) FROM payment GROUP BY 1 ORDER BY 1`,
  ],
  [
    'a page with no sort, where the key starts with a time',
    ({ payment }) => firstPage(payment),
    `SELECT * FROM payment ORDER BY at, id LIMIT ${SIZE + 1}`,
  ],
  [
    'customers filtered and sorted by what they spent',
    ({ customer }) => firstPage(customer.filter(spent.gt(100)).sort(spent.desc())),
    `${SPENDERS} LIMIT ${SIZE + 1}`,
  ],
  [
    'the same through a named column, on a later page',
    ({ customer }) =>
      secondPage(
        customer
          .map(record({ id: F.id, spent }))
          .filter(F.spent.gt(100))
          .sort(F.spent.desc()),
      ),
    `${SPENDERS} LIMIT ${SIZE + 1} OFFSET ${SIZE}`,
  ],
  [
    "one customer's total",
    ({ customer }) => customer.filter(F.id.eq(77).and(spent.gt(1))).collect(),
    `SELECT * FROM customer AS c
     WHERE id = 77 AND (SELECT sum(amount) FROM payment WHERE customer_id = c.id) > 1`,
  ],
  [
    "rentals by their customer's name",
    ({ rental }) => firstPage(rental.sort(F.customer.last_name)),
    `SELECT r.* FROM rental AS r JOIN customer AS c ON c.id = r.customer_id
     ORDER BY last_name, r.id LIMIT ${SIZE + 1}`,
  ],
  [
    "one day's payments",
    ({ payment }) => payment.filter(startOf(F.at, 'day').eq('2022-03-01')).sort(F.id).collect(),
    `SELECT * FROM payment WHERE at >= '2022-03-01Z' AND at < '2022-03-02Z' ORDER BY id`,
  ],
  [
    "one month's payments in a time zone",
    ({ payment }) =>
      payment
        .filter(startOf(F.at, 'month', { timeZone: 'America/New_York' }).eq('2022-03-01'))
        .sort(F.id)
        .collect(),
    `SELECT * FROM payment WHERE at >= '2022-03-01 05:00Z' AND at < '2022-04-01 04:00Z' ORDER BY id`,
  ],
])('%s', async (name, query, byHand) => {
  const rows = await query(tables);
  const ours = await planOf(lastStatement);
  const expected = await engine.run(byHand, []);
  const theirs = await planOf([byHand, []]);
  if (process.env.PLAN_ROWS) process.stdout.write(`${name}: ${ours.pages}, ${theirs.pages}\n`);

  const count = byHand.includes('LIMIT') ? SIZE : expected.length;
  expect(count).toBeGreaterThan(0);
  expect(rows.map(F.id)).toEqual(expected.slice(0, count).map(F.id));
  expect(ours.pages).toBeLessThanOrEqual(2 * theirs.pages);
  expect(ours.text).not.toContain('WindowAgg');
});

test('a joined total is the total of the subquery, also for a customer with no payments', async () => {
  const large = F.payment.filter(F.amount.gt(10));
  const columns = record({ id: F.id, spent, n: F.payment.length, large: rollup(large, count()) });
  const joined = tables.customer.map(columns).sort(F.id);
  const correlated = tables.customer.filter(F.id.lte(50)).map(columns).sort(F.id);
  expect(joined.toSQL().text).toContain('GROUP BY');
  expect(correlated.toSQL().text).not.toContain('GROUP BY');

  const rows = await correlated.collect();
  expect(rows[0]).toEqual({ id: 1, spent: 0, n: 0, large: 0 });
  expect((await joined.collect()).slice(0, 50)).toEqual(rows);
});
