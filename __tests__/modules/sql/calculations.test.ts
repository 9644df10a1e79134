import { ceil, datePart, F, floor, parseDate, record, round, tuple } from 'anyfield';
import { omit, select } from 'anyfield/fields';
import { parseColumns } from 'anyfield/filter';
import {
  count,
  first,
  last,
  max,
  mean,
  min,
  moving,
  previous,
  quantile,
  rank,
  rollup,
  running,
  Sequence,
  stddev,
  sum,
} from 'anyfield/sequence';
import { TranslationError } from 'anyfield/sql';
import fc from 'fast-check';
import { useEngines } from '../../support/engines';
import { HARD_TIMES, timesIn } from '../../support/zones';

const engines = useEngines();
const [postgres, sqlite] = engines;

const COLUMNS = {
  id: 'int',
  city: 'text?',
  n: 'int?',
  price: 'number?',
  big: 'bigint?',
  flag: 'boolean?',
  at: 'timestamp?',
  day: 'date?',
  scores: ['int?'],
};
const time = fc.integer({ min: -1e12, max: 4e12 }).map((ms) => new Date(ms));
const optional = (value) => fc.option(value, { freq: 4 });
const ROWS = fc
  .sample(
    fc.record(
      {
        city: optional(fc.constantFrom('Graz', 'graz', 'Linz', '[1]', 'a$b')),
        n: optional(fc.integer({ min: -9, max: 9 })),
        price: optional(fc.integer({ min: -4000, max: 4000 }).map((n) => n / 8)),
        big: optional(fc.bigInt({ min: -(2n ** 62n), max: 2n ** 62n })),
        flag: optional(fc.boolean()),
        at: optional(time),
        day: optional(time.map((date) => date.toISOString().slice(0, 10))),
        scores: fc.array(optional(fc.nat(9)), { maxLength: 3 }),
      },
      { noNullPrototype: true },
    ),
    { seed: 7, numRuns: 60 },
  )
  .map((row, id) => ({ id, ...row }));

/** A database has one missing value, and may round the last digits of a statistic differently. */
function normalized(value) {
  if (value == null || Number.isNaN(value)) return null;
  if (typeof value === 'number') return Number(value.toPrecision(12)) + 0;
  if (Array.isArray(value)) return value.map(normalized);
  if (typeof value !== 'object' || value instanceof Date) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, normalized(part)]));
}

async function expectSame(table, chain, rows = ROWS) {
  const expected = chain(Sequence(rows)).collect();
  expect(expected.length).toBeGreaterThan(0);
  expect(normalized(await chain(table).collect())).toEqual(normalized(expected));
}

const endsOf = (wrap = (end) => end) =>
  Object.fromEntries(
    ['city', 'n', 'price', 'big', 'flag', 'at', 'day'].flatMap((key) =>
      [first, last].map((end) => [`${end.name} ${key}`, wrap(end(F[key]))]),
    ),
  );

const IN_BOTH = {
  'a calculated summary': (rows) =>
    rows
      .summarize({
        city: F.city,
        label: F.city.orElse('').add(count()),
        average: round(sum(F.price).div(count()), 2),
        range: tuple(min(F.n), max(F.n)),
      })
      .sort(F.city),
  'a filter and a page after one': (rows) =>
    rows
      .summarize({ n: F.n, mean: sum(F.price).div(count()) })
      .filter(F.mean.gt(-100))
      .sort(F.mean.desc())
      .take(4),
  'a share of the total': (rows) =>
    rows
      .summarize({ city: F.city, total: sum(F.price) })
      .annotate({ share: F.total.div(sum(F.total)), total: F.total.mul(2) })
      .sort(F.city),
  'plain columns, after a limit': (rows) =>
    rows
      .sort(F.id)
      .take(9)
      .annotate({ n: F.n.add(1), before: F.n })
      .filter(F.n.gt(0)),
  'calculations with windows': (rows) =>
    rows
      .annotate(
        {
          growth: F.n.sub(previous(F.n)),
          half: rank().div(2),
          r: rank(),
          low: round(F.price.sub(min(F.price)), 1),
        },
        { by: F.city, order: F.n },
      )
      .sort(F.id),
  'first and last of a group': (rows) =>
    rows.sort(F.n.desc()).summarize({ key: F.city, ...endsOf() }),
  'first and last by the key': (rows) => rows.summarize(endsOf()),
  'first and last of no rows': (rows) => rows.filter(F.id.lt(0)).summarize(endsOf()),
  'first and last over a window': (rows) =>
    rows.annotate(endsOf(), { by: F.city, order: F.n }).sort(F.id),
  'running first and last': (rows) => rows.annotate(endsOf(running), { by: F.flag }).sort(F.id),
  'a calculation in rollup': (rows) =>
    rows
      .sort(F.id)
      .map(tuple(rollup(F.scores, last(F).sub(first(F))), rollup(F.scores, sum(F).div(count())))),
  moving: (rows) =>
    rows
      .annotate(
        Object.fromEntries(
          [count, sum, mean, min, max].map((of) => [of.name, moving(of(F.price), 3)]),
        ),
        { by: F.city, order: F.at },
      )
      .sort(F.id),
  'a quantile over a window': (rows) =>
    rows
      .annotate(
        { a: quantile(F.price, 0.9), b: quantile(F.n, 0), c: quantile(F.n, 1) },
        { by: F.city },
      )
      .sort(F.id),
  'floor and ceil': (rows) =>
    rows
      .sort(F.id)
      .map(tuple(...[F.price, F.n, F.big].flatMap((value) => [floor(value), ceil(value)]))),
  'Unix seconds': (rows) =>
    rows.sort(F.id).map(tuple(parseDate(F.price, 'seconds'), parseDate(F.n.toString(), 'seconds'))),
  'replaceAll and toString': (rows) =>
    rows
      .sort(F.id)
      .map(
        tuple(
          F.city.replaceAll('g', '$$1'),
          F.city.replaceAll('$', ''),
          F.big.toString(),
          F.city.toString(),
          floor(F.price).toString(),
        ),
      ),
  'several keys of distinct': (rows) => rows.sort(F.id).distinct(F.city, F.flag),
  'select and omit': (rows) =>
    rows
      .sort(F.id)
      .map(omit(['scores', 'big']))
      .map(select(['n', 'city'])),
  'typed columns': (rows) =>
    rows
      .summarize(
        parseColumns(
          'year(at) as y, round(mean(price), 1) as m, replace(last(city), "a", "$&") as c, count() + year(at) as k',
          COLUMNS,
        ),
      )
      .annotate(parseColumns('100 * m / sum(m) as share, rank() as r', { m: 'number?' }), {
        order: F.y,
      })
      .sort(F.y),
};

describe.each(engines)('on $name', (engine) => {
  let table;
  beforeAll(async () => {
    table = await engine.load(COLUMNS, ROWS, { key: 'id' });
  });

  test.each(Object.keys(IN_BOTH))('%s agrees with memory', (name) =>
    expectSame(table, IN_BOTH[name]),
  );

  test('a calculated summary can be paged', async () => {
    const query = table.summarize({ n: F.n, mean: sum(F.price).div(count()) }).sort(F.mean);
    const rows = [];
    for (let after; after !== null;) {
      const page = await query.page({ size: 4, after });
      rows.push(...page.rows);
      after = page.next ?? null;
    }
    expect(rows.map(F.mean)).toEqual((await query.collect()).map(F.mean));
  });

  test('a moving sum forgets a huge value', async () => {
    const rows = [1e30, 0.1, 0.2, 0.3].map((price, id) => ({ id, price }));
    const huge = await engine.load({ id: 'int', price: 'number' }, rows, { key: 'id' });
    await expectSame(huge, (all) => all.annotate({ m: moving(sum(F.price), 2) }).sort(F.id), rows);
  });

  test.each([
    [(rows) => rows.map(parseDate(F.city, 'DD.MM.YYYY')), 'by other rules'],
    [(rows) => rows.map(F.city.replaceAll('a', '$&')), 'two constant texts'],
    [(rows) => rows.map(F.city.replaceAll('', 'a')), 'two constant texts'],
    [(rows) => rows.map(F.price.toString()), 'differently from JavaScript'],
    [(rows) => rows.map(omit(['citi'])), 'citi is not one of the columns'],
    [(rows) => rows.map(select(['citi'])), 'citi is not declared'],
    [(rows) => rows.summarize({ x: first(record({ n: F.n })) }), 'a single value'],
    [(rows) => rows.annotate({ x: (row) => row.n }), 'A function runs only in JavaScript'],
    [(rows) => rows.annotate({ x: running(quantile(F.n, 0.5)) }), 'no running quantile'],
    [(rows) => rows.fillGaps('day', { every: 'day' }), 'AsyncSequence(query)'],
  ])('refuses what has no exact form (%#)', (chain, message) => {
    expect(() => chain(table).toSQL()).toThrow(TranslationError);
    expect(() => chain(table).toSQL()).toThrow(message);
  });

  test('first needs a sort or a key', async () => {
    const keyless = await engine.load({ n: 'int' }, [{ n: 2 }, { n: 1 }]);
    expect(() => keyless.summarize({ x: first(F.n) }).toSQL()).toThrow(
      "Sort them, or declare the table's key",
    );
    expect(
      await keyless
        .sort(F.n)
        .summarize({ x: first(F.n) })
        .first(),
    ).toEqual({ x: 1 });
  });
});

test("quantile and stddev agree with PostgreSQL's", async () => {
  const table = await postgres.load(COLUMNS, ROWS, { key: 'id' });
  const statistics = {
    q: quantile(F.price, 0.95),
    low: quantile(F.n, 0.1),
    s: stddev(F.price),
    t: stddev(F.n),
  };
  await expectSame(table, (rows) => rows.summarize({ city: F.city, ...statistics }).sort(F.city));
  await expectSame(table, (rows) =>
    rows.annotate({ s: stddev(F.price), r: running(stddev(F.n)) }, { by: F.city }).sort(F.id),
  );
});

test('quantile and stddev of a group are refused on SQLite', async () => {
  const table = await sqlite.load({ n: 'int' }, []);
  for (const x of [quantile(F.n, 0.5), stddev(F.n)])
    expect(() => table.summarize({ x }).toSQL()).toThrow('Take list()');
});

describe.each(Object.keys(HARD_TIMES))('datePart in %s', (timeZone) => {
  const rows = timesIn(timeZone).map((at, id) => ({
    id,
    at,
    day: at.toISOString().slice(0, 10),
    text: at.toISOString().slice(0, id % 2 ? 10 : 24),
  }));
  const units = ['year', 'quarter', 'month', 'day', 'weekday', 'hour', 'minute'];

  test.each(timeZone === 'UTC' ? engines : [postgres])(
    'agrees with memory on $name',
    async (engine) => {
      const table = await engine.load(
        { id: 'int', at: 'timestamp', day: 'date', text: 'text' },
        rows,
        { key: 'id' },
      );
      for (const from of [F.at, F.day, F.text])
        await expectSame(
          table,
          (all) =>
            all.sort(F.id).map(tuple(...units.map((unit) => datePart(from, unit, { timeZone })))),
          rows,
        );
    },
  );
});
