import { by, F, outer, typed } from 'anyfield';
import { count, Sequence } from 'anyfield/sequence';
import { stringify } from 'anyfield/text';

test('it calls the function once, and gives an ordinary expression', () => {
  const build = jest.fn((R) => R.n.gt(1));
  const test = typed(build);
  expect([{ n: 1 }, { n: 2 }, { n: 3 }].filter(test)).toHaveLength(2);
  expect(build).toHaveBeenCalledTimes(1);
  expect(stringify(test)).toBe('F.n.gt(1)');
});

test('it gives comparators and columns too', () => {
  expect([{ n: 1 }, { n: 2 }].sort(typed((R) => by(R.n.desc())))).toEqual([{ n: 2 }, { n: 1 }]);
  const columns = typed((R) => ({ n: R.n, times: count() }));
  expect(
    Sequence([{ n: 1 }, { n: 1 }])
      .summarize(columns)
      .collect(),
  ).toEqual([{ n: 1, times: 2 }]);
});

test.each([(R) => !R.a, (R) => R.a === 1, () => {}])(
  "JavaScript's operators are refused (%#)",
  (build) => {
    expect(() => typed(build)).toThrow('its function to return an expression');
  },
);

test.each([F.a, undefined])('%s is no function to call', (build) => {
  expect(() => typed(build)).toThrow('a function such as R => R.n.gt(1)');
});

test('an inner one reads the row outside only through outer()', () => {
  const hasLarger = (read) => typed((R) => R.children.some(typed((C) => C.size.gt(read(R.size)))));
  expect(() => hasLarger((size) => size)).toThrow('Wrap that part in outer()');
  expect(hasLarger(outer)({ size: 1, children: [{ size: 2 }] })).toBe(true);
  // After the error, a root that is kept is no longer an outer one.
  const size = typed((R) => R.size);
  expect(typed((R) => R.size.add(size))({ size: 2 })).toBe(4);
});
