import type { components } from '@octokit/openapi-types';
import { by, F, record, round, SField, sortBy, startOf, tuple, typed } from 'anyfield';
import {
  AsyncSequence,
  count,
  list,
  max,
  previous,
  rank,
  rollup,
  rowNumber,
  running,
  Sequence,
  sum,
} from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import type { Decimal } from 'decimal.js';
import { expectTypeOf } from 'expect-type';

interface Line {
  product: string;
  price: number;
}
interface Order {
  id: number;
  city: string;
  at: Date;
  total: number;
  lines: Line[];
}
declare const rows: Order[];
const orders = Sequence(rows);
const O = SField<Order>();

// `typed` takes its row from wherever it is used.
expectTypeOf(rows.filter(typed((R) => R.total.gt(1)))).toEqualTypeOf<Order[]>();
expectTypeOf(rows.map(typed((R) => R.city))).toEqualTypeOf<string[]>();
rows.toSorted(typed((R) => R.total.desc()));
rows.toSorted(typed((R) => R.total));
sortBy(
  rows,
  typed((R) => by(R.city, R.total.desc())),
  typed((R) => R.id),
);
orders.filter(typed((R) => R.lines.some(typed((L) => L.price.gt(1)))));
expectTypeOf(orders.sum(typed((R) => R.total))).toEqualTypeOf<number>();
expectTypeOf(orders.countBy(typed((R) => R.city)).collect()).toEqualTypeOf<
  [key: string, count: number][]
>();
// @ts-expect-error -- no such field
rows.filter(typed((R) => R.totl.gt(1)));
// @ts-expect-error -- no such field
rows.toSorted(typed((R) => R.totl.desc()));
// @ts-expect-error -- no such field in a line
orders.filter(typed((R) => R.lines.some(typed((L) => L.city.eq('a')))));
// @ts-expect-error -- this is a boolean, and no expression
orders.filter(typed((R) => !R.total));

// After summarize.
const months = orders.summarize(
  typed((R) => ({ month: startOf(R.at, 'month'), n: count(), revenue: sum(R.total) })),
);
expectTypeOf(months.collect()).toEqualTypeOf<
  { month: string | undefined; n: number; revenue: number }[]
>();
months.filter(typed((R) => R.revenue.gt(1))).sort(typed((R) => R.n.desc()));
// @ts-expect-error -- that field is gone
months.filter(typed((R) => R.total.gt(1)));
// @ts-expect-error -- that field is gone
months.sort(typed((R) => R.total.desc()));
// @ts-expect-error -- that field is gone
months.summarize(typed((R) => ({ most: max(R.total) })));
expectTypeOf(
  orders
    .summarize({ city: typed((R) => R.city), n: count(), total: sum(typed((R) => R.total)) })
    .collect(),
).toEqualTypeOf<{ city: string; n: number; total: number }[]>();

// After map.
const mapped = months.map(
  typed((R) => record({ month: R.month, each: round(R.revenue.div(R.n), 2) })),
);
expectTypeOf(mapped.collect()).toEqualTypeOf<{ month: string | undefined; each: number }[]>();
// @ts-expect-error -- that field is gone
mapped.filter(typed((R) => R.revenue.gt(1)));

// After unnest, whichever way its path is given.
type OrderLine = { id: number; city: string; at: Date; total: number; lines: Line };
expectTypeOf(orders.unnest('lines').collect()).toEqualTypeOf<OrderLine[]>();
expectTypeOf(orders.unnest(O.lines).collect()).toEqualTypeOf<OrderLine[]>();
const lines = orders.unnest(typed((R) => R.lines));
expectTypeOf(lines.collect()).toEqualTypeOf<OrderLine[]>();
expectTypeOf(orders.unnest('lines', { keepEmpty: true }).first()!.lines).toEqualTypeOf<
  Line | undefined
>();
expectTypeOf(lines.map(typed((R) => R.lines.price)).collect()).toEqualTypeOf<number[]>();
// @ts-expect-error -- it is one line now
lines.map(typed((R) => R.lines.length.gt(1)));
// @ts-expect-error -- no list
orders.unnest('city');
// @ts-expect-error -- no list
orders.unnest(O.city);
orders.unnest(F['lines']).map(F['lines']);

declare const posts: Sequence<{
  tags: string[];
  notes: string[];
  meta: { sizes?: number[] | null } | null;
}>;
expectTypeOf(posts.unnest('meta.sizes').first()!.meta).toEqualTypeOf<{ sizes: number }>();
expectTypeOf(posts.unnest('meta.sizes', { keepEmpty: true }).first()!.meta).toEqualTypeOf<{
  sizes: number | undefined;
} | null>();
expectTypeOf(posts.unnest('tags').first()!.notes).toEqualTypeOf<string[]>();
// Two lists have that type, and an expression's type does not say which was read.
expectTypeOf(posts.unnest(typed((R) => R.tags)).first()!.tags).toEqualTypeOf<string | string[]>();

// After annotate.
const ranked = months.annotate(
  typed((R) => ({
    place: rank(),
    soFar: running(sum(R.revenue)),
    before: previous(R.n),
    n: list(R.n),
  })),
  { by: typed((R) => R.month), order: [typed((R) => R.revenue.desc()), typed((R) => R.n)] },
);
expectTypeOf(ranked.collect()).toEqualTypeOf<
  {
    month: string | undefined;
    revenue: number;
    place: number;
    soFar: number;
    before: number | undefined;
    n: number[];
  }[]
>();
const numbered = orders.annotate(
  { place: rowNumber() },
  typed((R) => ({ by: [R.city], order: R.total.desc() })),
);
numbered.filter(typed((R) => R.place.lte(3)));
// @ts-expect-error -- no such field
orders.annotate({ place: rowNumber() }, { by: typed((R) => R.month) });
orders.annotate({ town: O.city });
// @ts-expect-error -- a value for each row
orders.summarize({ place: rank() });
// @ts-expect-error -- for other rows
months.annotate({ soFar: running(sum(O.total)) });

// After a join.
declare const cities: { name: string; country: string }[];
const joined = orders.leftJoin(
  cities,
  typed((R) => R.city),
  typed((R) => R.name),
);
expectTypeOf(joined.map(typed((R) => tuple(R[0].total, R[1].country))).collect()).toEqualTypeOf<
  [number, string | undefined][]
>();
// @ts-expect-error -- a pair has no such field
joined.filter(typed((R) => R.city.eq('a')));
orders.join(
  cities,
  O.city,
  // @ts-expect-error -- that field is the other side's
  typed((R) => R.city),
);

// The new expressions.
declare const money: { cents: bigint; price: Decimal | null; name: string }[];
expectTypeOf(money.map(typed((R) => tuple(round(R.cents, -2), round(R.price, 2))))).toEqualTypeOf<
  [bigint, Decimal | undefined][]
>();
expectTypeOf(rows.map(startOf(O.at, 'hour'))).toEqualTypeOf<(Date | undefined)[]>();
expectTypeOf(rows.map(rollup(O.lines, sum(SField<Line>().price)))).toEqualTypeOf<number[]>();
expectTypeOf(rows.map(typed((R) => rollup(R.lines, list(typed((L) => L.product)))))).toEqualTypeOf<
  string[][]
>();
rows.map(
  rollup(
    O.lines,
    sum((line) => line.price),
  ),
);
// @ts-expect-error -- text
money.map(typed((R) => round(R.name)));
// @ts-expect-error -- no such unit
startOf(O.at, 'months');
// @ts-expect-error -- inside, the root is a line
rollup(O.lines, sum(O.total));
// @ts-expect-error -- no list
rollup(O.total, count());

// The same chain, async and in SQL.
const table = postgres().table('orders', {
  id: 'int',
  city: 'text',
  lines: [{ product: 'text', price: 'number' }],
});
const query = table
  .unnest(typed((R) => R.lines))
  .summarize(typed((R) => ({ city: R.city, product: R.lines.product, sold: sum(R.lines.price) })))
  .annotate(
    { place: rank() },
    typed((R) => ({ by: R.city, order: R.sold.desc() })),
  )
  .filter(typed((R) => R.place.lte(3)))
  .map(typed((R) => record({ city: R.city, sold: R.sold })));
expectTypeOf(query.collect()).toEqualTypeOf<Promise<{ city: string; sold: number }[]>>();
// @ts-expect-error -- that field is gone
query.sort(typed((R) => R.place));

const stream = AsyncSequence(rows)
  .unnest('lines')
  .summarize(typed((R) => ({ city: R.city, sold: sum(R.lines.price) })))
  .annotate(typed((R) => ({ all: sum(R.sold) })));
expectTypeOf(stream.collect()).toEqualTypeOf<
  Promise<{ city: string; sold: number; all: number }[]>
>();

// Ten steps over a large type.
declare const issues: components['schemas']['issue'][];
const report = Sequence(issues)
  .filter(typed((R) => R.state.eq('open').and(R.comments.gt(1))))
  .unnest('assignees')
  .annotate(
    typed((R) => ({ most: max(R.comments) })),
    { by: typed((R) => R.assignees.login) },
  )
  .filter(typed((R) => R.comments.lt(R.most)))
  .map(
    typed((R) =>
      record({
        who: R.assignees.login,
        month: startOf(R.created_at, 'month'),
        labels: rollup(R.labels, count()),
      }),
    ),
  )
  .summarize(typed((R) => ({ who: R.who, month: R.month, n: count(), labels: sum(R.labels) })))
  .annotate(
    typed((R) => ({ place: rank(), soFar: running(sum(R.n)) })),
    typed((R) => ({ by: R.who, order: R.month })),
  )
  .sort(typed((R) => by(R.who, R.place)))
  .take(10)
  .map(typed((R) => record({ who: R.who, each: round(R.labels.div(R.soFar), 1) })));
expectTypeOf(report.collect()).toEqualTypeOf<{ who: string; each: number }[]>();

// A result that is an object keeps its fields for the next step.
lines.summarize(typed((R) => ({ all: list(R.lines) }))).map(typed((R) => R.all[0].price.add(1)));

// Code that is generic in its rows still compiles.
export function generic<Row extends { id: number }, Key>(
  all: Row[],
  keyOf: (row: Row) => Key,
): (Key | undefined)[] {
  const sorted = sortBy(all, keyOf, (row) => row.id);
  const pairs = Sequence(sorted)
    .join(all, keyOf, keyOf)
    .join(
      all,
      ([row]) => row.id,
      (row) => row.id,
    );
  const ids: number[] = pairs
    .summarize({ n: count() })
    .map((row) => row.n)
    .collect();
  return Sequence(ids)
    .join(
      all,
      (id) => id,
      (row) => row.id,
    )
    .map(([, row]) => keyOf(row))
    .collect();
}
