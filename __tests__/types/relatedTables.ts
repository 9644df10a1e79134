import { F, record, SField, typed } from 'anyfield';
import { parseFilter } from 'anyfield/filter';
import { count, rank, rollup, sum } from 'anyfield/sequence';
import { postgres, type Query, sqlite, type Table } from 'anyfield/sql';
import { Decimal } from 'decimal.js';
import { expectTypeOf } from 'expect-type';

const db = postgres(undefined, { decimal: Decimal });
const { customers, orders } = db.tables({
  customers: {
    columns: { id: 'int', country: 'text', agentId: 'int?' },
    key: 'id',
    relations: {
      agent: { one: 'customers', on: { agentId: 'id' } },
      orders: { many: 'orders', on: { id: 'customerId' } },
    },
  },
  orders: {
    name: ['shop', 'order'],
    columns: { id: 'int', customerId: 'int', total: 'decimal', at: 'timestamp' },
    key: 'id',
    names: { customerId: 'customer_id' },
    relations: { customer: { one: 'customers', on: { customerId: 'id' } } },
  },
});
type Customer = { id: number; country: string; agentId: number | null };
type Order = { id: number; customerId: number; total: Decimal; at: Date };

expectTypeOf(
  orders.filter(typed((R) => R.customer.country.eq('AT'))).collect(),
).resolves.toEqualTypeOf<Order[]>();
expectTypeOf(
  customers
    .sort(typed((R) => R.orders.length.desc()))
    .distinct(F.country)
    .first(),
).resolves.toEqualTypeOf<Customer | undefined>();
expectTypeOf(
  orders.page({ size: 5, after: new URLSearchParams().get('after') }),
).resolves.toEqualTypeOf<{
  readonly rows: Order[];
  readonly next: string | undefined;
}>();

// Through cycles, and optional from the first `one` on.
expectTypeOf(
  orders.map(typed((R) => R.customer.agent.agent.orders.at(0).customer.country)).collect(),
).resolves.toEqualTypeOf<(string | undefined)[]>();
expectTypeOf(customers.map(typed((R) => R.orders.length)).collect()).resolves.toEqualTypeOf<
  number[]
>();
expectTypeOf(
  customers.map(typed((R) => rollup(R.orders, sum(typed((O) => O.total))))).first(),
).resolves.toEqualTypeOf<Decimal | 0 | undefined>();

// A fetched row holds its columns alone, but later steps still follow its relations.
const nested = customers.map(
  typed((R) =>
    record({ agent: R.agent, orders: R.orders, times: R.orders.map(typed((O) => O.at)) }),
  ),
);
expectTypeOf(nested.collect()).resolves.toEqualTypeOf<
  { agent: Customer | undefined; orders: Order[]; times: Date[] }[]
>();
expectTypeOf(nested.max(typed((R) => R.agent.agent.id))).resolves.toEqualTypeOf<
  number | undefined
>();
expectTypeOf(customers.unnest('orders').collect()).resolves.toEqualTypeOf<
  { id: number; country: string; agentId: number | null; orders: Order }[]
>();
expectTypeOf(
  orders
    .annotate({ place: rank() }, { order: F.total })
    .summarize(typed((R) => ({ country: R.customer.country, best: count(R.place.eq(1)) })))
    .collect(),
).resolves.toEqualTypeOf<{ country: string | undefined; best: number }[]>();

// An expression for an API's nested response fits, and so does what takes a plain table.
orders.filter(SField<{ customer?: { country: string } }>().customer.country.eq('AT'));
orders.condition(parseFilter('customer.id = 1', { ...orders.shape, customer: customers.shape }), {
  alias: 'o',
});
export const asQuery: Query<Order> = orders.take(1);
export const asTable: Table<Order> = orders;

export async function described() {
  const tables = db.tables(await db.describe(['a', ['shop', 'b']]));
  expectTypeOf(await tables['a']!.map(F.b.c).first()).toBeAny();
  await tables['a']!.verify();
}

// @ts-expect-error -- no such field of a customer
orders.map(typed((R) => R.customer.contry));
// @ts-expect-error -- a list has no such field
customers.map(typed((R) => R.orders.total));
// @ts-expect-error -- no such field of an order
customers.filter(typed((R) => R.orders.some(typed((O) => O.country))));
// @ts-expect-error -- the customer may be absent
orders.filter(SField<{ customer: { country: string } }>().customer.country);
// @ts-expect-error -- a fetched row has no relations
void orders.first().then((order) => order?.customer);

const columns = { id: 'int', parentId: 'int?' } as const;
// @ts-expect-error -- no such table
sqlite().tables({ a: { columns, relations: { b: { one: 'b', on: { parentId: 'id' } } } } });
// @ts-expect-error -- no such column here
sqlite().tables({ a: { columns, relations: { b: { one: 'a', on: { parent: 'id' } } } } });
// @ts-expect-error -- no such column there
sqlite().tables({ a: { columns, relations: { b: { many: 'a', on: { id: 'parent' } } } } });
// @ts-expect-error -- no such column for a key
sqlite().tables({ a: { columns, key: 'ID' } });
// @ts-expect-error -- no such column to name
sqlite().table('a', columns, { names: { parent: 'parent_id' } });

const { sales } = db.tables({
  shops: { columns: { id: 'int', code: 'text', city: 'text' }, key: 'id', unique: ['code'] },
  sales: {
    columns: { shopId: 'int', code: 'text?' },
    relations: {
      shop: { one: 'shops', on: { shopId: 'id' }, required: true },
      byCode: { one: 'shops', on: { code: 'code' } },
    },
  },
});
expectTypeOf(sales.map(typed((R) => R.shop.city)).collect()).resolves.toEqualTypeOf<string[]>();
expectTypeOf(sales.map(typed((R) => R.byCode.city)).collect()).resolves.toEqualTypeOf<
  (string | undefined)[]
>();
// @ts-expect-error The table has no such column.
db.tables({ shops: { columns: { id: 'int' }, unique: ['code'] } });
