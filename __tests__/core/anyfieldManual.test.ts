import { F, SF, SField, SView, toFn, toSField } from 'anyfield';

test('a view over closed issues', () => {
  const issue = (id, login, title) => ({ id, state: 'closed', user: { login }, title });
  const data = [
    issue(121393880, 'fusion809', 'Rendering of markdown in HTML tags'),
    issue(112494169, 'mstahl', 'Unable to compile native extensions in OS X'),
  ];
  const view = SView(F['id'], F['state'], F['user']['login'], F['title'].slice(0, 40));
  expect([...view(data)]).toEqual([
    [121393880, 'closed', 'fusion809', 'Rendering of markdown in HTML tags'],
    [112494169, 'closed', 'mstahl', 'Unable to compile native extensions in O'],
  ]);
});

test('a filter function that accepts expressions', () => {
  const superFilter = (items, test) => items.filter(toFn(test));
  expect(superFilter([...Array(15).keys()], F.mod(2).eq(0))).toEqual([0, 2, 4, 6, 8, 10, 12, 14]);
});

test.each([
  ['F', F],
  ['SF', SF],
  ['a new root', new SField()],
  ['a named root', SField('row')],
])('sorting by arithmetic on %s', (_name, root) => {
  const rows = [
    { a: 2, b: { c: 15 }, d: 3 },
    { a: -30, b: { c: 5 }, d: 4 },
  ];
  const key = root['a'].add(root['b']['c']).sub(root['d']);
  expect(rows.toSorted(key).map(F.a)).toEqual([-30, 2]);
  expect(rows.map(key._F)).toEqual([14, -29]);
});

test.each(['apply', '_A'])('sorting text as numbers with %s', (apply) => {
  const data = ['10', '23', '1', '21', '53', '3', '4', '16'];
  expect(data.sort(SField()[apply](Number))).toEqual(['1', '3', '4', '10', '16', '21', '23', '53']);
});

test('q_in and q_contains', () => {
  expect([1, 2].map(F.q_in([2]))).toEqual([false, true]);
  expect([[1], [2]].map(F.q_contains(2))).toEqual([false, true]);
});

test('a view with a method call, and its headers', () => {
  const view = SView(F.name, F.user.name, F.user.name.startsWith('~'));
  expect([...view([{ name: 'a', user: { name: '~b' } }])]).toEqual([['a', '~b', true]]);
  expect(view.headers).toEqual(['name', 'user.name', 'user.name.startsWith("~")']);
});

test('toSField is the reverse of toFn', () => {
  expect(toFn(toSField((row) => row.a).add(1))({ a: 1 })).toBe(2);
  expect(toSField(F.a)).toBe(F.a);
});
