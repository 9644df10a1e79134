import { F } from 'anyfield';
import { field, model } from 'anyfield/model';
import { arriving, counting, drain } from '../../support/data';

const Order = model({
  id: field.int({ from: 'Order ID', key: true, unique: true, required: true }),
  café: field.string(),
  count: field.int({ default: 1 }),
});
const HEADER = ['Order ID', 'café', 'count'];
const withHeader = (rows, options) => [...Order.scan(rows, { header: true, ...options })];

test('is lazy, and closes its source after a bad row', () => {
  const source = counting((n) => ({ 'Order ID': n < 2 ? n : 'x' }));
  const records = Order.scan(source);
  expect([records.next().value.id, source.pulls]).toEqual([0, 1]);
  expect(() => [...records]).toThrow('Row 3 (id "x"): id: "x" is not a number');
  expect(source.closed).toBe(true);
});

test.each([
  ['as declared', [HEADER, ['7', 'a', '2']]],
  [
    'in another order and case',
    [
      ['COUNT', 'extra', 'Café', 'order id'],
      ['2', '', 'a', '7'],
    ],
  ],
  [
    'decomposed, spaced and marked',
    [
      ['\uFEFF Order\u00a0 ID ', 'cafe\u0301', 'ｃｏｕｎｔ'],
      ['7', 'a', '2'],
    ],
  ],
  [
    'under a title, among blank rows',
    [['Orders'], [], ['count', '1'], HEADER, ['', ' ', null], ['7', 'a', '2', '']],
  ],
])('finds a header %s', (_name, rows) => {
  expect(withHeader(rows)).toEqual([{ id: 7, café: 'a', count: 2 }]);
});

test('a column with a default may be absent, and NULL is null', () => {
  expect(
    withHeader([
      ['Order ID', 'café'],
      ['7', 'NULL'],
    ]),
  ).toEqual([{ id: 7, café: null, count: 1 }]);
});

test.each([
  [
    [['Title'], ['Order ID', 'cafe'], ['7', 'a']],
    /^Row 2: the header lacks "café".*found are "Order ID", "cafe"$/,
  ],
  [[['Order ID;café'], ['7;a']], /lacks "Order ID", "café".*is the separator right/],
  [
    [
      [...HEADER, 'CAFÉ'],
      ['7', 'a', '2', 'b'],
    ],
    /has "café" more than once.*found are "Order ID", "café", "count", "CAFÉ"/,
  ],
])('a wrong header is one error, even with onError (%#)', (rows, message) => {
  const onError = jest.fn();
  expect(() => withHeader(rows, { onError })).toThrow(message);
  expect(onError).not.toHaveBeenCalled();
});

test('the search for a header ends on an endless source', () => {
  expect(() => withHeader(counting((n) => [n, n]))).toThrow('the header lacks');
  expect(withHeader([])).toEqual([]);
});

test('a model may tell t from T', () => {
  const Reading = model({ t: field.int(), T: field.int() });
  expect([
    ...Reading.scan(
      [
        ['T', 't'],
        ['1', '2'],
      ],
      { header: true },
    ),
  ]).toEqual([{ t: 2, T: 1 }]);
});

test("an expression's columns are matched and checked like any other", () => {
  const Person = model({
    name: field.string({ from: F.first.add(F.last) }),
    phone: field.string({ from: F.mobile.orElse(F.phone) }),
    raw: field.string({ from: (row) => row.FIRST + row[1] }),
  });
  const scan = (header) => [...Person.scan([header, ['a', 'b', '1']], { header: true })];
  expect(scan(['FIRST', 'Last', 'Phone'])).toEqual([{ name: 'ab', phone: '1', raw: 'ab' }]);
  expect(() => scan(['FIRST', 'Surname', 'Phone'])).toThrow('lacks "last"');
});

test.each([(rows) => rows, arriving])(
  'bad rows go whole to onError, by number (%#)',
  async (source) => {
    const rows = [
      ['Title'],
      HEADER,
      ['1', 'a', 'x'],
      [],
      ['1', 'b'],
      ['1.0', 'c'],
      ['2', 'd', '1', 'e'],
      HEADER,
    ];
    const rejected = [];
    const onError = (error, row, number) =>
      rejected.push([number, row === rows[number - 1], error.issues[0].message]);
    expect(await drain(Order.scan(source(rows), { header: true, onError }))).toEqual([
      { id: 1, café: 'b', count: 1 },
    ]);
    expect(rejected).toEqual([
      [3, true, '"x" is not a number'],
      [6, true, 'must be unique, but row 5 has 1 too'],
      [7, true, expect.stringContaining('has 4 cells under 3 headers')],
      [8, true, 'repeats the header'],
    ]);
  },
);

test('unique ignores null, and starts afresh in each scan', () => {
  const Row = model({ n: field.int({ unique: true }) });
  const rows = [{}, {}, { n: 1 }];
  expect([[...Row.scan(rows)].length, [...Row.scan(rows)].length]).toEqual([3, 3]);
});

test('an async check needs for await, and says so', async () => {
  const Row = model({ n: field.int({ validators: [async (n) => n > 0], fallback: 0 }) });
  const rows = [{ n: 1 }, { n: -1 }];
  expect(() => [...Row.scan(rows)]).toThrow('for await');
  expect(() => Row.parse(rows[0])).toThrow('parseAsync');
  expect(await drain(Row.scan(rows))).toEqual([{ n: 1 }, { n: 0 }]);
});

test('wrong arguments fail at once', () => {
  expect(() => Order.scan('a,b')).toThrow('scan() needs an array or iterable of rows');
  expect(() => Order.scan([], { headers: true })).toThrow('"headers"');
  expect(() => [...Order.scan([HEADER])]).toThrow('scan with header: true');
});
