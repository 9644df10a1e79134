import { asDate, asNumber, F, lit, outer, toSField, tuple } from 'anyfield';
import { AsyncSequence, count, countDistinct, median, sum } from 'anyfield/sequence';
import { postgres, sqlite, TranslationError } from 'anyfield/sql';
import { useEngines, useSqlite } from '../../support/engines';
import { COLUMNS } from '../../support/typedExpressions';

async function refusalOf(dialect, build) {
  const run = jest.fn(() => []);
  const error = await build(dialect(run).table('t', COLUMNS))
    .collect()
    .catch((error) => error);
  expect(error).toBeInstanceOf(TranslationError);
  expect(run).not.toHaveBeenCalled();
  return error.message;
}

describe.each([postgres, sqlite])('%p refuses before anything runs', (dialect) => {
  test.each([
    [F.titel, 'Read one of those that are: id, small, large'],
    [F.user.email, 'email is not declared. Read one of those that are: login, age'],
    [F.constructor, 'not declared'],
    [F.title.size, 'declare its shape'],
    [F.labels.name, '.some()'],
    [F.title.apply(Number), 'Write it as an expression'],
    [toSField((row) => row.id), 'Write it as an expression'],
    [F.labels.some((label) => label.name), 'Write it as an expression'],
    [F.title.padEnd(3), 'These have one: startsWith'],
    [F.title.startsWith('a', 1), 'Give it 1'],
    [F.title.slice(F.id), 'constant numbers'],
    [F.title.includes(F.user.login), '.contains()'],
    [F.labels.includes(F.title), '.contains()'],
    [F.id.trim(), 'needs text'],
    [F.at.getMonth(), 'Use getUTCMonth()'],
    [F.day.getUTCMonth(), 'asDate()'],
    [F.title.gt(5), 'asNumber()'],
    [F.title.lt(F.at), 'asDate()'],
    [F.title.mul(2), 'asNumber()'],
    [F.title.add(F.price), 'only text and whole numbers'],
    [F.big.add(0.5), 'do not mix'],
    [F.big.div(2), 'do not mix'],
    [F.big.gt(F.price), 'asNumber()'],
    [F.at.gt('03/04/2024'), 'ISO 8601'],
    [F.title.eq('a\0b'), 'NUL'],
    [F.title.in(['a', '\ud800']), 'half a character'],
    [F.done.ifElse(1, 'no'), 'int or text'],
    [F.user.eq({ login: 'a' }), 'Compare their parts'],
    [F.user.contains('login'), '.isNil()'],
    [F.user.get(F.title), '.switch()'],
    [F.small.orElse(new URL('http://127.0.0.1')), 'SQL has no value like'],
    [outer(F.id), 'in a callback'],
    [asNumber(F.done), '.ifElse(1, 0)'],
    [asDate('soon'), 'a real date'],
  ])('%s', async (expression, hint) => {
    const message = await refusalOf(dialect, (table) => table.map(tuple(F.id, expression)));
    expect(message).toContain(`${expression} cannot run in the database. `);
    expect(message).toContain(hint);
    expect(message).toContain('AsyncSequence(query)');
  });

  test.each([
    [(table) => table.sort(F.title.asc({ locale: 'de' })), 'F.title cannot run'],
    [(table) => table.sort(F.user), 'F.user cannot run'],
    [(table) => table.summarize({ total: sum(F.title) }), 'summarize(): total: sum() cannot run'],
    [(table) => table.summarize({ n: countDistinct(F.labels) }), 'a single value'],
    [(table) => table.summarize({ n: count() }).filter(F.id), 'those that are: n.'],
    [
      (table) =>
        Array(30)
          .fill(F.add(F))
          .reduce((query, twice) => query.map(twice), table.map(F.id)),
      'too large',
    ],
  ])('%s', async (build, message) => {
    expect(await refusalOf(dialect, build)).toContain(message);
  });
});

test.each([
  [postgres, (table) => table.map(F.price.mod(2)), 'whole numbers only'],
  [sqlite, (table) => table.sort(F.title.toLowerCase()), 'ASCII only'],
  [sqlite, (table) => table.map(F.title.toLowerCase()), 'F.title.toLowerCase() cannot run'],
  [sqlite, (table) => table.map(F.big.add(1n)), 'asNumber()'],
  [sqlite, (table) => table.summarize({ typical: median(F.price) }), 'no median'],
])('%p alone refuses %s', async (dialect, build, message) => {
  expect(await refusalOf(dialect, build)).toContain(message);
});

const declare = (...args) => postgres().table(...args);
test.each([
  [() => postgres({}), 'a function of (text, values)'],
  [() => declare('', { a: 'int' }), 'a name, or [schema, name]'],
  [() => declare('t', {}), 'an object of columns'],
  [() => declare('t', { a: { b: ['string'] } }), 'table(): a: b needs one of text, uuid'],
  [() => declare('t', { a: [] }), 'an array of one item'],
  [() => declare('t', { a: 'int' }, { key: 'b' }), 'a declared column'],
  [() => declare('t', { a: 'int?' }, { key: 'a' }), 'neither nullable'],
  [() => declare('t', { a: 'int' }, { keys: 'a' }), 'key, textOrder'],
  [() => declare('t', { a: 'int' }).filter('a'), 'filter() needs an expression'],
  [() => declare('t', { a: 'int' }).sort('a'), 'sort() needs an expression'],
  [() => declare('t', { a: 'int' }).take(-1), 'a whole number'],
  [() => declare('t', { a: 'int' }).condition(F.a, { firstParameter: 0 }), 'from 1 up'],
  [() => declare('t', { a: 'int' }).condition(F.b), 'b is not declared'],
])('%s is an error', (call, message) => {
  expect(call).toThrow(message);
});

test.each([
  [undefined, 'nothing to run on'],
  [async () => ({ rows: [] }), "a result's .rows"],
  [() => [[1]], 'Have it give objects'],
  [() => [{ userId: 1 }], 'has no "user_id"'],
])('a run of %p is an error', async (run, message) => {
  await expect(postgres(run).table('t', { user_id: 'int' }).collect()).rejects.toThrow(message);
});

describe.each(useEngines())('on $name', (engine) => {
  test("a driver's error passes through unchanged", async () => {
    await engine.load({ a: 'text' }, [{ a: 'x' }], { name: 'narrow' });
    let thrown;
    async function run(text, values) {
      try {
        return await engine.run(text, values);
      } catch (error) {
        throw (thrown = error);
      }
    }
    const error = await engine
      .dialect(run)
      .table('narrow', { absent: 'text' })
      .collect()
      .catch((error) => error);
    expect(error.message).toContain('absent');
    expect(error).toBe(thrown);
  });

  test('a misfit is named in a summary too', async () => {
    const table = await engine.load({ v: 'int' }, [{ v: 2n ** 60n }]);
    await expect(table.max(F.v)).rejects.toThrow(/^The column t\d+\.v /);
  });

  const misfits = [
    ['int', 2n ** 53n + 1n, {}, 'declare it as bigint'],
    ['int', 1.5, { types: { v: 'float8' } }, 'holds the number 1.5'],
    ['text', null, {}, 'Declare it as "text?"'],
    ['number', 'high', { types: { v: 'text' } }, 'holds the string "high"'],
    ['boolean', 2, { types: { v: 'int' } }, 'declared as boolean'],
    ['bigint', 1.5, { types: { v: 'float8' } }, 'declared as bigint'],
    ['date', 'infinity', {}, 'declared as date'],
    ['timestamp?', 'infinity', {}, 'declared as timestamp'],
    [{ n: 'int' }, { n: '5' }, {}, 'v.n is declared as int, but holds the string "5"'],
    [[{ n: 'text' }], [{ n: 'a' }, { n: 1 }], {}, 'v.1.n is declared as text'],
    [['int'], { 0: 1 }, {}, 'a JSON array'],
  ];
  test.each(misfits)(
    'a column of %j that holds %p is an error that names it',
    async (type, v, options, message) => {
      const table = await engine.load({ v: type }, [{ v }], options);
      for (const query of [table, table.take(1).filter(lit(true)).map(F.v)]) {
        const error = await query.collect().catch((error) => error);
        expect(error.message).toMatch(/^The column t\d+\.v/);
        expect(error.message).toContain(message);
      }
    },
  );
});

describe('a stream', () => {
  const engine = useSqlite();
  let table;
  let events;
  beforeAll(() =>
    engine.load({ n: 'int' }, [{ n: 1 }, { n: 2 }, { n: 0.5 }], { name: 'streamed' }),
  );

  function* watched(text, values) {
    try {
      for (const row of engine.rows(text, values)) yield (events.push('row'), row);
    } finally {
      events.push('closed');
    }
  }
  async function* watchedAsync(text, values) {
    yield* watched(text, values);
  }

  describe.each([watched, watchedAsync])('from %p', (run) => {
    beforeEach(() => {
      events = [];
      table = sqlite(run).table('streamed', { n: 'int' });
    });

    test('is read no further than a break, and closed', async () => {
      for await (const row of table) if (row.n === 1) break;
      expect(await AsyncSequence(table).map(F.n).take(2).collect()).toEqual([1, 2]);
      expect(events).toEqual(['row', 'closed', 'row', 'row', 'closed']);
    });

    test('is closed when a row does not fit', async () => {
      await expect(table.collect()).rejects.toThrow('streamed.n');
      expect(events.at(-1)).toBe('closed');
    });
  });
});
