import { F, sortBy, tuple } from 'anyfield';
import { count, list, max, Sequence } from 'anyfield/sequence';
import fc from 'fast-check';
import { canonical, value } from '../../support/plainEvaluation';
import { check } from '../../support/property';
import { TIMINGS } from '../../support/timings';

const groups = (items) =>
  [...new Set(items.map(canonical))].map((key) => items.filter((item) => canonical(item) === key));
const hasGap = (key) =>
  key?.constructor === Object || Array.isArray(key)
    ? Object.values(key).some(hasGap)
    : key == null || Number.isNaN(key.valueOf());
const matches = (item, others) =>
  others.filter((other) => !hasGap(item) && canonical(other) === canonical(item));
const slices = (items, size, stride) =>
  items.flatMap((_, i) => (i % stride ? [] : [items.slice(i, i + size)]));

const key = fc.oneof(
  value,
  fc.constantFrom(0, 1, 1023, 65_535, 65_536, 2 ** 31, -1, 0.5, '0', '1', 'null', '__proto__'),
);
const items = fc.array(key, { maxLength: 12 });
const size = fc.integer({ min: 1, max: 4 });

/** The added item is for `first` to take where there is no other, and is then left out. */
async function afterFirst(sequence) {
  const padding = Symbol();
  const rest = sequence.concat([padding]);
  await rest.first();
  return rest.filter((item) => item !== padding);
}

/** Each step beside the same thing in plain array code. */
const stepFor = ({ source, callback: fn }) =>
  fc.oneof(
    fc.constantFrom(
      [(s) => s.map(fn(tuple(F))), (a) => a.map((item) => [item])],
      [(s) => s.map(fn(F), { concurrency: 3 }), (a) => a],
      [(s) => s.filter(fn(F)), (a) => a.filter(Boolean)],
      [(s) => s.flatMap(fn(F)), (a) => a.flatMap((item) => item ?? [])],
      [(s) => s.enumerate(), (a) => [...a.entries()]],
      [(s) => s.sort(F.desc()), (a) => sortBy(a, F.desc())],
      [(s) => s.sort(fn(F.not()), fn(F)), (a) => sortBy(a, F.not(), F)],
      [(s) => s.distinct(fn(F)), (a) => groups(a).map((group) => group[0])],
      [(s) => s.groupBy(fn(F)), (a) => groups(a).map((group) => [group[0], group])],
      [(s) => s.countBy(), (a) => groups(a).map((group) => [group[0], group.length])],
      [
        (s) =>
          s.summarize({ key: fn(F), n: count(), all: list(fn(tuple(F))), top: max(fn(F.isNil())) }),
        (a) =>
          groups(a).map((group) => ({
            key: group[0],
            n: group.length,
            all: group.map((item) => [item]),
            top: group[0] == null,
          })),
      ],
      [(s) => s.cache(), (a) => a],
      [async (s) => (await s.peek(), s), (a) => a],
      [afterFirst, (a) => a.slice(1)],
    ),
    fc.nat(6).map((n) => [(s) => s.take(n), (a) => a.slice(0, n)]),
    fc.nat(3).map((n) => [(s) => s.drop(n), (a) => a.slice(n)]),
    size.map((n) => [(s) => s.batch(n), (a) => slices(a, n, n)]),
    fc
      .tuple(size, size)
      .map(([n, stride]) => [
        (s) => s.window(n, stride),
        (a) => slices(a, n, stride).filter(F.length.eq(n)),
      ]),
    items.map((b) => [(s) => s.concat(source(b)), (a) => [...a, ...b]]),
    items.map((b) => [
      (s) => s.join(source(b), fn(F)),
      (a) => a.flatMap((x) => matches(x, b).map((y) => [x, y])),
    ]),
    items.map((b) => [
      (s) => s.leftJoin(source(b), fn(F)),
      (a) =>
        a.flatMap((x) => (matches(x, b).length ? matches(x, b) : [undefined]).map((y) => [x, y])),
    ]),
  );

describe.each(TIMINGS)('$name', (timing) => {
  const { Seq, source, callback: fn, spread } = timing;

  async function chain(input, steps) {
    let sequence = Seq(input);
    for (const [ours] of steps) sequence = await ours(sequence);
    return sequence;
  }
  const plainly = (input, steps) => steps.reduce((array, [, plain]) => plain(array), input);
  const someSteps = (adapt) => fc.array(stepFor({ ...timing, source: adapt }), { maxLength: 4 });

  test('any chain of steps agrees with plain array code', () => {
    const property = fc.asyncProperty(items, someSteps(source), async (input, steps) => {
      const expected = plainly(input, steps);
      expect(await (await chain(source(input), steps)).collect()).toEqual(expected);
      expect(await spread(await chain(source(input.values()), steps))).toEqual(expected);
    });
    return check(property, 1500);
  });

  test('a chain over arrays gives the same each time', () => {
    const property = fc.asyncProperty(
      items,
      someSteps((array) => array),
      async (input, steps) => {
        const expected = plainly(input, steps);
        const sequence = await chain(input, steps);
        for (let pass = 0; pass < 3; pass++) expect(await sequence.collect()).toEqual(expected);
      },
    );
    return check(property, 700);
  });

  test('what consumes agrees with plain array code', () => {
    const property = fc.asyncProperty(fc.array(fc.option(fc.integer())), async (input) => {
      const numbers = input.filter((n) => n !== null);
      const total = numbers.reduce((a, b) => a + b, 0);
      const rows = Seq(source(input.map((n) => ({ n })))).cache();
      const results = ['sum', 'mean', 'min', 'max'].map((method) => rows[method](fn(F.n)));
      const statistics = numbers.length
        ? [total / numbers.length, Math.min(...numbers), Math.max(...numbers)]
        : Array(3);
      expect(await Promise.all(results)).toEqual([total, ...statistics]);
      expect(await rows.count()).toBe(input.length);
      expect(
        await rows.reduce(
          fn((all, { n }) => [...all, n]),
          [],
        ),
      ).toEqual(input);
    });
    return check(property);
  });
});

test('the first items of a sort are those of sortBy', () => {
  const rows = fc.array(fc.tuple(fc.oneof(fc.nat(5), key), fc.nat(2)), {
    maxLength: 40,
    size: 'max',
  });
  const order = fc.constantFrom(
    [F[0]],
    [F[0].desc()],
    [F[0].desc({ missing: 'first' }), F[1]],
    [F[1], F[0].desc()],
  );
  const property = fc.property(rows, order, fc.nat(3), fc.nat(8), (input, keys, skipped, count) => {
    const expected = sortBy(input, ...keys).slice(skipped, skipped + count);
    const page = Sequence(input.values())
      .sort(...keys)
      .map(F)
      .drop(skipped)
      .take(count)
      .take(9);
    expect(page.map((row) => input.indexOf(row)).collect()).toEqual(
      expected.map((row) => input.indexOf(row)),
    );
  });
  check(property, 1000);
});
