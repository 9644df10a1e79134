import { F, lit, SField, SView } from 'anyfield';
import { arriving, counting, drain } from '../support/data';

const view = SView(F.id, F.user.login.as('author'));
const rows = [
  { id: 1, user: { login: 'ada' } },
  { id: 2, user: null },
];
const tuples = [
  [1, 'ada'],
  [2, undefined],
];

test('gives tuples and objects', () => {
  expect(view.row(rows[0])).toEqual(tuples[0]);
  expect(view.toArray(rows)).toEqual(tuples);
  expect(view.toArray(new Set(rows))).toEqual(tuples);
  expect(view.objects(rows)).toStrictEqual([
    { id: 1, author: 'ada' },
    { id: 2, author: undefined },
  ]);
  expect(new SView({ n: F.id, twice: (row) => row.id * 2 }).objects(rows)[1]).toEqual({
    n: 2,
    twice: 4,
  });
  expect(view instanceof SView).toBe(true);
});

test('is lazy, and closes its source', () => {
  const source = counting((id) => ({ id }));
  const lazy = view(source);
  expect(source.pulls).toBe(0);
  const [first] = lazy;
  expect([first, source.pulls, source.closed]).toEqual([[0, undefined], 1, true]);
});

test('follows an async source', async () => {
  expect(await drain(view(arriving(rows)))).toEqual(tuples);
  expect(await view.toArray(arriving(rows))).toEqual(tuples);
  expect(await view.objects(arriving(rows))).toEqual(view.objects(rows));
});

test('names its columns', () => {
  const total = (row) => row.n;
  const columns = [
    F.user.login,
    F.title.slice(0, 40),
    F.tags[0],
    F['IMDB Rating'],
    SField('R').a.b,
    F,
    total,
    () => 1,
    lit(1).add(F.a),
  ];
  expect(SView(...columns).headers).toEqual([
    'user.login',
    'title.slice(0, 40)',
    'tags[0]',
    'IMDB Rating',
    'a.b',
    'F',
    'total',
    'column8',
    'lit(1).add(F.a)',
  ]);
});

test('__proto__ and valueOf are ordinary headers', () => {
  const [item] = SView(F.as('__proto__'), F.a.as('valueOf')).objects([{ a: 1 }]);
  expect(Object.entries(item)).toEqual([
    ['__proto__', { a: 1 }],
    ['valueOf', 1],
  ]);
});

test('a repeated header is an error for objects only', () => {
  const twice = SView(F.id, F.id);
  expect(twice.row({ id: 1 })).toEqual([1, 1]);
  expect(() => twice.objects([])).toThrow('repeated header, but got ["id"]');
});

test.each([
  [{ message: 'Not Found' }, '{ message: "Not Found" }'],
  [undefined, 'undefined'],
  ['[1]', 'the string "[1]"'],
  [Promise.resolve([]), 'a promise (await it first)'],
])('%p in place of rows throws at once', (data, found) => {
  for (const read of [view, view.toArray, view.objects])
    expect(() => read(data)).toThrow(`but got ${found}`);
});

test.each([['id'], [F.id.desc()], [[F.id]]])('column %# is refused', (column) => {
  expect(() => SView(F.a, column)).toThrow('column 2 needs an expression or a function');
});
