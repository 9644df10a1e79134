import { F, SView } from 'anyfield';
import { parseColumns, ParseError, parseFilter, parseSort } from 'anyfield/filter';
import { Sequence } from 'anyfield/sequence';
import { check } from 'anyfield/shape';
import { parse, stringify } from 'anyfield/text';

const SHAPE = {
  id: 'int',
  file: 'text?',
  part: 'text?',
  price: 'number',
  at: 'timestamp',
  due: 'date',
  meta: 'text',
  user: { name: 'text', age: 'int' },
  tags: [{ key: 'text', value: 'text' }],
};
const ROWS = [
  {
    id: 1,
    file: 'a/v12.png',
    part: '$&',
    price: 1.5,
    at: '1995-12-31T23:30Z',
    due: '2024-03-31',
    meta: '{"n":2}',
    user: { name: 'ada', age: 36, password: 'x' },
    tags: [
      { key: 'Name', value: 'web', secret: 1 },
      { key: 'Env', value: 'test' },
    ],
  },
  {
    id: 2,
    file: null,
    part: null,
    price: 4.5,
    at: '1999-12-31T12:00Z',
    due: '2024-04-01',
    meta: '{}',
    user: { name: 'bo', age: 20 },
    tags: [],
  },
];
const OPTIONS = { regexps: true };
const idsOf = (text, options?) =>
  ROWS.filter(parseFilter(text, SHAPE, { ...OPTIONS, ...options })).map(F.id);

test.each([
  ['floor(price)', [1, 4]],
  ['price.ceil()', [2, 5]],
  ['price.round(0).abs()', [2, 5]],
  ['year(at) * 100 + at.month()', [199512, 199912]],
  ['quarter(due) * 10 + weekday(due)', [17, 21]],
  ['hour(at) * 60 + minute(at) + day(at)', [1441, 751]],
  ['date(id, "seconds")', [new Date(1000), new Date(2000)]],
  ['date(text(id) + ".02.2024", "D.MM.YYYY")', ['2024-02-01', '2024-02-02']],
  ['split(file, "/")[-1]', ['v12.png', undefined]],
  ['file.split("/").join("$&")', ['a$&v12.png', undefined]],
  ['replace(file, "/", "$&")', ['a$&v12.png', undefined]],
  ['replace("a/b", "/", part)', ['a$&b', undefined]],
  [
    'text(price) + " " + text(due + 1d) + " " + text(id = 1)',
    ['1.5 2024-04-01 true', '4.5 2024-04-02 false'],
  ],
  ['text(at)', ['1995-12-31T23:30:00.000Z', '1999-12-31T12:00:00.000Z']],
  ['file matches "png|jpg"', [true, false]],
  ['file not matches "^\\\\p{L}/"', [false, true]],
  ['extract(file, "v(\\\\d+)")', ['12', undefined]],
  ['extract(file, "v\\\\d+")', ['v12', undefined]],
  ['tags.find(key = "Name").value', ['web', undefined]],
  ['tags.filter(key != "Name").length', [1, 0]],
  ['tags.map(upper(key)).join(", ")', ['NAME, ENV', '']],
  ['tags.last(value)', ['test', undefined]],
  ['json(meta).n', [2, undefined]],
  [
    'entries(user).map(key)',
    [
      ['name', 'age'],
      ['name', 'age'],
    ],
  ],
])('%s', (text, expected) => {
  const { value } = parseColumns(`${text} as value`, SHAPE, OPTIONS);
  expect(ROWS.map(check(value, SHAPE))).toEqual(expected);
  expect(ROWS.map(parse(stringify(value), { ...OPTIONS, shape: SHAPE }))).toEqual(expected);
});

test.each([
  'tags.find(key = "Name")',
  'tags.filter(key = "Name")',
  'tags.map(F)',
  'tags.first(F)',
  'entries(user)',
  'entries(F)',
  '*',
])('%s shows only what the shape declares', (text) => {
  expect(JSON.stringify(SView(parseColumns(text, SHAPE)).toArray(ROWS))).not.toMatch(
    /secret|password/,
  );
});

test.each([
  ['at = 1995', [1]],
  ['at != 1995', [2]],
  ['at > 1995', [2]],
  ['at <= 1999', [1, 2]],
  ['1999 <= at', [2]],
  ['at between 1990 and 1999', [1, 2]],
  ['at in (1994, 1999)', [2]],
  ['due = 2024-03', [1]],
  ['due > 2024-03', [2]],
  ['2024-04 > due', [1]],
  ['due not between 2024-01 and 2024-03', [2]],
  ['due in (2024-02, 2024-04)', [2]],
])('the period in %s', (text, ids) => {
  expect(idsOf(text)).toEqual(ids);
});

test('a period and a part of a date are in the time zone', () => {
  expect(idsOf('at = 1996 and year(at) = 1996', { timeZone: 'Europe/Vienna' })).toEqual([1]);
});

test.each([
  ['price = 2024-03', 'is a month'],
  ['due > 2024-03 + 1d', 'is a month'],
  ['coalesce(due, 2024-03) = due', 'is a month'],
  ['file matches "("', 'not a valid pattern'],
  ['file matches part', 'a pattern between quotes'],
  ['join(tags, ",") = "a"', '.map()'],
  ['date(file, "HH:MM YYYY") = today()', 'The date format'],
  ['price > mean(price)', 'can only be in a column'],
])('%s is refused', (text, message) => {
  expect(() => idsOf(text)).toThrow(ParseError);
  expect(() => idsOf(text)).toThrow(message);
});

test.each(['file matches "a"', 'extract(file, "a") = "a"'])(
  '%s needs the option regexps',
  (text) => {
    expect(() => parseFilter(text, SHAPE)).toThrow('patterns are not allowed');
  },
);

test.each(['year', 'first', 'text', 'matches', 'distinct', 'rank', 'json'])(
  'a field may be named %s',
  (name) => {
    const shape = { [name]: 'int' };
    const rows = [{ [name]: 2 }, { [name]: 1 }];
    expect(rows.filter(parseFilter(`${name} = 1 or not ${name} > 0`, shape))).toEqual([rows[1]]);
    expect(rows.toSorted(parseSort(`${name} asc`, shape))).toEqual(rows.toReversed());
    expect(
      Sequence(rows)
        .summarize(parseColumns(`count(${name}) as n`, shape))
        .first(),
    ).toEqual({ n: 2 });
  },
);

test.each([
  `${'replace('.repeat(30)}file${', "a", "aaaaaaaa")'.repeat(30)}`,
  `file${'.split("").join("aaaa")'.repeat(30)}`,
  `file.split("")${'.map(F + F + F)'.repeat(30)}`,
])('the budget stops a filter that grows a value (%#)', (text) => {
  expect(() => idsOf(`${text}.length > 0`)).toThrow(/huge value|too much work/);
  const growing = parseColumns(`${text.replace('file', 'max(file)')} as x`, SHAPE);
  for (const step of ['summarize', 'annotate'])
    expect(() => Sequence(ROWS)[step](growing).collect()).toThrow(/huge value|too much work/);
});

describe('columns', () => {
  const run = (step, text, options?) =>
    Sequence(ROWS)[step](parseColumns(text, SHAPE), options).collect();

  test('calculate with aggregates and keys', () => {
    expect(
      run(
        'summarize',
        'round(mean(price) / 7, 1), max(at) - min(at) > 365d as long, quantile(price, 0.5) as q',
      ),
    ).toEqual([{ 'round(mean(price) / 7, 1)': 0.4, long: true, q: 3 }]);
    expect(
      run(
        'summarize',
        'user.name, split(user.name, "")[0] + text(count()) as x, year(at), year(at) + sum(id) as y',
      ).map(Object.values),
    ).toEqual([
      ['ada', 'a1', 1995, 1996],
      ['bo', 'b1', 1999, 2001],
    ]);
  });

  test('take window functions, and can be used again', () => {
    const columns = parseColumns(
      '100 * price / sum(price) as share, rank() as r, running(sum(id)) as s, id - previous(id) as d, moving(max(price), 2) as m, join(list(user.name), "") as all',
      SHAPE,
    );
    for (let i = 0; i < 2; i++)
      expect(Sequence(ROWS).annotate(columns, { order: F.id }).collect()).toMatchObject([
        { share: 25, r: 1, s: 1, d: undefined, m: 1.5, all: 'adabo' },
        { share: 75, r: 2, s: 3, d: 1, m: 4.5, all: 'adabo' },
      ]);
  });

  test('a star stands for every declared field, and a later column replaces one in its place', () => {
    const shape = { a: 'int', 'first name': 'text', user: { name: 'text', age: 'int' } };
    expect(Object.keys(parseColumns('*, 1 as b, a * 2 as a, `first name`', shape))).toEqual([
      'a',
      'first name',
      'user',
      'b',
    ]);
    expect(parseColumns('*, a * 2 as a', shape).a({ a: 2 })).toBe(4);
    expect(
      SView(parseColumns('a, user.*', shape)).objects([{ a: 1, user: { name: 'x', age: 2 } }]),
    ).toEqual([{ a: 1, 'user.name': 'x', 'user.age': 2 }]);
  });

  test.each([
    ['percentile(price, 95)', 'Try: quantile(price, 0.95)'],
    ['percentile(price, 0.95)', 'Try: quantile(price, 0.95)'],
    ['quantile(price, 95)', 'from 0 to 1'],
    ['sum(mean(price))', 'cannot be inside another'],
    ['running(price)', 'needs one aggregate'],
    ['moving(median(price), 3)', 'cannot compute'],
    ['tags.some(key = max(key))', 'can only be in a column'],
    ['price.*', 'no list of its fields'],
    ['*, 1 as id, 2 as id', 'Two columns are named id'],
  ])('%s is refused', (text, message) => {
    expect(() => parseColumns(text, SHAPE)).toThrow(message);
  });
});
