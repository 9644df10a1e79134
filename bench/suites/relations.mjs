// Real flights as the orders of made-up customers: a distance is a total in cents, and a delay a priority.
import { F, record } from 'anyfield';
import { sum } from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import { flights } from '../data.mjs';
import { openRun, startServer } from '../postgres.mjs';

const [ORDERS, CUSTOMERS] = [1_000_000, 50_000];
const PAGE_SIZE = 50;

export async function setUp() {
  const client = await startServer();
  const rows = flights(ORDERS);
  await client.query(`
    CREATE TABLE customers (id int PRIMARY KEY, country text NOT NULL);
    INSERT INTO customers SELECT id, 'country ' || id % 200 FROM generate_series(1, ${CUSTOMERS}) AS id;
    CREATE TABLE orders (
      id serial PRIMARY KEY, customer_id int NOT NULL REFERENCES customers, total numeric(10,2) NOT NULL,
      weight float8 NOT NULL, priority int, placed timestamptz NOT NULL)`);
  await client.query(
    `INSERT INTO orders (customer_id, total, weight, priority, placed)
     SELECT 1 + n * 7919 % ${CUSTOMERS}, distance / 100.0, time, nullif(delay, 0), to_timestamp(1.7e9 + n * 104729 % 1000003 * 31.000017)
     FROM unnest($1::int[], $2::float8[], $3::int[]) WITH ORDINALITY AS flight (distance, time, delay, n)`,
    [rows.map(F.distance), rows.map(F.time), rows.map(F.delay)],
  );
  for (const keys of ['customer_id', 'total DESC, id', 'priority, id', 'placed'])
    await client.query(`CREATE INDEX ON orders (${keys})`);
  await client.query('VACUUM ANALYZE');
  await client.end();
}

async function openTables() {
  const db = postgres(await openRun());
  return db.tables(await db.describe());
}

const besideSQL = (name, ours, text, values, atMost) => ({
  name,
  contenders: {
    async anyfield() {
      const tables = await openTables();
      return () => ours(tables).collect();
    },
    async 'hand-written'() {
      const run = await openRun();
      return () => run(text, values);
    },
  },
  // Neither promises an order, and the driver gives a `numeric` as text.
  answer: (rows) =>
    rows
      .map((row) =>
        String(Object.values(row).map((cell) => (isNaN(cell) ? cell : Number(cell).toFixed(3)))),
      )
      .sort(),
  comparisons: [{ ours: 'anyfield', against: ['hand-written'], atMost }],
});

const totalOf = (column, kind) =>
  besideSQL(
    `a total of ${kind} by a related field`,
    ({ orders }) => orders.summarize({ country: F.customers.country, total: sum(F[column]) }),
    `SELECT country, sum(${column}) FROM orders JOIN customers ON customers.id = customer_id GROUP BY country`,
    [],
    1.2,
  );

function paging(name, order) {
  const pageAt = (number) => async () => {
    const query = (await openTables()).orders.sort(order);
    const before = number > 1 && (await query.page({ size: (number - 1) * PAGE_SIZE }));
    return () => query.page({ size: PAGE_SIZE, after: before ? before.next : undefined });
  };
  return {
    name: `the thousandth page, by ${name}`,
    contenders: { 'page 1,000': pageAt(1_000), 'page 1': pageAt(1) },
    answer: ({ rows }) => rows.length,
    comparisons: [{ ours: 'page 1,000', against: ['page 1'], atMost: 1.5 }],
  };
}

/** @type {import('../cases.mjs').Case[]} */
export default [
  besideSQL(
    'a filter through a one',
    ({ orders }) =>
      orders.filter(F.customers.country.eq('country 7')).map(record({ id: F.id, total: F.total })),
    'SELECT orders.id, total FROM orders JOIN customers ON customers.id = customer_id WHERE country = $1',
    ['country 7'],
    1.2,
  ),
  besideSQL(
    'a filter with some',
    ({ customers }) => customers.filter(F.orders.some(F.weight.gt(23.9))),
    'SELECT id, country FROM customers WHERE EXISTS (SELECT 1 FROM orders WHERE customer_id = customers.id AND weight > $1)',
    [23.9],
    1.2,
  ),
  totalOf('total', 'a numeric'),
  totalOf('weight', 'a float8'),
  paging('the key', F.id),
  paging('a time', F.placed.desc()),
  paging('a numeric with many ties', F.total.desc()),
  paging('a nullable int with many ties', F.priority),
];
