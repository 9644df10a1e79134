import { by, F, lit, record, round, sortBy, SView, toAST, toSField } from 'anyfield';
import { AsyncSequence, max, rank, rollup, Sequence } from 'anyfield/sequence';

const rows = [
  { a: 2, list: [{ a: 0 }] },
  { a: 1, list: [{ a: 5 }] },
];
const slip = () => F.a.gt(1);

test.each([
  () => rows.filter(F.a.and(slip)),
  () => rows.filter(F.b.or(slip)),
  () => rows.filter(F.a.eq(slip)),
  () => rows.filter(toSField(slip).not()),
  () => rows.filter(F.a.ifElse(slip, false)),
  () => rows.filter(F.list.some(slip)),
  () => rows.filter(F.list.every(slip)),
  () => rows.map(F.list.filter(slip)),
  () => rows.map(F.list.find(slip)),
  () => rows.map(round(slip)),
  () => rows.map(rollup(F.list, max(slip))),
  () => rows.toSorted(by(slip)),
  () => sortBy(rows, slip),
  () => sortBy(rows, () => F.a.desc()),
  () => Sequence(rows).sort(slip).collect(),
  () => Sequence(rows).groupBy(slip).collect(),
  () => Sequence(rows).distinct(slip).collect(),
  () => Sequence(rows).join(rows, slip).collect(),
  () => Sequence(rows).max(slip),
  () => Sequence(rows).summarize({ key: slip }).collect(),
  () => Sequence(rows).annotate({ place: rank() }, { order: slip }).collect(),
  () => AsyncSequence(rows).sort(slip).collect(),
  () =>
    AsyncSequence(rows)
      .countBy(async () => F.a)
      .collect(),
])('a function that returns an expression is an error (%#)', async (run) => {
  await expect(async () => run()).rejects.toThrow('with no function around it');
});

test('an expression may still be a value that is passed on', () => {
  const saved = [{ test: F.a }];
  expect(SView((row) => row.test).toArray(saved)[0][0]).toBe(F.a);
  expect(saved.map(record({ test: (row) => row.test }))[0].test).toBe(F.a);
  expect(['a'].map(F.apply((key) => F[key]))[0]).toBe(F.a);
  expect(
    Sequence(['a'])
      .map((key) => F[key])
      .first(),
  ).toBe(F.a);
});

test("a plain test gets what JavaScript gives it, and stays in the tree as the user's function", () => {
  const test = (item, index, list) => index === list.length - 1;
  expect([[4, 5]].map(F.filter(test))).toEqual([[5]]);
  expect(toAST(F.filter(test)).args[0].value).toBe(test);
});

test('an async sort key or test of a list is an error', () => {
  expect(() => sortBy(rows, async (row) => row.a)).toThrow('not async');
  expect(() => by(async (row) => row.a)).toThrow('not async');
  expect(() => rows.filter(F.list.some(async () => false))).toThrow('a test that is not async');
});

const promise = Promise.resolve(1);

test.each([
  () => F.a.eq(promise),
  () => F.a.ne(promise),
  () => F.a.in([2, promise]),
  () => F.a.contains(promise),
  () => F.a.includes(promise),
  () => F.a.startsWith(promise),
  () => F.a.and(promise),
  () => F.a.mod(promise),
  () => F.get(promise),
  () => F.a.switch([[promise, 'one']]),
])('a promise in place of a value is an error (%#)', (build) => {
  expect(build).toThrow('a promise (await it first)');
});

test('a promise may be a result, and lit() compares one by identity', () => {
  expect([{}].map(F.a.orElse(promise))[0]).toBe(promise);
  expect([{ a: promise }].map(F.a.eq(lit(promise)))).toEqual([true]);
});
