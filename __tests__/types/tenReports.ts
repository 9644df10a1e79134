// Ten everyday reports, each beside the same in plain JavaScript with Remeda. The type tests compile
// this file, and `reports.test.ts` compares each pair's results and lengths.
import { SField, startOf, typed } from 'anyfield';
import {
  count,
  countDistinct,
  first,
  last,
  mean,
  moving,
  previous,
  quantile,
  rowNumber,
  Sequence,
  sum,
} from 'anyfield/sequence';
import * as R from 'remeda';

export interface Order {
  id: number;
  customerId: number;
  region: string;
  email: string;
  day: string;
  total: number;
  paid: boolean;
}
export interface Customer {
  id: number;
  country: string;
}

const O = SField<Order>();
const C = SField<Customer>();

export function tenReports(rows: Order[], customers: Customer[]) {
  const orders = Sequence(rows);
  return {
    'share of the total': {
      chain: () =>
        orders
          .summarize({ region: O.region, revenue: sum(O.total) })
          .annotate(typed((G) => ({ share: G.revenue.div(sum(G.revenue)) })))
          .collect(),
      twin: () => {
        const all = R.sumBy(rows, (o) => o.total);
        return R.entries(R.groupBy(rows, (o) => o.region)).map(([region, group]) => {
          const revenue = R.sumBy(group, (o) => o.total);
          return { region, revenue, share: revenue / all };
        });
      },
    },
    'revenue for each customer': {
      chain: () =>
        orders
          .summarize({ region: O.region, each: sum(O.total).div(countDistinct(O.customerId)) })
          .collect(),
      twin: () =>
        R.entries(R.groupBy(rows, (o) => o.region)).map(([region, group]) => ({
          region,
          each: R.sumBy(group, (o) => o.total) / R.uniqueBy(group, (o) => o.customerId).length,
        })),
    },
    'the 95th percentile': {
      chain: () => orders.summarize({ region: O.region, p95: quantile(O.total, 0.95) }).collect(),
      twin: () =>
        R.entries(R.groupBy(rows, (o) => o.region)).map(([region, group]) => {
          const totals = group.map((o) => o.total).sort((a, b) => a - b);
          const at = (totals.length - 1) * 0.95;
          const low = totals[Math.floor(at)]!;
          return { region, p95: low + (at % 1) * (totals[Math.ceil(at)]! - low) };
        }),
    },
    'growth from month to month': {
      chain: () =>
        orders
          .summarize({ month: startOf(O.day, 'month'), revenue: sum(O.total) })
          .fillGaps('month', { every: 'month', with: { revenue: 0 } })
          .annotate(typed((M) => ({ growth: M.revenue.sub(previous(M.revenue)) })))
          .collect(),
      twin: () => {
        const groups = R.groupBy(rows, (o) => o.day.slice(0, 8) + '01');
        const months = R.keys(groups).sort();
        const result: { month: string; revenue: number; growth: number | undefined }[] = [];
        for (
          const d = new Date(months[0]!);
          d <= new Date(months.at(-1)!);
          d.setUTCMonth(d.getUTCMonth() + 1)
        ) {
          const month = d.toISOString().slice(0, 10);
          const revenue = R.sumBy(groups[month] ?? [], (o) => o.total);
          const before = result.at(-1);
          result.push({ month, revenue, growth: before && revenue - before.revenue });
        }
        return result;
      },
    },
    'a seven-day average': {
      chain: () =>
        orders
          .summarize({ day: O.day, revenue: sum(O.total) })
          .fillGaps('day', { every: 'day', with: { revenue: 0 } })
          .annotate(typed((D) => ({ average: moving(mean(D.revenue), 7) })))
          .collect(),
      twin: () => {
        const groups = R.groupBy(rows, (o) => o.day);
        const times = R.keys(groups).map(Date.parse);
        const start = Math.min(...times);
        const days = R.times((Math.max(...times) - start) / 864e5 + 1, (i) => {
          const day = new Date(start + i * 864e5).toISOString().slice(0, 10);
          return { day, revenue: R.sumBy(groups[day] ?? [], (o) => o.total) };
        });
        return days.map((d, i) => ({
          ...d,
          average: R.meanBy(days.slice(Math.max(0, i - 6), i + 1), (e) => e.revenue),
        }));
      },
    },
    'the first and last order of each region': {
      chain: () =>
        orders
          .sort(O.day)
          .summarize({ region: O.region, first: first(O.id), last: last(O.id) })
          .collect(),
      twin: () =>
        R.entries(
          R.groupBy(
            R.sortBy(rows, (o) => o.day),
            (o) => o.region,
          ),
        ).map(([region, group]) => ({
          region,
          first: R.first(group).id,
          last: R.last(group).id,
        })),
    },
    'e-mail domains': {
      chain: () =>
        orders
          .summarize({ domain: O.email.trim().toLowerCase().split('@').at(-1), n: count() })
          .collect(),
      twin: () =>
        R.entries(R.countBy(rows, (o) => o.email.trim().toLowerCase().split('@').at(-1))).map(
          ([domain, n]) => ({ domain, n }),
        ),
    },
    'conditional sums': {
      chain: () =>
        orders
          .summarize({
            region: O.region,
            paid: sum(O.paid.ifElse(O.total, 0)),
            open: sum(O.paid.ifElse(0, O.total)),
          })
          .collect(),
      twin: () =>
        R.entries(R.groupBy(rows, (o) => o.region)).map(([region, group]) => ({
          region,
          paid: R.sumBy(group, (o) => (o.paid ? o.total : 0)),
          open: R.sumBy(group, (o) => (o.paid ? 0 : o.total)),
        })),
    },
    'a join of two responses': {
      chain: () => orders.leftJoin(customers, O.customerId, C.id, { as: 'customer' }).collect(),
      twin: () => {
        const byId = R.indexBy(customers, (c) => c.id);
        return rows.map((o) => ({ ...o, customer: byId[o.customerId] }));
      },
    },
    'the top three of each group': {
      chain: () =>
        orders
          .sort(O.region, O.total.desc())
          .annotate({ place: rowNumber() }, { by: O.region })
          .filter(typed((P) => P.place.lte(3)))
          .collect(),
      twin: () =>
        R.values(
          R.groupBy(
            R.sortBy(rows, (o) => o.region, [(o) => o.total, 'desc']),
            (o) => o.region,
          ),
        ).flatMap((group) => group.slice(0, 3).map((o, i) => ({ ...o, place: i + 1 }))),
    },
  };
}
