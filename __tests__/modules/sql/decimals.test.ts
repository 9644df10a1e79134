import { asNumber, F, record, round, tuple } from 'anyfield';
import { parseFilter } from 'anyfield/filter';
import {
  count,
  countDistinct,
  list,
  max,
  mean,
  median,
  min,
  previous,
  rollup,
  running,
  Sequence,
  sum,
} from 'anyfield/sequence';
import { postgres, sqlite, TranslationError } from 'anyfield/sql';
import Big from 'big.js';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { usePostgres, useSqlite } from '../../support/engines';
import { paged } from '../../support/paged';
import { check } from '../../support/property';

const Exact = Decimal.clone({ precision: 500 });
const AMOUNTS = [
  '0',
  '0.1',
  '0.10',
  '0.2',
  '-2.5',
  '1.005',
  '1250',
  '9007199254740993',
  '12345678901234567890.123456789',
  '0.10000000000000000001',
];
const COLUMNS = {
  id: 'int',
  a: 'decimal',
  b: 'decimal?',
  n: 'int',
  big: 'bigint',
  rate: 'number?',
};
const STORED = Array.from({ length: 30 }, (_, id) => ({
  id,
  a: AMOUNTS[id % 10],
  b: AMOUNTS[(id * 7) % 13] ?? null,
  n: (id % 4) - 1,
  big: 2n ** 53n + BigInt(id % 3),
  rate: [0.1, 0.1 + 0.2, null, 1250, 1e-7][id % 5],
}));
const ROWS = STORED.map((row) => ({ ...row, a: new Exact(row.a), b: row.b && new Exact(row.b) }));

/** Tells a decimal from the number that equals it. */
const spelt = (value) =>
  Array.isArray(value)
    ? value.map(spelt)
    : value instanceof Exact
      ? `decimal ${value.plus(0).abs().isZero() ? 0 : value.toFixed()}`
      : value && typeof value === 'object'
        ? spelt(Object.values(value))
        : (value ?? null);

describe('on PostgreSQL', () => {
  const engine = usePostgres();
  let table;
  beforeAll(async () => {
    await engine.load(COLUMNS, STORED, { name: 'money' });
    table = postgres(engine.run, { decimal: Exact }).table('money', COLUMNS, { key: 'id' });
  });
  const agree = async (chain) =>
    expect(spelt(await chain(table).collect())).toEqual(spelt(chain(Sequence(ROWS)).collect()));

  const one = (...values) => fc.constantFrom(...values);
  const other = one(
    F.n,
    F.big,
    F.rate,
    2,
    0.1,
    1e21,
    3n,
    '0.1',
    ...AMOUNTS.map((text) => new Exact(text)),
  );
  const { amount } = fc.letrec((tie) => ({
    amount: fc.oneof(
      { maxDepth: 3 },
      one(F.a, F.b, F.b.orElse(F.a), F.n.mul(F.a), F.rate.sub(F.b)),
      fc
        .tuple(tie('amount'), one('add', 'sub', 'mul'), fc.oneof(tie('amount'), other))
        .map(([a, name, b]) => a[name](b)),
      fc.tuple(tie('amount'), one('neg', 'abs')).map(([a, name]) => a[name]()),
      fc.tuple(tie('amount'), one(0, 2, -2, 19)).map(([a, digits]) => round(a, digits)),
    ),
  }));
  const comparison = fc
    .tuple(amount, one('eq', 'ne', 'gt', 'lte', 'in'), fc.oneof(amount, other, one(null)))
    // An equality with text is refused, since no decimal could pass it.
    .filter(([, name, b]) => typeof b !== 'string' || (name !== 'eq' && name !== 'ne'))
    .map(([a, name, b]) => (name === 'in' ? a.in([b, 0.2, 1250]) : a[name](b)));

  test('random calculations and comparisons are those of decimal.js', () =>
    check(
      fc.asyncProperty(fc.oneof(amount, comparison), (value) =>
        agree((rows) => rows.sort(F.id).map(value)),
      ),
      400,
    ));

  test('so are sorts, groups and totals', () =>
    check(
      fc.asyncProperty(amount, comparison, async (value, passes) => {
        const totals = {
          sum: sum(value),
          min: min(value),
          max: max(value),
          kinds: countDistinct(value),
          all: list(value),
        };
        await agree((rows) => rows.filter(passes).summarize(totals));
        await agree((rows) =>
          rows
            .sort(value.desc())
            .summarize({ value, n: count(), sum: sum(F.b) })
            .filter(F.sum),
        );
        await agree((rows) =>
          rows
            .sort(F.b)
            .take(9)
            .annotate({ soFar: running(sum(value)), last: previous(value) }),
        );
      }),
      40,
    ));

  test.each([
    F.b.orElse(0),
    F.a.sub(F.b.orElse(0)),
    F.n.gt(0).ifElse(F.a, 0),
    F.a.not(),
    F.b.isNil(),
    F.a.lt(Infinity),
    asNumber(F.a.gt(2000).ifElse(null, F.a)),
  ])('%s is as in memory', (value) => agree((rows) => rows.sort(F.id).map(value)));

  test('a typed filter compares and calculates exactly', async () => {
    const passes = parseFilter('a + 0.2 = 0.3', table.shape);
    expect(await table.filter(passes).sort(F.id).map(F.id).collect()).toEqual([
      1, 2, 11, 12, 21, 22,
    ]);
  });

  test('they keep their digits in a related list, in its total and in a cursor', async () => {
    const relations = { alike: { many: 'money', on: { n: 'n' } } };
    const { money } = postgres(engine.run, { decimal: Exact }).tables({
      money: { columns: COLUMNS, key: 'id', relations },
    });
    const nested = ROWS.map((row) => ({ ...row, alike: ROWS.filter(F.n.eq(row.n)) }));
    const report = (rows) =>
      rows
        .sort(F.b.desc())
        .map(tuple(F.id, F.alike.map(record({ b: F.b })), rollup(F.alike, sum(F.a))));
    const rows = await paged(report(money), 2);
    expect(spelt(rows)).toEqual(spelt(report(Sequence(nested)).collect()));
  });

  test('NaN is missing', async () => {
    const odd = await engine.load({ b: 'decimal?' }, [{ b: 'NaN' }, { b: '1' }, { b: null }]);
    expect(
      await odd.summarize({ gaps: count(F.b.isNil()), above: count(F.b.gt(0)) }).collect(),
    ).toEqual([{ gaps: 2, above: 1 }]);
  });

  test("they are read with the user's class, which only reading needs", async () => {
    const withClass = (options) =>
      postgres(engine.run, options).table('money', COLUMNS).filter(F.id.eq(8));
    expect(await withClass({ decimal: Big }).sum(F.a)).toEqual(new Big(AMOUNTS[8]));
    expect(await withClass().filter(F.a.gt(1)).count()).toBe(1);
    await expect(withClass().collect()).rejects.toThrow('postgres(run, { decimal: Decimal })');
    expect(() => withClass({ decimal: 'Decimal' })).toThrow('decimal needs a class');
  });

  test.each([F.a.div(3), F.a.pow(2), F.a.mod(2), F.a.floorDiv(2), mean(F.a), median(F.a)])(
    '%s is refused, since a library would round it',
    (value) =>
      expect(table.summarize({ value }).collect()).rejects.toThrow(
        'convert the decimal with asNumber()',
      ),
  );

  test('one that a number would round is an error', () =>
    expect(table.max(asNumber(F.a))).rejects.toThrow('asNumber() cannot hold'));

  test('JSON cannot hold one', () => {
    expect(() => postgres().table('t', { lines: [{ price: 'decimal' }] })).toThrow(
      "price needs 'number' or 'text'",
    );
  });
});

describe('on SQLite', () => {
  const engine = useSqlite();
  let table;
  beforeAll(async () => {
    engine.run(
      `CREATE TABLE money AS SELECT key AS id, value AS a FROM json_each('["${AMOUNTS[8]}", 0.30000000000000004, 9007199254740993, null]')`,
      [],
    );
    const relations = { self: { many: 'money', on: { id: 'id' } } };
    table = sqlite(engine.run, { decimal: Exact }).tables({
      money: { columns: { id: 'int', a: 'decimal?' }, key: 'id', relations },
    }).money;
  });

  test.each([F.a, F.self.map(F.a), F.self.at(0).a])(
    '%s reads it with all that is stored',
    async (value) => {
      const read = await table.sort(F.id).take(9).filter(F.a.isNil().not()).map(value).collect();
      expect(read.flat().map((amount) => amount.toFixed())).toEqual([
        AMOUNTS[8],
        '0.30000000000000004',
        '9007199254740993',
      ]);
    },
  );

  test('all else is refused', () => {
    for (const query of [
      table.filter(F.a.gt(1)),
      table.filter(F.a.eq(1)),
      table.sort(F.a),
      table.map(F.a.add(1)),
      table.map(round(F.a)),
      table.map(F.id.mul(new Exact(2))),
      table.summarize({ total: sum(F.a) }),
      table.summarize({ most: max(F.a) }),
      table.map(F.a).distinct(),
    ]) {
      expect(() => query.toSQL()).toThrow(TranslationError);
      expect(() => query.toSQL()).toThrow('SQLite has no exact decimals');
    }
  });
});
