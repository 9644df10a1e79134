import { F } from 'anyfield';
import { field, filters, model, validators } from 'anyfield/model';
import fc from 'fast-check';
import { z } from 'zod';
import { emitted, read } from '../../support/fields';
import { check } from '../../support/property';

describe('the limit on issues', () => {
  const NOTICE = {
    path: [],
    message: expect.stringContaining('more than 1000 issues, so reading stopped'),
  };
  const List = model({ list: field.array({ of: field.int() }) });
  const bad = (length) => ({ list: Array(length).fill('x') });

  test('is as stated', () => {
    expect(List.safeParse(bad(1000)).error.issues.at(-1).path).toEqual(['list', 999]);
    const { issues, message } = List.safeParse(bad(1001)).error;
    expect([issues.length, issues[999].path, issues[1000]]).toEqual([1001, ['list', 999], NOTICE]);
    expect(message).toContain('reading stopped');
  });

  test('holds across nesting, and nothing is read past it', async () => {
    const later = jest.fn();
    const Nested = model({ lists: field.array({ of: List }), after: field({ validate: later }) });
    const input = { lists: Array(50).fill(bad(300)), after: 1 };
    const { issues } = await Nested['~standard'].validate(input);
    expect([issues.length, issues[999].path, issues[1000]]).toEqual([
      1001,
      ['lists', 3, 'list', 99],
      NOTICE,
    ]);
    expect(() => [...Nested.scan([input])]).toThrow('reading stopped');
    expect(later).not.toHaveBeenCalled();
  });

  test("holds for async checks, another library's schema and emit", async () => {
    const Async = model({ list: field.array({ of: field({ validate: async () => false }) }) });
    const Zod = model({ list: field({ validators: [z.array(z.number())] }) });
    const Days = model({ list: field.array({ of: field.date({ format: 'YYYY' }) }) });
    for (const Row of [Async, Zod])
      expect((await Row.safeParseAsync(bad(3000))).error.issues).toHaveLength(1001);
    expect(() => Days.emit(bad(3000))).toThrow('more than 1000 issues');
  });
});

describe('deep data', () => {
  const nest = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));
  const deep = nest(10_000);

  test('is copied whole', () => {
    const Row = model({
      a: field(),
      copied: field({ copy: 'a' }),
      defaulted: field({ default: deep }),
      rescued: field({ required: true, fallback: deep }),
    });
    const { a, ...copies } = Row.parse({ a: deep });
    for (const copy of Object.values(copies))
      expect([F.eq(() => a)(copy), copy[0] === a[0]]).toEqual([true, false]);
  });

  test('keeps its cycles in a copy', () => {
    const ring = new Map();
    ring.set('self', [ring]);
    const copy = read(field({ default: ring }), undefined);
    expect([copy === ring, copy.get('self')[0] === copy]).toEqual([false, true]);
  });

  test.each([
    field.json(),
    field({ replacement: '{}' }),
    field.mapping({}, { asJson: true, default: () => nest(1001) }),
  ])('is an issue as JSON text, past the stated limit (%#)', (definition) => {
    expect(() => emitted(definition, nest(1001))).toThrow(
      'v: is nested more than 1000 levels deep',
    );
  });

  test('is JSON text up to it', () => {
    expect(emitted(field.json(), nest(1000))).toHaveLength(2000);
  });
});

test('safeParse never throws, on any JSON value', () => {
  const Inner = model({ v: field.int(), w: field({ copy: 'v' }) });
  const fields = [
    field(),
    ...['string', 'int', 'number', 'boolean', 'date', 'dateTime', 'array', 'object', 'json'].map(
      (type) => field[type](),
    ),
    field.dateTime({ format: 'D.M.YYYY', validators: [validators.range({ min: '2020-01-01' })] }),
    field.array({ of: field.array({ of: Inner }) }),
    field.model(Inner),
    field({ from: F.v.add(1).trim() }),
    field({ filters: [filters.trim(), filters.toFloat()] }),
    ...[
      validators.oneOf([[1], { a: 1 }]),
      validators.range({ max: new Date(0) }),
      validators.length({ min: 1 }),
      validators.email(),
      Inner,
    ].map((rule) => field({ validators: [validators.not(rule)] })),
  ];
  const models = fields.map((v) => model({ v, again: field({ copy: 'v' }) }));
  const awkward = fc.constantFrom(
    ...[
      '{"toString":1,"valueOf":1}',
      '{"__proto__":{"then":1},"constructor":null}',
      '{"toJSON":1,"length":1e9}',
      '[{"toString":1}]',
      '"03/04/2024"',
      '['.repeat(20_000) + ']'.repeat(20_000),
    ].map((text) => () => JSON.parse(text)),
  );
  const property = fc.property(
    fc.oneof(
      fc.jsonValue().map((value) => () => value),
      awkward,
    ),
    (make) => {
      const value = make();
      for (const Row of models) {
        for (const input of [value, { v: value }])
          expect(typeof Row.safeParse(input).success).toBe('boolean');
      }
    },
  );
  check(property, 60);
});

describe('a wide model', () => {
  const chain = (length, computedFrom) =>
    Object.fromEntries(
      Array.from({ length }, (_, i) => [
        `f${i}`,
        field.int(i ? { computed: computedFrom(`f${i - 1}`) } : {}),
      ]),
    );

  test.each([(key) => F[key].add(1), (key) => (record) => record[key] + 1])(
    'chains computed fields (%#)',
    (computedFrom) => {
      expect(model(chain(500, computedFrom)).parse({ f0: 1 }).f499).toBe(500);
    },
  );

  test.each([3, 300])('gives a function %i earlier fields of its own', (count) => {
    let kept;
    const record = model({
      ...chain(count, (key) => F[key]),
      keeps: field({ computed: (earlier) => void (kept = earlier) }),
      changes: field({
        computed: (earlier) => (
          (earlier.f0 = 9),
          delete earlier.f1,
          [earlier.f0, Object.keys(earlier).length]
        ),
      }),
    }).parse({ f0: 1 });
    expect([record.f0, record.f1, record.changes]).toEqual([1, 1, [9, count]]);
    expect([kept.changes, Object.keys({ ...kept }).length]).toEqual([undefined, count]);
  });

  test('reads each cell of a row a few times, however many fields have from', () => {
    let reads = 0;
    const keys = Array.from({ length: 300 }, (_, i) => `f${i}`);
    const row = new Proxy(
      keys.map(() => '1'),
      { get: (cells, key) => (reads++, cells[key]) },
    );
    const Row = model(Object.fromEntries(keys.map((key) => [key, field.int({ from: F[key] })])));
    expect([...Row.scan([keys, row], { header: true })][0].f299).toBe(1);
    expect(reads).toBeLessThan(300 * 5);
  });
});
