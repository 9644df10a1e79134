// Typed filters and shapes in the databases.
import { asDate, F, record } from 'anyfield';
import { parseColumns, parseFilter, parseSort } from 'anyfield/filter';
import { Sequence } from 'anyfield/sequence';
import { TranslationError } from 'anyfield/sql';
import { parse } from 'anyfield/text';
import fc from 'fast-check';
import { useEngines } from '../../support/engines';
import { filter, idsOf, OPTIONS, ROWS, SHAPE, TEXT_ROWS } from '../../support/filters';
import { check } from '../../support/property';

describe.each(useEngines())('on $name', (engine) => {
  let table;
  beforeAll(async () => {
    table = await engine.load(SHAPE, ROWS, { key: 'id' });
  });

  test('a filter gives the rows that a plain function does, and none is refused', () =>
    check(
      fc.asyncProperty(filter, async ({ text, of }) => {
        const found = table
          .filter(parseFilter(text, table.shape, OPTIONS))
          .sort(F.id)
          .map(F.id);
        expect(await found.collect()).toEqual(idsOf(ROWS.filter(of)));
      }),
      500,
    ));

  test.each(['', '-closed, title', 'state, due desc', 'closed - created', 'user.login:desc'])(
    'sorts by %j as memory does on ISO text',
    async (text) => {
      const order = parseSort(text, SHAPE);
      expect(idsOf(await table.sort(order).collect())).toEqual(idsOf(TEXT_ROWS.toSorted(order)));
    },
  );

  test('summarizes typed columns as memory does', async () => {
    const text = 'state, count(*), count(score), count(flag), sum(n) as n, avg(score), max(closed)';
    const columns = parseColumns(text, SHAPE);
    const expected = Sequence(TEXT_ROWS).summarize(columns).sort(F.state).collect();
    expect(await table.summarize(columns).sort(F.state).collect()).toEqual(expected);
  });

  test.each([
    'due = created',
    'closed > due',
    'created between due and due + 1d',
    'created - due > 1d',
  ])('compares a day with a time in UTC as memory does: %s', async (text) => {
    const test = parseFilter(text, SHAPE);
    const found = idsOf(await table.filter(test).sort(F.id).collect());
    expect(found).toEqual(idsOf(TEXT_ROWS.filter(test)));
    expect(found.length).toBeGreaterThan(3);
  });

  test('a day is a range on the bare column', () => {
    const { text } = table.condition(parseFilter('created = 2024-03-10', SHAPE, OPTIONS));
    expect(text).toMatch(/"created" >= [$?]/);
  });

  test('asDate makes a missing time absent, though it keeps the column', async () => {
    const closed = record({ at: asDate(F.closed) }).get('at', new Date(0));
    expect(await table.sort(F.id).map(closed).collect()).toEqual(ROWS.map(closed));
  });

  test('a table gives back its shape, as a copy', () => {
    table.shape.user.login = 'int';
    expect(table.shape).toEqual(SHAPE);
  });

  test('what is used whole is cut to the keys of the narrower shape', async () => {
    const columns = { id: 'int', secret: 'text', user: { login: 'text', mail: 'text' } };
    const row = { id: 1, secret: 's', user: { login: 'ada', mail: 'm', undeclared: 1 } };
    const users = await engine.load(columns, [row]);
    const shape = { id: 'int', user: { login: 'text' } };
    expect(await users.map(parse('F', { shape })).first()).toEqual({
      id: 1,
      user: { login: 'ada' },
    });
    expect(await users.map(parseColumns('user', shape).user).take(5).first()).toEqual({
      login: 'ada',
    });
  });

  test("'any' is read whole, and nothing else is done with it", async () => {
    const rows = [
      { id: 1, extra: { a: [1, null] } },
      { id: 2, extra: null },
      { id: 3, extra: [false] },
    ];
    const loose = await engine.load({ id: 'int', extra: 'any' }, rows);
    expect(await loose.sort(F.id).collect()).toEqual(rows);
    expect(await loose.filter(F.extra.isNil()).map(F.id).collect()).toEqual([2]);
    for (const test of [
      F.extra,
      F.extra.eq(1),
      F.extra.a.gt(1),
      F.extra.contains(1),
      F.extra.in([1]),
    ])
      expect(() => loose.condition(test)).toThrow(TranslationError);
  });

  test('a value outside its enum is an error when it is read', async () => {
    const states = await engine.load({ state: ['enum', 'open'] }, [{ state: 'lost' }]);
    await expect(states.collect()).rejects.toThrow('Add that value to the enum');
  });

  if (engine.isPostgres) {
    test('a declared enum keeps the index of a native one, and sorts as text', async () => {
      await engine.run(`CREATE TYPE stage AS ENUM ('new', 'done')`, []);
      const rows = [{ stage: 'new' }, { stage: 'done' }];
      const jobs = await engine.load({ stage: ['enum', 'new', 'done'] }, rows, {
        name: 'jobs',
        types: { stage: 'stage' },
      });
      for (const statement of ['CREATE INDEX ON jobs (stage)', 'SET enable_seqscan = off'])
        await engine.run(statement, []);
      for (const typed of ['stage = "new"', 'stage in ("new", "done")']) {
        const { text, values } = jobs.filter(parseFilter(typed, jobs.shape)).toSQL();
        expect(JSON.stringify(await engine.run(`EXPLAIN ${text}`, values))).toContain('Index Cond');
      }
      expect(await jobs.sort(F.stage).map(F.stage).collect()).toEqual(['done', 'new']);
      expect(await jobs.filter(F.stage.eq('other')).count()).toBe(0);
    });
  }
});
