// A small shop, with an orphan, an order of nobody's, and a customer who has bought nothing.
const CUSTOMERS = [
  { id: 1, country: 'AT', state: null, secret: 'a', agentId: 3 },
  { id: 2, country: 'US', state: 'NY', secret: 'b', agentId: 1 },
  { id: 3, country: 'AT', state: 'Tirol', secret: 'c', agentId: null },
];
const ORDERS = [
  { id: 1, customerId: 1, total: 50 },
  { id: 2, customerId: 2, total: 200.5 },
  { id: 3, customerId: 1, total: 0.1 + 0.2 },
  { id: 4, customerId: null, total: 7 },
  { id: 5, customerId: 99, total: 8 },
];
const NOTES = [1, 1, 1, 2].map((customerId) => ({ customerId, stars: 2 }));

export const SHOP = {
  customers: {
    columns: { id: 'int', country: 'text', state: 'text?', secret: 'text', agentId: 'int?' },
    key: 'id',
    relations: {
      agent: { one: 'customers', on: { agentId: 'id' } },
      orders: { many: 'orders', on: { id: 'customerId' } },
      notes: { many: 'notes', on: { id: 'customerId' } },
    },
  },
  orders: {
    name: 'order',
    columns: { id: 'int', customerId: 'int?', total: 'number' },
    key: 'id',
    names: { customerId: 'customer_id' },
    relations: { customer: { one: 'customers', on: { customerId: 'id' } } },
  },
  notes: { columns: { customerId: 'int', stars: 'int' } },
};

export const [customerRows, orderRows] = [CUSTOMERS, ORDERS];

export async function loadShop(engine) {
  await engine.load(SHOP.customers.columns, CUSTOMERS, { name: 'customers' });
  await engine.load(SHOP.notes.columns, NOTES, { name: 'notes' });
  await engine.load(
    { id: 'int', customer_id: 'int?', total: 'number' },
    ORDERS.map((order) => ({ ...order, customer_id: order.customerId })),
    { name: 'order' },
  );
  return engine.dialect(engine.run).tables(SHOP);
}
