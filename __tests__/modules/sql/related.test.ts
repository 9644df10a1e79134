import { asNumber, F, lit, outer, record, tuple } from 'anyfield';
import { parseColumns, parseFilter, parseSort } from 'anyfield/filter';
import { count, list, rollup, Sequence, sum } from 'anyfield/sequence';
import { postgres, sqlite, TranslationError } from 'anyfield/sql';
import { parse } from 'anyfield/text';
import { useEngines } from '../../support/engines';
import { customerRows, loadShop, orderRows, SHOP } from '../../support/shop';

const [ada, bo, cy] = customerRows;

describe.each(useEngines().map((engine) => [engine.name, engine]))('on %s', (_name, engine) => {
  let customers, orders;
  beforeAll(async () => void ({ customers, orders } = await loadShop(engine)));
  const each = (table, value) => table.sort(F.id).map(value).collect();

  test('a row holds its columns alone, and a shape has no relations', async () => {
    expect(await each(orders, F)).toStrictEqual(orderRows);
    expect(orders.shape).toEqual(SHOP.orders.columns);
  });

  test.each([
    [F.customer, [ada, bo, ada, undefined, undefined]],
    [F.customer.state, [null, 'NY', null, undefined, undefined]],
    [F.customer.get('state', '?'), [null, 'NY', null, '?', '?']],
    [F.customer.agent.agent.country, [undefined, 'AT', undefined, undefined, undefined]],
    [F.customer.orders.length, [2, 1, 2, undefined, undefined]],
    [rollup(F.customer.orders, count()), [2, 1, 2, 0, 0]],
    [
      F.customer.orders.map(F.total),
      [[50, 0.1 + 0.2], [200.5], [50, 0.1 + 0.2], undefined, undefined],
    ],
    [F.customer.orders.every(F.id), [true, true, true, undefined, undefined]],
    [F.customer.orders.at(-1).customer.agent.id, [3, 1, 3, undefined, undefined]],
  ])('%s tells null from absent', async (value, expected) => {
    expect(await each(orders, value)).toStrictEqual(expected);
    const handedOn = orders
      .map(record({ id: F.id, value }))
      .sort(F.id)
      .take(9)
      .filter(F.id);
    expect(await handedOn.map(F.value).collect()).toStrictEqual(expected);
  });

  test('two totals over different relations are both right', async () => {
    const totals = {
      total: sum(rollup(F.orders, sum(F.total))),
      stars: sum(rollup(F.notes, sum(F.stars))),
    };
    expect(
      await customers
        .summarize({ country: F.country, ...totals })
        .sort(F.country)
        .collect(),
    ).toEqual([
      { country: 'AT', total: 50.3, stars: 6 },
      { country: 'US', total: 200.5, stars: 2 },
    ]);
  });

  test('a related row can be the key of a group, and keeps its relations', async () => {
    const groups = orders.summarize({ buyer: F.customer, n: count() }).sort(F.buyer.id);
    expect(
      await groups.map(tuple(F.buyer, F.n, F.buyer.agent.id, F.buyer.orders.length)).collect(),
    ).toEqual([
      [ada, 2, 3, 2],
      [bo, 1, 1, 1],
      [undefined, 2, undefined, undefined],
    ]);
  });

  test('unnest puts an item in the place of its list, also below a one', async () => {
    expect(
      await customers.sort(F.id).unnest('orders', { keepEmpty: true }).drop(2).collect(),
    ).toStrictEqual([
      { ...bo, orders: orderRows[1] },
      { ...cy, orders: undefined },
    ]);
    expect(await orders.filter(F.id.gt(2)).sort(F.id).unnest(F.customer.orders).collect()).toEqual(
      [0, 2].map((i) => ({ ...orderRows[2], customer: { ...ada, orders: orderRows[i] } })),
    );
  });

  test('a relation goes by the stored column, though a step has put another value under its name', async () => {
    const marked = orders.annotate({ customerId: count() });
    expect(await each(marked, tuple(F.customerId, F.customer.id))).toEqual(
      [1, 2, 1, undefined, undefined].map((id) => [5, id]),
    );
  });

  test('a list may be used inside itself', async () => {
    const larger = F.orders.apply(F.map(outer(F).filter(F.total.gt(outer(F.total))).length));
    expect(await each(customers, larger)).toEqual([[0, 1], [0], []]);
  });

  test("a step that can fail meets only the row's own items", async () => {
    const fails = asNumber(F.id.eq(2).ifElse('two', '1'));
    expect(await customers.filter(F.id.eq(1).and(F.orders.some(fails))).count()).toBe(1);
    await expect(customers.filter(F.orders.some(fails)).count()).rejects.toThrow('two');
  });

  test('the rows of a table with no key all count, but none has a place', async () => {
    const notes = customers.unnest(F.notes);
    const byCountry = notes.summarize({ country: F.country, n: count() }).sort(F.n);
    expect(await byCountry.map(F.n).collect()).toEqual([1, 3]);
    for (const stars of [F.notes.map(F.stars), rollup(F.notes, list(F.stars))])
      expect(await each(customers, stars)).toEqual([[2, 2, 2], [2], []]);
    for (const ask of [() => each(customers, F.notes[0]), () => notes.page({ size: 2 })])
      await expect(ask()).rejects.toThrow("that of its table's key. Declare one");
  });

  test('an item of more than a hundred cells is fetched whole', async () => {
    const numbers = Array.from({ length: 250 }, (_, n) => n);
    const [, wide] = await each(customers, F.orders.map(tuple(...numbers.map((n) => F.id.add(n)))));
    expect(wide).toEqual([numbers.map((n) => n + 2)]);
  });

  describe('untrusted input', () => {
    const shape = { id: 'int', customer: { country: 'text', orders: [{ total: 'number' }] } };

    test('follows the relations that its shape opens', async () => {
      const found = orders
        .filter(parseFilter('customer.country = "AT" or customer.orders.sum(total) > 100', shape))
        .sort(parseSort('customer.orders.count(), -id', shape));
      expect(await found.map(F.id).collect()).toEqual([2, 3, 1]);
    });

    test.each([
      () => parseColumns('customer', shape).customer,
      () => parse('F.customer', { shape }),
      () => parse('F.customer.apply(F)', { shape }),
    ])('gets only their open columns (%#)', async (load) => {
      const [, second, , fourth] = await each(orders, load());
      expect([second, fourth]).toStrictEqual([
        { country: 'US', orders: [{ total: 200.5 }] },
        undefined,
      ]);
    });

    test.each([
      () => parseFilter('customer.agent.secret = "c"', { customer: 'any' }),
      () => parse('F.customer.agent.secret', { shape: { customer: 'any' } }),
      () => parse('F.customer.agent.secret', { fields: ['customer'] }),
      () => parse('F.customer.get(lit("age").add("nt")).secret', { fields: ['customer'] }),
      () => parse('F.customer.apply(F.orders.length)', { fields: ['customer'] }),
      () => parse('F.customer.orders.some(F.customer.secret)', { fields: ['customer.orders'] }),
    ])('follows no others, even below an open field (%#)', (load) => {
      expect(() => orders.map(load()).toSQL()).toThrow('a relation that the text may not');
    });

    test('may follow one that its fields spell out', async () => {
      const loaded = parse('F.customer.agent.id', { fields: ['customer.agent.id'] });
      expect(await orders.sum(loaded)).toBe(7);
    });

    test('gets no list where its shape has an object', () => {
      const loaded = parse('F.orders', { shape: { orders: { id: 'int' } } });
      expect(() => customers.map(loaded).toSQL()).toThrow(TranslationError);
    });
  });
});

describe.each([postgres, sqlite])('the SQL of %p', (dialect) => {
  const { customers, orders } = dialect().tables(SHOP);

  test('joins a one once, however often it is read', () => {
    const query = orders
      .filter(F.customer.id.gt(1))
      .sort(F.customer.agentId)
      .take(3)
      .map(F.customer);
    expect(query.toSQL().text.match(/JOIN.*?(?= WHERE)|JOIN/g)).toEqual([
      'JOIN "customers" AS customer1 ON customer1."id" = "order"."customer_id"',
    ]);
  });

  test('asks for a many with EXISTS', () => {
    expect(customers.filter(F.orders.some(F).not()).map(F.id).toSQL().text).toBe(
      'SELECT "customers"."id" AS "value" FROM "customers" WHERE NOT EXISTS (SELECT 1 FROM "order" AS orders1 WHERE orders1."customer_id" = "customers"."id")',
    );
  });

  test('has no alias that hides a table', () => {
    const tables = dialect().tables({ ...SHOP, orders: { ...SHOP.orders, name: 'Customer1' } });
    expect(tables.orders.map(F.customer.id).toSQL().text).toContain('AS customer2 ');
  });

  test.each([
    `F.orders${'.apply(tuple(F, F))'.repeat(6)}`,
    `F.orders.map(F.id${'.apply(F.mul(F))'.repeat(7)})${'.apply(tuple(F, F))'.repeat(5)}`,
    `F.orders${'.apply(F.filter(outer(F).length))'.repeat(25)}.length`,
    `F${'.agent'.repeat(70)}.id`,
    `F.orders.filter(F.id.eq(0).or(${Array(100).fill('F.id')})).map(record({ ${Array.from({ length: 200 }, (_, n) => `a${n}: F.id.neg()`)} }))[0]`,
    `F.orders.map(${`lit([${Array(9).fill(0)}]).slice().some(`.repeat(12)}F${')'.repeat(12)})`,
  ])('is refused where it would grow out of proportion to a text (%#)', (text) => {
    expect(() => customers.map(parse(text, { methods: ['map', 'filter'] })).toSQL()).toThrow(
      TranslationError,
    );
  });

  test.each([
    `F.orders${'.apply(tuple(F, F))'.repeat(2)}`,
    `F.orders.map(F.id${'.apply(F.mul(F))'.repeat(3)})`,
    `F.orders${'.apply(F.filter(outer(F).length))'.repeat(1)}.length`,
    `F${'.orders.at(0).customer'.repeat(25)}.id`,
    `F${'.agent'.repeat(20)}.id`,
  ])('stays in proportion to a shorter text of the same form (%#)', (text) => {
    const { length } = customers.map(parse(text, { methods: ['map', 'filter'] })).toSQL().text;
    expect(length).toBeLessThan(12_000 + 250 * text.length);
  });

  test.each([
    'rollup(F.orders, sum(rollup(outer(F.orders), sum(rollup(outer(outer(F.orders)), sum(F.id))))))',
    'F.orders.some(F.customer.orders.some(outer(F.customer.orders).some(outer(F.customer.orders).some(F.id))))',
    'rollup(F.orders, sum(outer(rollup(F.orders, sum(outer(F.orders).apply(rollup(F, sum(F.id))))))))',
  ])('has no third loop over one list for a text (%#)', (text) => {
    expect(() => customers.map(parse(text)).toSQL()).toThrow('three nested loops');
  });

  test('has two loops for a text, and any number for an expression built in code', () => {
    const loaded = parse('F.orders.some(outer(F.orders).some(F.customer.orders.some(F.id)))');
    const built = F.orders.some(outer(F.orders).some(outer(outer(F.orders)).some(F.id)));
    for (const test of [loaded, built])
      expect(customers.condition(test).text.match(/EXISTS/g)).toHaveLength(3);
  });

  test('lets a short text read an item of a wide table', () => {
    const wide = Object.fromEntries(
      Array.from({ length: 100 }, (_, n) => [`time${n}`, 'timestamp']),
    );
    const columns = { ...SHOP.orders.columns, ...wide };
    const tables = dialect().tables({ ...SHOP, orders: { ...SHOP.orders, columns } });
    const passes = parseFilter('orders[-1].total > 5', { orders: [columns] });
    expect(tables.customers.condition(passes).text.length).toBeLessThan(500);
  });

  test('a refusal says that related rows have to be fetched for memory', () => {
    const advice = 'use AsyncSequence(query). Fetch the related rows';
    expect(() => orders.map(F.customer.country.padEnd(5)).toSQL()).toThrow(advice);
    expect(() => orders.condition(F.customer.country.padEnd(5))).toThrow(advice);
    expect(() => orders.groupBy(F.customer.country)).toThrow(advice);
    expect(() => dialect().table('t', { a: 'int' }).cache()).toThrow(/AsyncSequence\(query\)\.$/);
  });

  test('a misspelt relation is refused with the names that there are', () => {
    expect(() => orders.map(F.costumer.id).toSQL()).toThrow('id, customerId, total, customer.');
    expect(() => customers.map(F.orders.total).toSQL()).toThrow('Use .some(), .map() or rollup()');
    expect(() => customers.map(lit([1]).filter(F)).toSQL()).toThrow(TranslationError);
  });

  test('every step of a sequence is there, or says what to write', () => {
    const steps = Object.getOwnPropertyNames(
      Object.getPrototypeOf(Object.getPrototypeOf(Sequence([]))),
    );
    expect(steps).toContain('countBy');
    expect(steps.filter((name) => !(name in orders))).toEqual([]);
    expect(() => orders.join(customers)).toThrow(TranslationError);
    expect(() => orders.join(customers)).toThrow('Declare relations with tables()');
  });
});

const withCustomer = (customer) => ({
  ...SHOP,
  orders: { ...SHOP.orders, relations: { customer } },
});
const on = { customerId: 'id' };

test.each([
  [
    { one: 'clients', on },
    'a declared table (one of customers, orders, notes), but got the string "clients"',
  ],
  [{ one: 'constructor', on }, 'a declared table'],
  [{ on }, 'either one or many'],
  [{ one: 'customers', many: 'customers', on }, 'either one or many'],
  [{ one: 'customers' }, "this table's columns and the other's"],
  [{ one: 'customers', on: {} }, "this table's columns and the other's"],
  [{ one: 'customers', on, via: 'x' }, 'one of the options one, many, on'],
  [
    { one: 'customers', on: { customer_id: 'id' } },
    'a column of orders (one of id, customerId, total)',
  ],
  [{ one: 'customers', on: { customerId: 'ID' } }, 'a column of customers'],
  [{ one: 'customers', on: { customerId: 'agentId' } }, 'the whole key of customers, which is id'],
  [
    { many: 'customers', on: { customerId: 'country' } },
    'which is int, with country, which is text',
  ],
  [{ one: 'notes', on: { customerId: 'customerId' } }, 'needs notes to have a key'],
  ['customers', 'needs an object'],
])('the relation %j is an error at once', (relation, message) => {
  const declare = () => sqlite().tables(withCustomer(relation));
  expect(declare).toThrow(message);
  expect(declare).toThrow(/^tables\(\): orders: the relation customer\b/);
});

test.each([
  [
    { relations: { total: { one: 'customers', on } } },
    'the relation total has the name of a column',
  ],
  [{ names: { customer: 'c' } }, 'orders: names needs the names of declared columns'],
  [{ names: { id: '' } }, 'orders: names needs an object such as'],
  [{ columns: undefined }, 'orders needs an object of columns'],
  [{ keys: 'id' }, 'orders needs one of the options name, columns, key'],
])('the table %j is an error at once', (changes, message) => {
  expect(() => sqlite().tables({ ...SHOP, orders: { ...SHOP.orders, ...changes } })).toThrow(
    message,
  );
});
