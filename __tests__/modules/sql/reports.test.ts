import { F, record, round, startOf, tuple } from 'anyfield';
import {
  count,
  countDistinct,
  list,
  median,
  previous,
  rank,
  rollup,
  rowNumber,
  running,
  Sequence,
  sum,
} from 'anyfield/sequence';
import { TranslationError } from 'anyfield/sql';
import fc from 'fast-check';
import { useEngines } from '../../support/engines';
import { nearHalves } from '../../support/rounding';
import { HARD_TIMES, timesIn, UNITS } from '../../support/zones';

const engines = useEngines();
const [postgres, sqlite] = engines;

const numbered = (rows) => rows.map((row, id) => ({ id, ...row }));

async function expectSame(table, rows, chain) {
  expect(await chain(table).collect()).toEqual(chain(Sequence(rows)).collect());
}

const HOURS_CUT_SHORT = new Map(
  [
    ['Australia/Lord_Howe', '2024-04-06T14:30Z', '2024-04-06T15:00Z'],
    ['Australia/Lord_Howe', '2024-10-05T15:00Z', '2024-10-05T15:30Z'],
    ['Asia/Kathmandu', '1985-12-31T18:15Z', '1985-12-31T18:30Z'],
  ].map(([zone, truncated, start]) => [`${zone} ${Date.parse(truncated)}`, Date.parse(start)]),
);

describe.each(Object.keys(HARD_TIMES))('startOf in %s', (timeZone) => {
  const rows = numbered(
    timesIn(timeZone).map((at, i) => ({
      at,
      day: at.toISOString().slice(0, 10),
      text: at.toISOString().slice(0, i % 2 ? 10 : 24),
    })),
  );
  const columns = { id: 'int', at: 'timestamp', day: 'date', text: 'text' };
  const starts = (from) => [
    ...UNITS.map((unit) => startOf(from, unit, { timeZone })),
    ...['sunday', 'saturday', 'tuesday'].map((weekStart) =>
      startOf(from, 'week', { timeZone, weekStart }),
    ),
  ];

  test.each(timeZone === 'UTC' ? engines : [postgres])(
    '$name agrees with memory',
    async (engine) => {
      const table = await engine.load(columns, rows, { key: 'id' });
      for (const from of [F.at, F.day, F.text])
        await expectSame(table, rows, (all) => all.sort(F.id).map(tuple(...starts(from))));
      await expectSame(table, rows, (all) =>
        all.summarize({ month: startOf(F.text, 'month', { timeZone }), n: count() }).sort(F.month),
      );
    },
  );

  test.each(timeZone === 'UTC' ? engines : [postgres])(
    'in $name, the range that a filter on it adds loses no row',
    async (engine) => {
      const table = await engine.load(columns, rows, { key: 'id' });
      const some = rows.filter((_, i) => i % Math.ceil(rows.length / 8) === 0);
      for (const start of [...starts(F.at), ...starts(F.day)]) {
        const limits = some.map(start);
        const tests = limits.flatMap((limit) => [
          start.eq(limit),
          start.gte(limit),
          start.lte(limit),
          start.gt(limit).not(),
        ]);
        await expectSame(table, rows, (all) =>
          all.sort(F.id).map(tuple(...tests, start.in(limits))),
        );
      }
    },
  );

  test.each(UNITS)("memory's %s is that of date_trunc", async (unit) => {
    const start = `date_trunc('${unit}', at::timestamptz, $2)`;
    const shown =
      unit === 'hour'
        ? `extract(epoch FROM ${start})::float8 * 1000`
        : `to_char(${start} AT TIME ZONE $2, 'YYYY-MM-DD')`;
    const found = await postgres.run(
      `SELECT ${shown} AS start FROM json_array_elements_text($1::text::json) AS at`,
      [JSON.stringify(rows.map(F.at)), timeZone],
    );
    // Just after the clocks move by part of an hour, date_trunc gives a time from the hour before.
    const corrected = found.map(
      ({ start }) => HOURS_CUT_SHORT.get(`${timeZone} ${start}`) ?? start,
    );
    const actual = rows.map(startOf(F.at, unit, { timeZone }).valueOf());
    expect(actual).toEqual(corrected);
  });
});

test('a zone that the database would not read as memory does is refused', () => {
  const month = (engine, kind, timeZone) =>
    engine
      .dialect()
      .table('t', { at: kind })
      .map(startOf(F.at, 'month', { timeZone }));
  expect(() => month(sqlite, 'timestamp', 'Asia/Tokyo').toSQL()).toThrow(
    'SQLite knows no time zones',
  );
  expect(() => month(postgres, 'timestamp', 'CET').toSQL()).toThrow('Name a city');
  expect(month(sqlite, 'date', 'Asia/Tokyo').toSQL().text).toContain('start of month');
});

test('the first and the last day that a column can hold may leave their year', async () => {
  const rows = numbered(
    ['0001-01-01T00:00Z', '9999-12-31T23:59Z'].map((text) => ({ at: new Date(text) })),
  );
  const table = await postgres.load({ id: 'int', at: 'timestamp' }, rows, { key: 'id' });
  const days = ['Etc/GMT+5', 'Etc/GMT-9'].map((timeZone) => startOf(F.at, 'day', { timeZone }));
  await expectSame(table, rows, (all) => all.sort(F.id).map(tuple(...days)));
});

describe.each(engines)('on $name', (engine) => {
  test("round gives memory's digits, or in SQLite an error past 15 of them", async () => {
    const cases = fc.sample(nearHalves, {
      seed: Number(process.env.SEED ?? 1),
      numRuns: Number(process.env.RUNS ?? 600),
    });
    const table = await engine.load(
      { id: 'int', n: 'number' },
      numbered(cases.map(([n]) => ({ n }))),
      { key: 'id' },
    );
    for (const [id, [n, digits]] of cases.entries()) {
      const found = await table
        .filter(F.id.eq(id))
        .map(round(F.n, digits))
        .first()
        .catch((error) => error);
      const isLong = Math.abs(n) * 10 ** digits > 3.9e14;
      if (typeof found !== 'number' && isLong && !engine.isPostgres)
        expect(found.message).toContain('needs fewer digits');
      else expect([n, digits, found]).toEqual([n, digits, round(F, digits)(n)]);
    }
  });

  test('a time that is out of range is an error, and no missing value', async () => {
    const table = await engine.load({ at: 'number' }, [{ at: 1.7e15 }]);
    await expect(table.map(startOf(F.at, 'month')).collect()).rejects.toThrow(
      'startOf() cannot hold',
    );
  });

  test('the items of a list keep their types, and an object its other keys', async () => {
    const columns = {
      id: 'int',
      all: ['any'],
      times: ['timestamp'],
      doc: { deep: { flags: ['boolean'], sizes: ['number'] } },
    };
    const rows = numbered([
      {
        all: ['a', 1.5, true, null, { b: [1] }],
        times: [new Date(5)],
        doc: { other: 1, deep: { flags: [true, false], sizes: [0.1 + 0.2] } },
      },
      { all: [], times: null, doc: { deep: null } },
      { all: null, times: [], doc: {} },
      { all: null, times: [], doc: null },
    ]);
    const table = await engine.load(columns, rows, { key: 'id' });
    for (const path of ['all', 'times', 'doc.deep.flags', 'doc.deep.sizes'])
      await expectSame(table, rows, (all) => all.sort(F.id).unnest(path));
    await expectSame(table, rows, (all) =>
      all.unnest('doc.deep.flags', { keepEmpty: true }).sort(F.id.desc()).map(F.doc),
    );
  });

  test('with no key, the items of one row stay together, and the windows agree on one order', async () => {
    const rows = Array.from({ length: 6 }, (_, id) => ({ id, tie: 0, tags: ['a', 'b'] }));
    const table = await engine.load({ id: 'int', tie: 'int', tags: ['text'] }, rows);
    const tags = await table.sort(F.tie).unnest(F.tags).map(F.tags).collect();
    expect(tags.join('')).toBe('ab'.repeat(6));
    const counted = table.annotate(
      { n: rowNumber(), seen: running(countDistinct(F.id)) },
      { order: F.tie },
    );
    expect(await counted.filter(F.n.ne(F.seen)).count()).toBe(0);
  });

  test('a whole report is one statement', async () => {
    const rows = numbered(
      Array.from({ length: 40 }, (_, i) => ({
        at: new Date(Date.UTC(2024, i % 3, 1 + (i % 7))),
        lines: Array.from({ length: i % 4 }, (_, k) => ({
          product: 'abcde'[(i + k) % 5],
          price: 0.25 * (i % 9),
        })),
      })),
    );
    const table = await engine.load(
      { id: 'int', at: 'timestamp', lines: [{ product: 'text', price: 'number' }] },
      rows,
      { key: 'id' },
    );
    await expectSame(table, rows, (orders) =>
      orders
        .filter(rollup(F.lines, sum(F.price)).gt(0))
        .unnest(F.lines)
        .summarize({
          month: startOf(F.at, 'month'),
          product: F.lines.product,
          sold: sum(F.lines.price),
          ids: list(F.id),
        })
        .annotate(
          { rank: rank(), all: sum(F.sold), typical: median(F.sold) },
          { by: F.month, order: F.sold.desc() },
        )
        .filter(F.rank.lte(3))
        .annotate(
          { soFar: running(sum(F.sold)), before: previous(F.ids) },
          { by: F.product, order: F.month },
        )
        .sort(F.month, F.rank)
        .map(record({ row: F, share: round(F.sold.div(F.all), 2) })),
    );
  });

  test.each([
    [(table) => table.unnest(F.n), 'unnest("n") cannot run in the database. It needs a list'],
    [(table) => table.unnest('lines.0.tags'), 'has to go through objects'],
    [(table) => table.unnest('line'), 'line is not declared'],
    [(table) => table.map(F.n).annotate({ n: count() }), 'It needs rows with columns'],
    [(table) => table.annotate({ n: running(median(F.n)) }), 'no running median'],
    [
      (table) => table.annotate({ before: previous(F) }),
      'annotate(): before: previous() cannot run',
    ],
    [
      (table) => table.annotate({ n: count() }, { by: (row) => row.n }),
      'A function runs only in JavaScript',
    ],
    [(table) => table.map(rollup(F.n, count())), 'It needs a list'],
    [(table) => table.map(round(F.lines)), 'It needs a single value'],
  ])('the query %# is refused', (query, message) => {
    const translate = () =>
      query(engine.dialect().table('t', { n: 'int', lines: [{ tags: ['text'] }] })).toSQL();
    expect(translate).toThrow(TranslationError);
    expect(translate).toThrow(message);
  });
});

test('times within one millisecond share a rank', async () => {
  const table = await postgres.load(
    { id: 'int', at: 'timestamp' },
    numbered([{ at: '2024-03-01T00:00:00.0002Z' }, { at: '2024-03-01T00:00:00.0001Z' }]),
    { key: 'id' },
  );
  const places = table.annotate({ rank: rank(), n: rowNumber() }, { order: F.at }).sort(F.id);
  expect(await places.map(tuple(F.rank, F.n)).collect()).toEqual([
    [1, 1],
    [1, 2],
  ]);
});
