import { F, SView, toFn, tuple } from 'anyfield';

const repeat = (times, step, start = F) => Array.from({ length: times }).reduce(step, start);

test.each([
  ['operators', (e) => e.add(1), 0, 1500],
  ['arguments', (e) => F.add(e), 1, 1501],
  ['methods', (e) => e.concat('.'), '', '.'.repeat(1500)],
  ['branches', (e) => F.ifElse(e, 0), 7, 7],
  ['callbacks', (e, _, i) => (i % 2 ? F.apply(e) : e), 7, 7],
  ['alternating junctions', (e, _, i) => (i % 2 ? F.and(e) : F.or(e)), 7, 7],
])('%s nest up to the depth limit', (_name, step, row, result) => {
  const expression = repeat(1500, step);
  expect(toFn(expression)(row)).toBe(result);
  expect(String(expression).length).toBeGreaterThan(1500);
});

test('a path of 1,000 steps', () => {
  const row = repeat(1000, (next) => ({ next }), 'end');
  expect(toFn(repeat(1000, (e) => e.next))(row)).toBe('end');
});

const terms = Array.from({ length: 10_000 }, (_, id) => F.id.eq(id));

test.each([
  ['spread', () => F.id.isNil().or(...terms)],
  ['folded to the left', () => terms.reduce((all, term) => all.or(term))],
  ['folded to the right', () => terms.reduce((all, term) => term.or(all))],
])('or over 10,000 terms, %s', (_name, build) => {
  const expression = build();
  expect([{ id: 0 }, { id: 9999 }, { id: -1 }].map(expression)).toEqual([true, true, false]);
  expect(SView(expression).headers[0]).toContain('eq(9999)');
  expect(toFn(expression).name.length).toBeLessThan(250);
});

test('a switch of many cases, and a view of many columns', () => {
  for (const count of [600, 5000]) {
    const numbers = [...Array(count).keys()];
    expect(F.switch(numbers.map((n) => [n, -n]))(count - 1)).toBe(1 - count);
    expect(SView(...numbers.map((n) => F[n])).row(numbers)).toEqual(numbers);
  }
});

test.each([
  ['too deep', () => repeat(1501, (e) => e.add(1))],
  ['doubled again and again', () => repeat(60, (e) => e.add(e))],
  ['a literal doubled again and again', () => tuple(repeat(60, (e) => [e, e]))],
  ['a literal too deep', () => tuple(repeat(50_000, (e) => [e]))],
])('%s is a RangeError that states the limits', (_name, build) => {
  expect(build).toThrow(RangeError);
  expect(build).toThrow('1500 deep and have 1000000 parts');
});
