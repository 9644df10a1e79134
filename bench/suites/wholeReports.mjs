import { F, round, startOf } from 'anyfield';
import { count, max, mean, moving, quantile, rank, Sequence, sum } from 'anyfield/sequence';
import * as d3 from 'd3-array';
import { desc, from as table, op } from 'arquero';
import { DateTime } from 'luxon';
import { flights, ROWS } from '../data.mjs';

/** Orders at seeded moments over five years, with one to five lines each. Amounts are whole, so that every sum agrees. */
function orders() {
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const made = Array.from({ length: ROWS }, (_, id) => ({
    id,
    customer: `customer ${below(5_000)}`,
    state: below(10) ? 'paid' : 'refunded',
    at: new Date(Date.UTC(2020, 0) + below(5 * 365 * 86_400) * 1000).toISOString(),
    total: below(500),
    lines: Array.from({ length: 1 + below(5) }, () => ({
      product: `product ${below(200)}`,
      price: below(100),
      count: 1 + below(3),
    })),
  }));
  // As they would come from a response.
  return JSON.parse(JSON.stringify(made));
}

const withDates = () => orders().map((order) => ({ ...order, at: new Date(order.at) }));

/** `monthOf` may give any key that `textOf` can turn into the month's first day. */
function totalsByHand(rows, monthOf, textOf) {
  const months = new Map();
  for (const { at, total } of rows) {
    const key = monthOf(at);
    const month = months.get(key);
    if (month) month.total += total;
    else months.set(key, { month: textOf(key), total });
  }
  return [...months.values()];
}

const monthText = (number) =>
  `${Math.floor(number / 12)}-${String((number % 12) + 1).padStart(2, '0')}-01`;
const monthInUTC = (date) => date.getUTCFullYear() * 12 + date.getUTCMonth();
const monthInLuxon = ({ year, month }) => year * 12 + month - 1;

const totals = (options) => (rows) => () =>
  Sequence(rows)
    .summarize({ month: startOf(F.at, 'month', options), total: sum(F.total) })
    .collect();

const zone = 'America/New_York';

const byMonth = (name, input, toLuxon, toDate) => [
  {
    name: `totals by month in a named zone, ${name}`,
    input,
    contenders: {
      anyfield: totals({ timeZone: zone }),
      // Reading the year and the month is quicker than Luxon's own startOf.
      Luxon: (rows) => () =>
        totalsByHand(rows, (at) => monthInLuxon(toLuxon(at, { zone })), monthText),
    },
    comparisons: [{ ours: 'anyfield', against: ['Luxon'], atMost: 0.2 }],
  },
  {
    name: `totals by month in UTC, ${name}`,
    input,
    contenders: {
      anyfield: totals({}),
      loop: (rows) => () => totalsByHand(rows, (at) => monthInUTC(toDate(at)), monthText),
    },
    comparisons: [{ ours: 'anyfield', against: ['loop'], atMost: 1.2 }],
  },
];

function revenueByHand(rows) {
  const products = new Map();
  for (const order of rows) {
    for (const { product, price, count } of order.lines) {
      const found = products.get(product);
      if (found) found.revenue += price * count;
      else products.set(product, { product, revenue: price * count });
    }
  }
  return [...products.values()];
}

const totalsBy = (key, columns) => (rows) => () =>
  Sequence(rows)
    .summarize({ key, ...columns })
    .collect();

const calculatedSummary = (groups, key) => ({
  name: `a calculated summary, ${groups}`,
  input: orders,
  answer: (rows) => rows.map((row) => [row.key, row.average ?? round(F, 2)(row.total / row.n)]),
  contenders: {
    calculated: totalsBy(key, { average: round(sum(F.total).div(count()), 2) }),
    'its totals': totalsBy(key, { total: sum(F.total), n: count() }),
  },
  comparisons: [{ ours: 'calculated', against: ['its totals'], atMost: 1.05 }],
});

const movingOver = (aggregate, size) => (rows) => () =>
  Sequence(rows)
    .annotate({ smooth: moving(aggregate(F.delay), size) })
    .collect();

const calculations = [
  calculatedSummary('60 groups', startOf(F.at, 'month')),
  calculatedSummary('5,000 groups', F.customer),
  {
    name: 'annotate with plain columns',
    input: flights,
    contenders: {
      anyfield: (rows) => () =>
        Sequence(rows)
          .annotate({ km: F.distance.mul(1.609) })
          .collect(),
      spread: (rows) => () => rows.map((row) => ({ ...row, km: row.distance * 1.609 })),
    },
    comparisons: [{ ours: 'anyfield', against: ['spread'], atMost: 1.2 }],
  },
  {
    name: 'quantile by group',
    input: flights,
    answer: (rows) => rows.map(({ distance, p95 }) => [distance, p95.toFixed(6)]),
    contenders: {
      anyfield: (rows) => () =>
        Sequence(rows)
          .summarize({ distance: F.distance, p95: quantile(F.delay, 0.95) })
          .collect(),
      d3: (rows) => () =>
        d3
          .rollups(
            rows,
            (group) => d3.quantile(group, 0.95, (row) => row.delay),
            (row) => row.distance,
          )
          .map(([distance, p95]) => ({ distance, p95 })),
    },
    comparisons: [{ ours: 'anyfield', against: ['d3'], atMost: 0.8 }],
  },
  ...[mean, max].map((aggregate) => ({
    name: `a moving ${aggregate(F).name}`,
    input: flights,
    sizesDiffer: true,
    contenders: { '1,000 rows': movingOver(aggregate, 1000), '10 rows': movingOver(aggregate, 10) },
    comparisons: [{ ours: '1,000 rows', against: ['10 rows'], atMost: 2 }],
  })),
];

export default [
  ...calculations,
  ...byMonth('Dates', withDates, DateTime.fromJSDate, (date) => date),
  ...byMonth('ISO text', orders, DateTime.fromISO, (text) => new Date(text)),
  {
    name: 'rank within groups',
    input: flights,
    // Arquero gives the rows in the order of their rank, unless that order is taken off again.
    contenders: {
      anyfield: (rows) => () =>
        Sequence(rows)
          .annotate({ rank: rank() }, { by: F.distance, order: F.delay.desc() })
          .collect(),
      Arquero: (rows) => () =>
        table(rows)
          .groupby('distance')
          .orderby(desc('delay'))
          .derive({ rank: op.rank() })
          .unorder()
          .objects(),
    },
    comparisons: [{ ours: 'anyfield', against: ['Arquero'], atMost: 0.8 }],
  },
  {
    name: 'unnest into summarize',
    input: orders,
    contenders: {
      anyfield: (rows) => () =>
        Sequence(rows)
          .unnest(F.lines)
          .summarize({ product: F.lines.product, revenue: sum(F.lines.price.mul(F.lines.count)) })
          .collect(),
      'two loops': (rows) => () => revenueByHand(rows),
    },
    comparisons: [{ ours: 'anyfield', against: ['two loops'], atMost: 1.2 }],
  },
];
