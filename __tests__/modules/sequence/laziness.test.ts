import { F } from 'anyfield';
import { count } from 'anyfield/sequence';
import { counting } from '../../support/data';
import { failureOf, TIMINGS } from '../../support/timings';

const fail = () => {
  throw new Error('mine');
};

describe.each(TIMINGS)('$name', ({ Seq, source: adapt, callback: fn, spread }) => {
  const over = (source) => Seq(adapt(source));

  // Each row: a step, and how many pulls its first two items take.
  describe.each([
    ['map', (s) => s.map(fn(F.add(1))), 2],
    ['filter', (s) => s.filter(fn(F.mod(3))), 3],
    ['flatMap', (s) => s.flatMap(fn((n) => adapt([n, n]))), 1],
    ['take', (s) => s.take(9), 2],
    ['drop', (s) => s.drop(5), 7],
    ['concat', (s) => s.concat(adapt([1])), 2],
    ['enumerate', (s) => s.enumerate(), 2],
    ['batch', (s) => s.batch(3), 6],
    ['window', (s) => s.window(2, 5), 7],
    ['distinct', (s) => s.distinct(fn(F.floorDiv(2))), 3],
    ['join', (s) => s.join(adapt([1, 3]), fn(F)), 4],
    ['leftJoin', (s) => s.leftJoin(adapt([]), fn(F)), 2],
  ])('%s', (_name, step, pulls) => {
    test('pulls only what is needed, and take closes the source', async () => {
      const source = counting();
      const two = step(over(source)).take(2);
      expect(source.pulls).toBe(0);
      expect(await two.count()).toBe(2);
      expect(source).toMatchObject({ pulls, closed: true });
    });

    test('closes the source after take(0), a break and an error', async () => {
      const sources = [counting(), counting(), counting(), counting(), counting()];
      const [none, broken, failed, failedInLoop, failedFirst] = sources.map((source) =>
        step(over(source)),
      );
      expect([await none.take(0).collect(), sources[0].pulls]).toEqual([[], 0]);
      for await (const item of broken) if (item !== undefined) break;
      await failureOf(() => failed.map(fn(fail)).collect()).toThrow('mine');
      await failureOf(() => spread(failedInLoop.map(fn(fail)))).toThrow('mine');
      await failureOf(() => failedFirst.map(fn(fail)).first()).toThrow('mine');
      expect(sources.map(F.closed)).toEqual([true, true, true, true, true]);
    });
  });

  test.each([
    ['sort', F],
    ['groupBy', F],
    ['countBy', F],
    ['summarize', { n: count() }],
  ])('%s waits until it is asked', async (step, argument) => {
    const source = counting();
    expect(await over(source)[step](argument).take(0).collect()).toEqual([]);
    expect(source).toMatchObject({ pulls: 0, closed: true });
  });

  test('inner and right-hand sources are closed too', async () => {
    const [inner, appended, left, right] = [counting(), counting(), counting(), counting()];
    await over([1])
      .flatMap(() => adapt(inner))
      .take(1)
      .collect();
    await over([]).concat(adapt(appended)).take(1).collect();
    await failureOf(() => over(left).join(adapt(right), F, fn(fail)).collect()).toThrow('mine');
    expect([inner, appended, left, right].map(F.closed)).toEqual([true, true, true, true]);
  });

  test('take closes its source with its last item', async () => {
    const source = counting();
    await over(source).take(1).first();
    expect(source.closed).toBe(true);
  });

  test('an error in closing is reported, unless another came first', async () => {
    const stubborn = {
      [Symbol.iterator]: () => ({
        next: () => ({ value: 1 }),
        return() {
          throw new Error('closing');
        },
      }),
    };
    await failureOf(() => over(stubborn).take(1).collect()).toThrow('closing');
    await failureOf(() => over(stubborn).map(fn(fail)).collect()).toThrow('mine');
  });

  describe('one pass', () => {
    test.each([
      (s) => s.collect(),
      spread,
      (s) => s.take(1).collect(),
      (s) => s.map(F).first(),
      (s) => Seq([1]).join(s, F).count(),
      (s) => s.cache().count(),
    ])('a spent sequence says so (%#)', async (spend) => {
      const numbers = over([1, 2].values());
      const derived = numbers.map(F);
      await spend(numbers);
      for (const again of [
        () => numbers.count(),
        () => numbers.first(),
        () => spread(numbers),
        () => derived.collect(),
      ]) {
        await failureOf(again).toThrow('cache()');
      }
    });

    test('first takes an item and peek leaves it', async () => {
      const items = over([1, undefined, 3].values());
      expect([
        await items.peek(),
        await items.peek(),
        await items.first(),
        await items.peek(),
      ]).toEqual([1, 1, 1, undefined]);
      expect(await items.collect()).toStrictEqual([undefined, 3]);
    });

    test('both give undefined at the end', async () => {
      const empty = over([].values());
      for (const method of ['peek', 'first', 'first', 'peek'])
        expect(await empty[method]()).toBeUndefined();
      await failureOf(() => empty.collect()).toThrow('cache()');
      const peeked = over([].values());
      expect([await peeked.peek(), await peeked.collect()]).toEqual([undefined, []]);
    });

    test('a wrong argument does not spend it', async () => {
      const numbers = over([1].values());
      await failureOf(() => numbers.sum('n')).toThrow('sum() needs');
      expect(await numbers.sum()).toBe(1);
    });
  });

  describe('running again', () => {
    const twice = async (sequence) => [await sequence.collect(), await spread(sequence)];

    test.each([[['a', 'b']], ['ab'], [new Set('ab')], [new Map([['a', 1]])]])(
      'over %p',
      async (source) => {
        expect(await twice(Seq(source))).toEqual([[...source], [...source]]);
      },
    );

    test('starts where first left it, and calls nothing twice for the first use', async () => {
      const double = jest.fn((n) => n * 2);
      const numbers = Seq([1, 2, 3]).map(fn(double));
      expect([await numbers.first(), await numbers.peek(), await numbers.collect()]).toEqual([
        2,
        4,
        [4, 6],
      ]);
      expect(double).toHaveBeenCalledTimes(3);
      expect([await numbers.collect(), await numbers.first(), await numbers.collect()]).toEqual([
        [4, 6],
        4,
        [6],
      ]);
    });

    test('a derived sequence starts where its source is, and then keeps its own place', async () => {
      const base = Seq([1, 2, 3, 4]);
      const [early, late] = [base.map(F), Seq([]).concat(base)];
      expect([
        await early.first(),
        await base.first(),
        await late.first(),
        await base.first(),
      ]).toEqual([1, 1, 2, 2]);
      expect(await twice(early)).toEqual(Array(2).fill([2, 3, 4]));
      expect(await twice(late)).toEqual(Array(2).fill([3, 4]));
    });

    test('after an error, and beside another pass', async () => {
      const flaky = Seq([1, 2]).map(fn(jest.fn((n) => n).mockImplementationOnce(fail)));
      await failureOf(() => flaky.first()).toThrow('mine');
      expect(await flaky.join(flaky, F).collect()).toEqual([
        [1, 1],
        [2, 2],
      ]);
    });

    test.each([
      ['concat', (once) => Seq([1]).concat(once)],
      ['join', (once) => Seq([1]).join(once, F)],
      ['leftJoin', (once) => Seq([1]).leftJoin(Seq(once), F)],
      ['flatMap', (once) => Seq([{ once }]).flatMap(F.once)],
      ['flatMap, wrapped', (once) => Seq([once]).flatMap((inner) => Seq(inner))],
      ['a wrapped sequence', (once) => Seq(Seq([1]).concat(once))],
    ])('not with a one-pass source in %s', async (_name, chain) => {
      const items = chain(adapt([1].values())).map(F);
      expect(await items.count()).toBeGreaterThan(0);
      await failureOf(() => items.count()).toThrow('cache()');

      const kept = Seq([0]).concat(chain(adapt([1].values())).cache());
      expect(await kept.collect()).toEqual(await kept.collect());
    });
  });

  describe('cache', () => {
    test('reads an endless source once, as far as needed', async () => {
      const source = counting();
      const numbers = over(source).cache();
      expect([
        await numbers.take(2).collect(),
        await numbers.take(3).collect(),
        await numbers.first(),
      ]).toEqual([[0, 1], [0, 1, 2], 0]);
      expect(source.pulls).toBe(3);
    });

    test('serves two passes at once', async () => {
      const numbers = over([1, 2].values()).map(fn(F)).cache();
      expect(await Promise.all([numbers.join(numbers, F).collect(), numbers.sum()])).toEqual([
        [
          [1, 1],
          [2, 2],
        ],
        3,
      ]);
    });

    test('repeats an error, and never passes for complete', async () => {
      const broken = over([1, 2])
        .map(fn(F.eq(2).ifElse(fail, F)))
        .cache();
      await failureOf(() => broken.collect()).toThrow('mine');
      await failureOf(() => broken.collect()).toThrow('mine');
    });
  });
});
