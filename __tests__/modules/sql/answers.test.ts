// Where other libraries' users found memory and a database to differ.
import { asDate, asNumber, F, fromPath, lit, record, tuple } from 'anyfield';
import { AsyncSequence, count, list, max, median, Sequence, sum } from 'anyfield/sequence';
import dayjs from 'dayjs';
import { useEngines } from '../../support/engines';

const withoutNaN = (value) => (Number.isNaN(value) ? undefined : value);

describe.each(useEngines())('on $name', (engine) => {
  /** One column, in the order given. */
  const column = async (type, values, options?) =>
    (
      await engine.load(
        { id: 'int', v: type },
        values.map((v, id) => ({ id, v })),
        { key: 'id', ...options },
      )
    )
      .sort(F.id)
      .map(F.v);

  test.each([
    ['text?', ['won', 'lost', null], F.ne('won'), ['lost', null]],
    ['text?', ['won', 'lost', null], F.in(['won']).not(), ['lost', null]],
    ['int?', [1, null], F.in([]), []],
    ['int?', [1, null], F.in([]).not(), [1, null]],
    ['int?', [1, null], F.in([1, null]), [1, null]],
    ['int?', [1, 2, null], F.in(new Set([1n, '2'])), [1]],
    ['int', [1, 2], F.in(new Map([[2, 'a']])), [2]],
    ['int', [1, 2], lit([2]).includes(F), [2]],
    [['timestamp'], [[new Date(0)]], F.includes('1970-01-01T00:00:00.000Z'), []],
    [['timestamp'], [[new Date(0)]], F.includes(0).not(), [[new Date(0)]]],
    ['text', ['a_b', 'axb'], F.contains('_'), ['a_b']],
    ['text', ['Abc', 'abc'], F.startsWith('A'), ['Abc']],
    ['text', ['Abc', 'abc'], F.eq('abc'), ['abc']],
    ['text', ['an ΩMEGA', 'omega'], F.toLowerCase().includes('ωmega'), ['an ΩMEGA']],
    ['text', ['ΟΔΟΣ', 'ΟΔΟΣ.', 'ΟΔΟΣΑ'], F.toLowerCase().includes('οδος'), ['ΟΔΟΣ', 'ΟΔΟΣ.']],
    ['text', ['Straße', 'strase'], F.toUpperCase().in(['STRASSE', 'x']), ['Straße']],
    ['text', ['😀 𐐀', 'a'], F.toLowerCase().endsWith('𐐨'), ['😀 𐐀']],
    [
      'text',
      ["'; DROP TABLE t; --", '$1', '?'],
      F.in(["'; DROP TABLE t; --", '?']),
      ["'; DROP TABLE t; --", '?'],
    ],
    ['int', [1, -1, 7], F.div(0).gt(1), [1, 7]],
    ['int', [0, 1], lit(1).div(F.neg()).eq(-Infinity), [0]],
    [{ n: 'number' }, [{ n: 9 }, { n: 10 }, { n: 100 }], F.n.gte(10), [{ n: 10 }, { n: 100 }]],
    ['timestamp', [new Date(0), new Date(5)], F.gt(dayjs(1)), [new Date(5)]],
  ])('%j %j: %s', async (type, values, test, kept) => {
    expect(await (await column(type, values)).filter(test).collect()).toEqual(kept);
    expect(values.filter(test)).toEqual(kept);
  });

  test('missing values sort last in both directions', async () => {
    const values = await column('int?', [2, null, 1]);
    expect([await values.sort().collect(), await values.sort(F.desc()).collect()]).toEqual([
      [1, 2, null],
      [2, 1, null],
    ]);
  });

  test('division is not of integers', async () => {
    const values = await column('int', [1, -1, 7]);
    expect(await values.map(tuple(F.div(2), F.floorDiv(2), F.mod(2))).collect()).toEqual([
      [0.5, 0, 1],
      [-0.5, -1, -1],
      [3.5, 3, 1],
    ]);
  });

  test('powers and remainders follow JavaScript at every edge', async () => {
    const edges = [-Infinity, -8, -1, -0.5, 0, 0.5, 1, 3, Infinity];
    const rows = edges
      .flatMap((a) => edges.map((b) => ({ a, b })))
      .map((row, id) => ({ id, ...row }));
    const table = (await engine.load({ id: 'int', a: 'number', b: 'number' }, rows)).sort(F.id);
    const rounded = (value) =>
      withoutNaN(value) === undefined ? undefined : value && Number(value.toPrecision(14));
    const powers = [F.a.pow(F.b), F.a.neg().pow(F.b), ...edges.map((b) => F.a.neg().pow(b))];
    for (const expression of engine.isPostgres ? powers : [...powers, F.a.mod(F.b)]) {
      expect((await table.map(expression).collect()).map(rounded)).toEqual(
        rows.map(expression).map(rounded),
      );
    }
  });

  test('a list is one parameter, and a long `or` runs', async () => {
    const values = await column('int', [1, 99_999, 100_000]);
    const ids = Array.from({ length: 100_000 }, (_, id) => id);
    expect(values.filter(F.in(ids)).toSQL().values).toHaveLength(1);
    expect(await values.filter(F.in(ids)).count()).toBe(2);
    const terms = ids.slice(0, 3000).map((id) => F.eq(id));
    expect(await values.filter(terms.reduce((all, term) => all.or(term))).collect()).toEqual([1]);
  });

  test('nested steps do not double the SQL', async () => {
    const deep = Array(25)
      .fill(F)
      .reduce((inner, term) => term.div(inner));
    const query = (await column('number', [2, 0])).map(deep);
    expect(query.toSQL().text.length).toBeLessThan(20_000);
    expect(await query.collect()).toEqual([2, 0].map(deep).map(withoutNaN));
  });

  test('totals are numbers, and of no rows what memory gives', async () => {
    const values = await column('int', [1, 2, 3]);
    const totals = (query) =>
      Promise.all([
        query.count(),
        query.sum(),
        query.mean(),
        query.min(),
        query.max(),
        query.first(),
      ]);
    expect(await totals(values)).toEqual([3, 6, 2, 1, 3, 1]);
    expect(await totals(values.drop(1).take(1))).toEqual([1, 2, 2, 2, 2, 2]);
    expect(await totals(values.filter(F.gt(5)))).toEqual([
      0,
      0,
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
    const bigints = await column('bigint', [2n ** 60n, 1n]);
    expect([await bigints.sum(), await bigints.take(0).sum(), await bigints.mean()]).toEqual([
      2n ** 60n + 1n,
      0,
      2 ** 59,
    ]);
    expect(
      await values
        .take(0)
        .summarize({ all: lit(1), n: count() })
        .collect(),
    ).toEqual([]);
  });

  test('null and undefined come back as memory has them', async () => {
    const rows = [
      { id: 0, n: null, user: null },
      { id: 1, n: 1, user: { login: null } },
      { id: 2, n: 1, user: { more: 1 } },
    ];
    const table = await engine.load({ id: 'int', n: 'int?', user: { login: 'text' } }, rows);
    const shape = record({
      n: F.n,
      next: F.n.add(1),
      user: F.user,
      login: F.user.login,
      or: F.user.get('login', 'none'),
    });
    expect(await table.sort(F.id).take(9).filter(F.id.gte(0)).map(shape).collect()).toStrictEqual(
      rows.map(shape),
    );
  });

  test('any name is read as a name', async () => {
    const names = [
      'order',
      'a"b',
      "it's",
      'ok?',
      'a.b',
      'a\\b',
      '$1',
      'Größe',
      '__proto__',
      '0',
      'x'.repeat(60),
    ];
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]));
    const row = { ...each(1), json: each('v') };
    const table = await engine.load({ ...each('int'), json: each('text') }, [row], {
      name: 'a "table"?',
    });
    expect(await table.collect()).toEqual([row]);
    for (const name of names) {
      const query = table.filter(
        fromPath([name])
          .eq(1)
          .and(fromPath(['json', name]).eq('v')),
      );
      expect(await query.summarize({ [name]: fromPath(['json', name]) }).collect()).toEqual([
        { [name]: 'v' },
      ]);
    }
    const clashing = record({
      a: F.order,
      A: F.order.add(1),
      '': F.order.add(2),
      ['é'.repeat(40)]: F.order.add(3),
      '\0': F.order.add(4),
    });
    expect(await table.map(clashing).take(1).filter(F.a).collect()).toEqual([row].map(clashing));
  });

  test('a table may be in a schema, and be named as our aliases are', async () => {
    await engine.load({ tags: ['text'] }, [{ tags: ['a'] }], { name: 'item1' });
    const table = engine
      .dialect(engine.run)
      .table([engine.isPostgres ? 'public' : 'main', 'item1'], { tags: ['text'] });
    expect(await table.filter(F.tags.contains(F.tags[0])).count()).toBe(1);
  });

  test('pages neither skip nor repeat, with a key of several columns too', async () => {
    const rows = ['b', 'B', 'a'].flatMap((x) => [2, 1].map((y) => ({ x, y, same: 0 })));
    const table = await engine.load({ x: 'text', y: 'int', same: 'int' }, rows, {
      key: ['x', 'y'],
    });
    const pages = await Promise.all(
      [0, 2, 4].map((skipped) =>
        table.sort(F.same).drop(skipped).take(2).map(F.x.add(F.y)).collect(),
      ),
    );
    expect(pages.flat()).toEqual(['B1', 'B2', 'a1', 'a2', 'b1', 'b2']);
    expect(
      await table
        .summarize({ x: F.x, n: count(), all: list(F.y) })
        .sort(F.n)
        .map(tuple(F.x, F.all, F.all.length))
        .collect(),
    ).toEqual([
      ['B', [1, 2], 2],
      ['a', [1, 2], 2],
      ['b', [1, 2], 2],
    ]);
  });

  test("textOrder: 'database' takes the column's collation, for order alone", async () => {
    const values = await column('text', ['B', 'a', 'c'], { textOrder: 'database' });
    expect([
      await values.sort().collect(),
      await values.min(),
      await values.filter(F.gt('a')).count(),
      await values.filter(F.eq('b')).count(),
    ]).toEqual([['a', 'B', 'c'], 'a', 2, 0]);
  });

  test('a conversion fails where memory does, and only there', async () => {
    const values = await column('text', ['12', 'n/a', '2024-02-30']);
    await expect(values.map(asNumber(F)).collect()).rejects.toThrow(
      /asNumber\(\) cannot read: n\/a/,
    );
    await expect(values.take(2).drop(1).map(asDate(F)).collect()).rejects.toThrow(
      /asDate\(\) cannot read: n\/a/,
    );
    await expect(values.drop(2).map(asDate(F)).collect()).rejects.toThrow('2024-02-30');
    expect(await values.filter(F.length.lt(3).and(asNumber(F).gt(9))).collect()).toEqual(['12']);
    expect(
      await values
        .filter(F.trim().toLowerCase().startsWith('1'))
        .filter(asNumber(F).gt(9))
        .collect(),
    ).toEqual(['12']);
    expect(await values.filter(F.length.gt(2).or(asNumber(F).gt(99))).count()).toBe(2);
    for (const [type, value] of [
      ['text', '9007199254740993'],
      ['bigint', 9007199254740993n],
    ]) {
      await expect((await column(type, [value])).map(asNumber(F)).collect()).rejects.toThrow(
        '9007199254740993',
      );
    }
    expect(await (await column('text', ['1709251200000000'])).map(asNumber(F)).first()).toBe(
      1709251200000000,
    );
    expect(await (await column('bigint', [5n])).map(asNumber(F).div(2)).first()).toBe(2.5);
  });

  test('AsyncSequence goes on in memory', async () => {
    expect(
      await AsyncSequence(await column('text', ['a,b']))
        .flatMap(F.split(','))
        .collect(),
    ).toEqual(['a', 'b']);
  });

  test('a character past U+FFFF counts as one, and sorts last', async () => {
    const values = await column('text', ['😀', '\uffff']);
    expect(await values.sort().map(tuple(F, F.length)).collect()).toEqual([
      ['\uffff', 1],
      ['😀', 1],
    ]);
  });

  if (engine.isPostgres) {
    test("every way of storing a type gives the declared one, whatever the session's zone", async () => {
      await engine.run(`CREATE TYPE mood AS ENUM ('sad', 'ok')`, []);
      const columns = {
        mood: 'text',
        name: 'text',
        n: 'int',
        price: 'number',
        ratio: 'number?',
        at: 'timestamp',
        tags: ['text'],
      };
      const types = {
        mood: 'mood',
        name: 'varchar(9)',
        n: 'smallint',
        price: 'numeric(9,2)',
        ratio: 'real',
        at: 'timestamp',
        tags: 'json',
      };
      const rows = [
        {
          mood: 'ok',
          name: 'a',
          n: 30_000,
          price: 0.1,
          ratio: 0.1,
          at: new Date('2024-03-01T00:30Z'),
          tags: ['x'],
        },
        {
          mood: 'sad',
          name: 'B',
          n: -1,
          price: 19.99,
          ratio: null,
          at: new Date('2024-02-29T23:30Z'),
          tags: [],
        },
      ];
      const table = await engine.load(columns, rows, { types });
      expect(await table.sort(F.mood).collect()).toEqual(rows);
      const first = [
        F.mood.in(['ok', 'unheard of']),
        F.mood.lt('p'),
        F.name.gt('Z'),
        F.n.mul(F.n).gt(1e8),
        F.n.lt(1e10).and(F.n.gt(0.5)),
        F.price.eq(0.1),
        F.price.in([0.1, 5]),
        F.price.mul(3).eq(0.1 * 3),
        F.ratio.eq(0.1),
        F.at.gte('2024-03-01'),
        F.at.getUTCDate().eq(1),
        F.tags.includes('x'),
      ];
      for (const test of first)
        expect([String(test), await table.filter(test).collect()]).toEqual([
          String(test),
          [rows[0]],
        ]);
    });

    test('a stored NaN is missing', async () => {
      const values = await column('number?', [NaN, 1, null]);
      expect(await values.sort(F.desc()).collect()).toEqual([1, null, null]);
      expect([
        await values.filter(F.gt(0)).count(),
        await values.filter(F.isNil()).count(),
        await values.max(),
        await values.sum(),
      ]).toEqual([1, 2, 1, 1]);
    });

    test('a microsecond changes no comparison', async () => {
      const values = await column('timestamp', ['2024-03-01 00:00:00.000999Z']);
      const at = await values.first();
      expect(
        await Promise.all(
          [F.eq(at), F.in([at, new Date(0)]), F.lte(at), F.gt(at)].map((test) =>
            values.filter(test).count(),
          ),
        ),
      ).toEqual([1, 1, 1, 0]);
    });

    test('a median is the mean of the middle two', async () => {
      const totals = { typical: median(F), most: max(F), total: sum(F) };
      expect(await (await column('int', [9, 1, 2, 5])).summarize(totals).first()).toEqual(
        Sequence([9, 1, 2, 5]).summarize(totals).first(),
      );
    });

    test('an overflow is an error, not a number', async () => {
      await expect((await column('number', [1e308])).map(F.mul(10)).collect()).rejects.toThrow(
        'overflow',
      );
    });
  } else {
    test('a timestamp goes by its time, whatever its format', async () => {
      const values = await column('timestamp', [
        '2026-09-11 18:00:00',
        '2026-09-11T11:00:00.000Z',
        '2026-09-12T01:00:00+14:00',
        '2026-09-10T23:59-12:30',
      ]);
      expect(
        await values
          .filter(F.gte(new Date('2026-09-11T12:00Z')))
          .sort()
          .collect(),
      ).toEqual([new Date('2026-09-11T12:29Z'), new Date('2026-09-11T18:00Z')]);
      expect(await values.summarize({ at: F }).count()).toBe(3);
    });
  }
});
