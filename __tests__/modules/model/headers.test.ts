import { F } from 'anyfield';
import { field, model } from 'anyfield/model';
import { parse } from 'csv-parse/sync';

const scanned = (fields, rows) => [...model(fields).scan(rows, { header: true })];
const asObjects = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(row.map((cell, i) => [header[i], cell])));

describe.each([
  ['array rows', (rows) => rows],
  ['object rows', asObjects],
])('in %s', (_name, shaped) => {
  const first = (fields, ...rows) => scanned(fields, shaped(rows))[0];
  const valueOf = (v, ...rows) => first({ v }, ...rows).v;
  const SPELLINGS = ['Created At', 'created_at', 'created-at', 'createdAt', '\uFEFFCREATED_AT '];

  test.each(SPELLINGS)('%j matches the other spellings', (header) => {
    for (const from of SPELLINGS)
      expect(valueOf(field.int({ from, default: 0 }), [header], ['1'])).toBe(1);
  });

  test('a closer spelling wins', () => {
    const rows = [
      ['Created At', 'created_at'],
      ['1', '2'],
    ];
    expect(first({ created_at: field.int() }, ...rows)).toEqual({ created_at: 2 });
    expect(first({ created_at: field.int(), createdAt: field.int() }, ...rows)).toEqual({
      created_at: 2,
      createdAt: 1,
    });
    expect(
      first({ user_id: field.int(), userId: field.int({ default: 0 }) }, ['user_id'], ['1']),
    ).toEqual({ user_id: 1, userId: 0 });
    expect(() => first({ createdAt: field.int() }, ...rows)).toThrow('more than once');
  });

  test.each([
    ['_id', 'id'],
    ['1-2', '12'],
  ])('%j is not %j', (header, from) => {
    expect(() => valueOf(field({ from }), [header], ['1'])).toThrow('the header lacks');
  });

  test("an expression reads a column that has the name of an array's member", () => {
    const area = field.int({ from: F.length.mul(F.width) });
    expect(valueOf(area, ['Length', 'width'], ['5', '3'])).toBe(15);
    expect(() => valueOf(area, ['height', 'width'], ['5', '3'])).toThrow('lacks "length"');
    expect(
      valueOf(
        field.int({ from: (row) => row.length * row.width }),
        ['length', 'width'],
        ['5', '3'],
      ),
    ).toBe(15);
    expect(valueOf(field.int({ from: F['2024'] }), ['name', '2024'], ['a', '7'])).toBe(7);
    expect(() => valueOf(field.int({ from: F['2024'] }), ['name', '2023'], ['a', '7'])).toThrow(
      'lacks "2024"',
    );
    expect(
      first({ a: field(), v: field({ from: F.entries, default: 'none' }) }, ['a'], ['1']).v,
    ).toBe('none');
  });

  test('the hints for a required column that is absent work', () => {
    const run = (options, header = 'ident') =>
      first({ a: field(), id: field.int(options) }, ['a', header], ['x', '1']).id;
    for (const options of [{ required: true }, { required: true, default: 0 }]) {
      expect(() => run(options)).toThrow(
        'correct the header, or give the field from or a default in place of required',
      );
    }
    expect([
      run({ required: true }, 'id'),
      run({ required: true, from: 'ident' }),
      run({ default: 0 }),
      run({ default: null }),
    ]).toEqual([1, 1, 0, null]);
  });

  test('a long list of names is cut to ten and a count', () => {
    const names = (prefix) => Array.from({ length: 5000 }, (_, i) => `${prefix}${i}`);
    const fields = Object.fromEntries(['shared', ...names('field')].map((name) => [name, field()]));
    expect(() => first(fields, ['shared', ...names('other')], ['1', ...names('')])).toThrow(
      /^Row 1: the header lacks "field0", .*"field9" and 4990 more: .* are "other0", .*"other9" and 4991 more$/,
    );
  });
});

test('array rows keep their positions, length and methods', () => {
  const fields = {
    count: field({ from: F.length }),
    second: field({ from: F[1] }),
    all: field({ from: F.join('+') }),
  };
  expect(
    scanned(fields, [
      ['a', 'b'],
      ['5', '3'],
    ]),
  ).toEqual([{ count: 2, second: '3', all: '5+3' }]);
  expect(
    scanned(fields, [
      ['length', 'b'],
      ['5', '3'],
    ]),
  ).toEqual([{ count: '5', second: '3', all: '5+3' }]);
});

test('an index that is another column by name is refused, and both hints work', () => {
  const rows = [
    ['name', '0', '1'],
    ['a', 'b', 'c'],
  ];
  expect(() => scanned({ v: field({ from: F[1] }) }, rows)).toThrow("write from: '1' or from: 1");
  expect(scanned({ named: field({ from: '1' }), placed: field({ from: 1 }) }, rows)).toEqual([
    { named: 'c', placed: 'b' },
  ]);
});

test("a CSV parser's objects are matched, identified and cleared of blanks", () => {
  const rows = parse('\uFEFFID,Full Name\n1,a\n,\nx,b\n3\n', {
    columns: true,
    relax_column_count: true,
  });
  const Row = model({ id: field.int({ key: true }), fullName: field.nullString() });
  const onError = jest.fn();
  expect([...Row.scan(rows, { header: true, onError })]).toEqual([
    { id: 1, fullName: 'a' },
    { id: 3, fullName: null },
  ]);
  expect(onError.mock.calls).toEqual([
    [expect.objectContaining({ message: expect.stringMatching(/^Row 3 \(id "x"\)/) }), rows[2], 3],
  ]);
});

test("a class's getters count as columns", () => {
  class Row {
    NAME = 'a';
    get id() {
      return 1;
    }
  }
  expect(scanned({ id: field(), name: field() }, [new Row()])).toEqual([{ id: 1, name: 'a' }]);
});
