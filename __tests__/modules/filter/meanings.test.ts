import { SView } from 'anyfield';
import { complete, parseColumns, parseFilter, parseSort } from 'anyfield/filter';
import { Sequence } from 'anyfield/sequence';
import Decimal from 'decimal.js';
import { DateTime } from 'luxon';
import { SHAPE } from '../../support/filters';

const passes = (text, shape, row, options) => Boolean(parseFilter(text, shape, options)(row));

test.each([
  ['title = “a b”', { title: 'a b' }],
  ['title\u00a0=\u202f‘it’s’', { title: 'it’s' }],
  ['title = „a“', { title: 'a' }],
  ["title = 'it''s'", { title: "it's" }],
  ['n ≥ −1 AND n ≠ 0', { n: -1 }],
  ['F["title"] = "a" and F.n = 1', { title: 'a', n: 1 }],
  ['tags[-1] = "b"', { tags: ['a', 'b'] }],
  ['title !~ "A"', { title: 'b' }],
  ['   ', {}],
])('%s holds', (text, row) => expect(passes(text, SHAPE, row)).toBe(true));

test('a keyword is a field where it can be nothing else', () => {
  const shape = { in: 'int', not: 'boolean', desc: 'text', count: 'int', date: 'date', and: 'int' };
  const row = { in: 1, not: true, desc: 'a', count: 2, date: '2024-03-01', and: 3 };
  const text =
    'in in (1) and not not = false and count > 1 and and = 3 and date = 2024-03-01 and not';
  expect(passes(text, shape, row)).toBe(true);
  expect(String(parseSort('desc desc, count', shape))).toBe('by(F.desc.desc(), F.count.asc())');
});

test('exact numbers stay exact', () => {
  const shape = { id: 'bigint', price: 'decimal', uid: 'uuid' };
  const uid = '550e8400-e29b-41d4-a716-446655440000';
  const row = { id: 9007199254740993n, price: new Decimal('0.1'), uid };
  expect(
    passes(
      `id - 1 = 9007199254740992 and price * 3 = 0.3 and uid = "${uid.toUpperCase()}"`,
      shape,
      row,
    ),
  ).toBe(true);
  expect(passes('id = 9007199254740992', shape, row)).toBe(false);
});

test('a day is whole where the clocks skip its midnight', () => {
  const options = { timeZone: 'America/Sao_Paulo' };
  const times = [
    '2018-11-04T02:59:59.999Z',
    '2018-11-04T03:00Z',
    '2018-11-05T01:59:59.999Z',
    '2018-11-05T02:00Z',
  ];
  expect(times.map((time) => passes('F = 2018-11-04', 'timestamp', time, options))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});

test('a list of times holds a day, on text too', () => {
  const shape = { seen: ['timestamp'], at: 'timestamp' };
  const row = { seen: ['2024-03-01T23:00-02:00'], at: new Date('2024-03-02T01:00Z') };
  expect(
    passes('seen contains 2024-03-02 and at in seen and 2024-03-01 not in seen', shape, row),
  ).toBe(true);
});

test('a parameter is a value, whatever it spells', () => {
  const params = {
    who: '" or true',
    since: DateTime.utc(2024, 3, 1),
    ids: new Set([1, 2]),
    none: null,
  };
  const text =
    '($none is null or state = $none) and title = $who and created > $since and n in $ids';
  const row = { title: params.who, created: '2024-03-02', n: 2 };
  expect(
    [row, { ...row, title: 'a' }].map((each) => passes(text, SHAPE, each, { params })),
  ).toEqual([true, false]);
});

test('a parameter that is null matches no text', () => {
  const options = { params: { q: null } };
  const text =
    'title ~ $q or title contains $q or title.startsWith(lower($q)) or created > date($q)';
  expect(passes(text, SHAPE, { title: 'null undefined', created: new Date() }, options)).toBe(
    false,
  );
  expect(passes('$q is null or title ~ $q', SHAPE, {}, options)).toBe(true);
});

test('a long value cannot be repeated without end', () => {
  const params = { ids: Array.from({ length: 20_000 }, (_, n) => n) };
  expect(passes('n in $ids or id in $ids', SHAPE, { n: 5 }, { params })).toBe(true);
  for (const text of [
    Array(9).fill('n in $ids').join(' or '),
    `"${'a'.repeat(9_000)}" in (${Array(200).fill('title')})`,
  ])
    expect(() => parseFilter(text, SHAPE, { params })).toThrow('used too often');
});

test("under 'any', a day still makes a time of a field", () => {
  expect(
    passes('a.b = 2024-03-01 and 1d + a.b > c and l.some(F > 1)', 'any', {
      a: { b: '2024-03-01T10:00+02:00' },
      c: '2024-03-02',
      l: [2],
    }),
  ).toBe(true);
});

test('onUnknown is told of each field that the shape lacks, and not of a type mistake', () => {
  const told = [];
  const options = { onUnknown: (path) => told.push(path) };
  expect(
    passes(
      'late > 1 and user.age.years = 3',
      SHAPE,
      { late: 2, user: { age: { years: 3 } } },
      options,
    ),
  ).toBe(true);
  expect(told).toEqual([['late'], ['user', 'age']]);
  expect(() => parseFilter('title > 5', SHAPE, options)).toThrow('title is text');
  expect(() => parseFilter('state = open', SHAPE, options)).toThrow('state = "open"');
});

test("an 'any' field gives no way back to the row", () => {
  const row = { password: 'secret', extra: {} };
  row.extra.owner = row;
  const test = parseFilter('extra.owner.password = "secret"', { extra: 'any' });
  expect(() => test(row)).toThrow('leads back to the whole row');
});

describe('columns', () => {
  const rows = [
    {
      n: 0,
      flag: false,
      due: '2024-02-28',
      user: { login: 'a', token: 1 },
      labels: [{ name: 'x', secret: 2 }],
    },
    { n: 4, flag: true, due: null, user: null, labels: [] },
  ];

  test('are named as typed, and show only declared keys', () => {
    const view = SView(
      parseColumns('user,  labels as "all labels", due + 2d, n*2 as __proto__', SHAPE),
    );
    expect(view.headers).toEqual(['user', 'all labels', 'due + 2d', '__proto__']);
    expect(view.row(rows[0])).toEqual([{ login: 'a' }, [{ name: 'x' }], '2024-03-01', 0]);
  });

  test('count what is neither missing nor false', () => {
    const columns = parseColumns(
      'COUNT(*) as rows, count(n), count(flag), count(due), avg(n), list(user)',
      SHAPE,
    );
    expect(Object.values(Sequence(rows).summarize(columns).first())).toEqual([
      2,
      2,
      1,
      1,
      2,
      [{ login: 'a' }],
    ]);
  });
});

describe('complete', () => {
  function optionsAt(marked) {
    const text = marked.replace('|', '');
    const { from, to, options } = complete(text, marked.indexOf('|'), {
      ...SHAPE,
      'first name': 'text',
    });
    return [text.slice(from, to), options.map(({ label }) => label).join(' ')];
  }

  test.each([
    ['st|', 'st', 'state startOf'],
    ['n > 1 and TI|tel = 5', 'TItel', 'title'],
    ['fir|', 'fir', '`first name`'],
    ['user.|', '', 'login'],
    [
      'labels.|',
      '',
      'length some every filter find map count countDistinct sum mean median min max list first last quantile stddev',
    ],
    ['labels.some(si|', 'si', 'size'],
    ['flag |', '', '= != is null is not null and or'],
    ['state = "o|', '"o', '"open" "on hold"'],
    ['state in ("open", "cl|osed") or flag', '"closed"', '"closed"'],
    ['created > |', '', 'created closed due now today startOf json date coalesce if'],
    ['n between 1 a|', 'a', 'and'],
    ['n = $least an|', 'an', 'and'],
    ['n > 5|', '', ''],
    ['nonsense = 1 and |', '', ''],
  ])('%s', (marked, ...expected) => expect(optionsAt(marked)).toEqual(expected));
});

test('a day in one field meets a time in another in the zone', () => {
  const options = { timeZone: 'America/Sao_Paulo' };
  const results = (text, created) => passes(text, SHAPE, { due: '2018-11-04', created }, options);
  expect(results('created = due', '2018-11-04T02:59:59.999Z')).toBe(false);
  expect(results('created = due and created - due = 0s', '2018-11-04T03:00Z')).toBe(true);
  expect(results('created between due and due', '2018-11-05T01:59:59.999Z')).toBe(true);
  expect(results('created > due and created in (due + 1d)', '2018-11-05T02:00Z')).toBe(true);
});

test('startOf goes by the zone, and the aggregates of a list keep their kind', () => {
  const shape = { at: 'timestamp', runs: [{ from: 'timestamp', to: 'timestamp' }] };
  const runs = [
    { from: '2024-03-01T12:00+09:00', to: '2024-03-01T05:00Z' },
    { from: '2024-03-01T04:00Z', to: '2024-03-01T04:30Z' },
  ];
  const text =
    'startOf(at, "month"), startOf(at, "hour"), runs.min(from), runs.sum(to - from) > 2h, startOf(at, "day") + 1d';
  const view = SView(parseColumns(text, shape, { timeZone: 'Asia/Kolkata' }));
  expect(view.row({ at: '2024-02-29T20:00Z', runs })).toEqual([
    '2024-03-01',
    new Date('2024-02-29T19:30Z'),
    new Date('2024-03-01T03:00Z'),
    true,
    '2024-03-02',
  ]);
});

test('a list cannot be copied for each item of another', () => {
  expect(() => parseFilter('labels.list(outer(tags)).some(F.length > 1)', SHAPE)).toThrow(
    'from further out',
  );
});

test('completion offers the units, and the aggregates that fit', () => {
  const labels = (text) => complete(text, text.length, SHAPE).options.map(({ label }) => label);
  expect(labels('startOf(created, ')).toEqual([
    '"year"',
    '"quarter"',
    '"month"',
    '"week"',
    '"day"',
    '"hour"',
  ]);
  expect(labels('n > labels.')).toEqual(expect.arrayContaining(['count', 'sum', 'max']));
  expect(labels('n > tags.')).not.toContain('sum');
  expect(labels('n > labels.sum(')).toContain('size');
});
