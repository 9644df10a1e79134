import { F } from 'anyfield';
import { field, filters, model } from 'anyfield/model';
import { issuesOf } from '../../support/fields';

const Address = model({
  city: field.string({ required: true }),
  zip: field.string({ default: '0' }),
});
const User = model({
  name: field.string({ required: true, name: 'NAME' }),
  role: field.enum(['user', 'admin'], { default: 'user' }),
  age: field.nullInt({ filters: [filters.defaultValue(1)] }),
  home: field.model(Address),
  stops: field.array({ of: Address, default: [] }),
  legacy: field.null(),
});
const Patch = User.partial();

test.each([
  [{}, {}],
  [{ name: undefined, other: 1 }, {}],
  [{ age: '7' }, { age: 7 }],
  [
    { role: null, age: null, home: null, legacy: 1 },
    { role: null, age: null, home: null, legacy: null },
  ],
  [{ home: { zip: 1 } }, { home: { zip: '1' } }],
  [{ stops: [{ city: 'a' }] }, { stops: [{ city: 'a', zip: '0' }] }],
  [new URLSearchParams('age=&role=ADMIN'), { role: 'admin', age: null }],
])('%j gives just what was sent', (input, patch) => {
  expect(Patch.parse(input)).toStrictEqual(patch);
  expect(Patch.partial().parse(input)).toStrictEqual(patch);
});

test('what was sent is still checked, and the whole model is as it was', () => {
  expect(issuesOf(Patch, { name: null, age: 'x', home: { city: null }, stops: [{}] })).toEqual([
    'name: is required',
    'age: "x" is not a number',
    'home.city: is required',
    'stops.0.city: is required',
  ]);
  expect(User.parse({ name: 'a' })).toMatchObject({ role: 'user', age: 1 });
});

test('emit leaves absent keys out', () => {
  expect(Patch.emit(Patch.parse({ name: 'a', age: null, home: {} }), String)).toStrictEqual({
    NAME: 'a',
    age: 'null',
    home: {},
  });
});

test('a scan needs no column, and takes an absent one as not sent', () => {
  expect([...Patch.scan([['Age'], ['7'], ['NULL']], { header: true })]).toStrictEqual([
    { age: 7 },
    { age: null },
  ]);
});

describe.each([
  ['expressions', F.a.mul(F.b), F.total.add(1), F.home.city.toUpperCase()],
  [
    'functions',
    ({ a, b }) => a * b,
    (record) => record.total + 1,
    (record) => record.home.city.toUpperCase(),
  ],
  [
    'async functions',
    async (record) => (await 0, record.a * record.b),
    async ({ total }) => total + 1,
    async ({ home }) => home.city.toUpperCase(),
  ],
])('a field computed by %s', (_name, product, next, city) => {
  const onWarning = jest.fn();
  const Order = model(
    {
      a: field.int({ default: 1 }),
      b: field.int(),
      home: field.model(Address),
      total: field.int({ computed: product, required: true, fallback: 0 }),
      next: field.int({ computed: next }),
      city: field.string({ computed: city }),
      copied: field({ copy: 'home' }),
    },
    { onWarning },
  ).partial();

  test.each([
    [{ b: 2, total: 5 }, ['b']],
    [{ a: 3, b: 2 }, ['a', 'b', 'total', 'next']],
    [{ home: { zip: '1' } }, ['home']],
    [{ home: { zip: '1', city: 'a' } }, ['home', 'city', 'copied']],
  ])('appears for %j only if all that it reads was sent', async (input, keys) => {
    const patch = await Order.parseAsync(input);
    expect(Object.keys(patch)).toEqual(keys);
    expect(patch.next ?? 7).toBe(7);
    expect(onWarning).not.toHaveBeenCalled();
  });
});

test('a function that reads the whole record needs all of it, and one that reads nothing needs none', () => {
  const fields = {
    a: field(),
    b: field(),
    text: field({ computed: (record) => Object.values(record).join() }),
    stamp: field({ computed: () => 'now' }),
  };
  const Row = model(fields).partial();
  expect([Row.parse({ a: 1 }), Row.parse({ a: 1, b: 2 })]).toStrictEqual([
    { a: 1, stamp: 'now' },
    { a: 1, b: 2, text: '1,2', stamp: 'now' },
  ]);
});

test.each([
  [F.first.add(F.last), { first: 'a' }, { first: 'a', last: 'b' }, 'ab'],
  [(row) => row.first + row.last, { first: 'a' }, { first: 'a', last: 'b' }, 'ab'],
  [F.user.login, { user: {} }, { user: null }, null],
  [F.mobile.orElse(F.phone).orElse('none'), {}, { phone: '1' }, '1'],
])('from: %s', (from, tooLittle, enough, v) => {
  const Row = model({ v: field({ from }) }).partial();
  expect([Row.parse(tooLittle), Row.parse(enough)]).toStrictEqual([{}, { v }]);
});

test('externalApi makes no call for a placeholder that was not sent', async () => {
  const fetch = jest.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('unexpected'));
  const Row = model({
    id: field(),
    v: field({ externalApi: { url: 'http://127.0.0.1/{id}' } }),
  }).partial();
  expect([await Row.parseAsync({}), fetch.mock.calls]).toEqual([{}, []]);
  fetch.mockRestore();
});
