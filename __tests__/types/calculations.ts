import {
  type Calculation,
  ceil,
  datePart,
  entries,
  floor,
  parseDate,
  parseJSON,
  record,
  round,
  SField,
  tuple,
  typed,
} from 'anyfield';
import { omit, select } from 'anyfield/fields';
import {
  type Aggregate,
  AsyncSequence,
  count,
  first,
  max,
  mean,
  min,
  moving,
  previous,
  quantile,
  rank,
  rollup,
  Sequence,
  stddev,
  sum,
} from 'anyfield/sequence';
import { postgres } from 'anyfield/sql';
import type { Decimal } from 'decimal.js';
import { expectTypeOf } from 'expect-type';

interface Order {
  id: number;
  city: string;
  total: number;
  exact: Decimal;
  size: { width: number; height: number };
  lines: { price: number }[];
}
interface Customer {
  id: number;
  country: string;
}
declare const orders: Sequence<Order>;
declare const customers: Customer[];
const O = SField<Order>();
const C = SField<Customer>();
const L = SField<{ price: number }>();

expectTypeOf(
  orders
    .summarize({
      city: O.city,
      average: round(sum(O.total).div(count()), 2),
      label: O.city.add(count()),
      isBig: sum(O.total).gt(100),
      typical: mean(O.total).orElse(0),
      range: tuple(min(O.total), max(O.city)),
      nested: record({ n: count() }),
      start: first(O.city),
      high: quantile(O.exact, 0.9),
      spread: stddev(O.exact),
    })
    .collect(),
).toEqualTypeOf<
  {
    city: string;
    average: number;
    label: string;
    isBig: boolean;
    typical: number;
    range: [number | undefined, string | undefined];
    nested: { n: number };
    start: string | undefined;
    high: Decimal | undefined;
    spread: number | undefined;
  }[]
>();

expectTypeOf(
  orders
    .summarize({ city: O.city, revenue: sum(O.total) })
    .annotate(
      typed((R) => ({
        share: R.revenue.div(sum(R.revenue)),
        growth: R.revenue.sub(previous(R.revenue)),
        gross: R.revenue.mul(1.2),
        smooth: moving(sum(R.revenue), 3),
        behind: rank().sub(1).mul(R.revenue),
      })),
    )
    .annotate({ loud: (row) => row.city.toUpperCase() })
    .collect(),
).toEqualTypeOf<
  {
    city: string;
    revenue: number;
    share: number;
    growth: number | undefined;
    gross: number;
    smooth: number;
    behind: number;
    loud: string;
  }[]
>();

const share = O.total.div(sum(O.total));
expectTypeOf(share).toEqualTypeOf<Calculation<Order, number>>();
expectTypeOf(O.total.div(O.id)).toEqualTypeOf<SField<Order, number>>();
expectTypeOf(orders.map(rollup(O.lines, sum(L.price).div(count()))).first()).toEqualTypeOf<
  number | undefined
>();
export const stillAnAggregate: Aggregate<Order, number> = sum(O.total);
export const inGenericCode = <T extends number>(limit: T): SField<Order, boolean> =>
  O.total.gt(limit);

// @ts-expect-error -- an aggregate needs many rows
orders.filter(O.total.gt(mean(O.total)));
// @ts-expect-error -- an aggregate needs many rows
orders.map(round(O.total.div(O.total.sub(min(O.total)))));
// @ts-expect-error -- an aggregate needs many rows
orders.sort(sum(O.total).neg());
// @ts-expect-error -- text is not a number
O.total.div(max(O.city));
// @ts-expect-error -- text is not a number
sum(O.total).div(O.city);
// @ts-expect-error -- for other rows
Sequence(customers).summarize({ x: sum(O.total).div(count()) });

expectTypeOf(
  orders
    .map(tuple(floor(O.exact), ceil(O.total), datePart(O.city, 'year'), entries(O.size)))
    .first()!,
).toEqualTypeOf<[Decimal, number, number | undefined, { key: string; value: number }[]]>();
expectTypeOf(
  orders
    .map(
      tuple(
        parseDate(O.city, 'DD.MM.YYYY'),
        parseDate(O.city, 'YYYY-MM-DD HH:mm'),
        parseDate(O.id, 'seconds'),
        parseDate(O.city, '%d %B %Y'),
        parseDate(O.city, '[the] D MMM YYYY'),
      ),
    )
    .first()!,
).toEqualTypeOf<
  [string | undefined, Date | undefined, Date | undefined, string | undefined, string | undefined]
>();
expectTypeOf(orders.map(parseJSON<Order, { n: number }>(O.city).n).first()).toEqualTypeOf<
  number | undefined
>();
// @ts-expect-error -- no such unit
datePart(O.city, 'years');

const ids = orders.map(select(['id']));
const I = SField<{ id: number }>();
expectTypeOf(ids.join(customers, I.id, { as: 'customer' }).collect()).toEqualTypeOf<
  { id: number; customer: Customer }[]
>();
expectTypeOf(
  AsyncSequence(ids).leftJoin(customers, I.id, C.id, { as: 'customer' }).collect(),
).toEqualTypeOf<Promise<{ id: number; customer: Customer | undefined }[]>>();
// @ts-expect-error -- the keys never match
ids.join(customers, I.id, C.country, { as: 'customer' });

declare const months: Sequence<{ month: string; city: string; n: number; note: string }>;
expectTypeOf(
  months.fillGaps('month', { every: 'month', by: 'city', with: { n: 0 } }).collect(),
).toEqualTypeOf<{ month: string; city: string; n: number; note: string | undefined }[]>();
// @ts-expect-error -- no such column
months.fillGaps('moth', { every: 'month' });

expectTypeOf(months.map(omit(['note', 'n'])).collect()).toEqualTypeOf<
  { month: string; city: string }[]
>();
expectTypeOf(orders.countBy(O.city, O.id).collect()).toEqualTypeOf<
  [key: [string, number], count: number][]
>();

const table = postgres().table('t', { id: 'int', city: 'text' });
expectTypeOf(table.map(omit(['city'])).collect()).toEqualTypeOf<Promise<{ id: number }[]>>();
expectTypeOf(
  table.annotate(typed((R) => ({ share: R.id.div(sum(R.id)) }))).collect(),
).toEqualTypeOf<Promise<{ id: number; city: string; share: number }[]>>();
