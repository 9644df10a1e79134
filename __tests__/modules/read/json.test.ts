import { readJSON } from 'anyfield/read';
import fc from 'fast-check';
import { check } from '../../support/property';
import { chunkSizes, cut, outcomeOf, textOf } from '../../support/reading';

const read = (source, options) => outcomeOf(readJSON, source, options);
const clean = (rows) => ({ rows, notes: [], error: undefined });

test.each([
  ['', []],
  ['[]', []],
  ['[1, {"a": "]"}, [2], null]', [1, { a: ']' }, [2], null]],
  ['{"a":1}\r\n\r\n{"a":2}', [{ a: 1 }, { a: 2 }]],
  ['[1,2][3]\n[]{"a":[4]}', [1, 2, 3, { a: [4] }]],
  ['1 "a""b" true\n-2.5e3', [1, 'a', 'b', true, -2500]],
  ['\uFEFF{"a":1}\uFEFF{"a":2}\x1e3\n', [{ a: 1 }, { a: 2 }, 3]],
  ['["\\\\", "\\"", "\\ud83d\\ude00"]', ['\\', '"', '😀']],
  [
    '[9007199254740991, 9007199254740993, -10000000000000000]',
    [2 ** 53 - 1, 9007199254740993n, -(10n ** 16n)],
  ],
  [
    '{"id": 12345678901234567890, "s": "12345678901234567890", "x": 0.30000000000000004}',
    [{ id: 12345678901234567890n, s: '12345678901234567890', x: 0.30000000000000004 }],
  ],
  ['12345678901234567890', [12345678901234567890n]],
])('reads %j', async (text, rows) => {
  expect(await read(text)).toEqual(clean(rows));
  expect(await read([...text])).toEqual(clean(rows));
});

test('__proto__ is a key like any other', async () => {
  const { rows } = await read('{"__proto__": 12345678901234567890} {"__proto__": {"a": 1}}');
  expect(rows.map(Object.entries)).toEqual([
    [['__proto__', 12345678901234567890n]],
    [['__proto__', { a: 1 }]],
  ]);
});

test.each(['0.1234567890123456789012', '1e400', '1E-400', '12345678901234567890.5'])(
  'says once that %s is rounded',
  async (number) => {
    const { rows, notes } = await read(`{"a":1}\n{"a":${number}}\n{"a":${number}}`);
    expect([rows[1].a, notes]).toEqual([
      Number(number),
      [expect.stringContaining(`Line 2: No number can hold ${number}`)],
    ]);
  },
);

test.each([
  [
    'data.items',
    '{"x":{"items":[9]},"data":{"n":[[],{"items":0}],"items":[1,[2]],"z":"}"}} {"data":{"items":[3]}}',
    [1, [2], 3],
  ],
  ['1.a', '[{"a":[0]},{"a":[1]},{"a":[2]}]', [1]],
  [['a.b'], '{"a\\u002eb":[1]}', [1]],
  ['a[].b', '{"a":[{"b":[1,2]},{"x":[0],"b":[]},{"b":[3]}]} {"a":[]}', [1, 2, 3]],
  ['[].items[]', '[{"items":[1]},{"items":[2]}]', [1, 2]],
  ['a[][]', '{"a":[[1],[2,[3]]]}', [1, 2, [3]]],
])('streams the list at %j', async (path, text, rows) => {
  expect(await read([...text], { path })).toEqual(clean(rows));
});

test.each([
  ['{"a":1}\n{"a":2', {}, 1, 'Line 2: The JSON that starts here is cut off'],
  ['[1,\n2', {}, 1, 'Line 2: The JSON that starts here is cut off'],
  ['[{},\n', {}, 1, 'Line 2: The JSON is cut off'],
  ['{"a":1\n{"a":2}\n{"a":3}', {}, 0, 'Line 2: JSON needs a comma or } here, but has "{"'],
  ['{"a":"x\n"}', {}, 0, 'Line 1: A string holds a line break'],
  ['{\r"a":\r"C:\\x"}', {}, 0, 'Line 3: A backslash starts no escape'],
  ['[1,\r\n]', {}, 1, 'Line 2: JSON needs a value here, but has "]". Remove the comma'],
  ['[1 2]', {}, 1, 'needs a comma or ]'],
  ['{},{}', {}, 1, 'needs a value here, but has ","'],
  ["{'a':1}", {}, 0, 'only double quotes'],
  ['{"a":NaN}', {}, 0, 'Write null'],
  ['<!doctype html>', {}, 0, 'HTML'],
  ['[01]', {}, 0, 'has "01"'],
  [`[${'1'.repeat(2001)}]`, {}, 0, 'more than 2000 digits'],
  [
    '{"items":[1]}\n{"message":"Bad credentials"}',
    { path: 'items' },
    1,
    'Line 2: This document has no "items". The keys there are: "message"',
  ],
  ['{"data":{"Items":[1]}}', { path: 'data.items' }, 0, 'give the option path: "data.Items".'],
  ['{"data":null}', { path: 'data.items' }, 0, '"data" is null'],
  ['{"items":{"a":1}}', { path: 'items' }, 0, '"items" is an object, where the path needs a list'],
  ['[{"items":[1]}]', { path: 'items' }, 0, 'it has a list there'],
  ['{"a":[{"b":[1]},{"c":1}]}', { path: 'a[].b' }, 1, 'has no "a[].b"'],
  ['{"a":{"b":[1]}}', { path: 'a[].b' }, 0, '"a" is an object, where the path needs a list'],
  ['{"a":{"b":1}}', { path: 'a' }, 0, 'give the option entries: true'],
  ['{"a":[1]}', { path: 'a', entries: true }, 0, 'needs an object, for its entries'],
  ['HTTP/2 200\r\n\r\n{}', {}, 0, 'leave out -i'],
  ['{"items":[1],"items":[2]}', { path: 'items' }, 1, 'twice'],
  ['{"items":[1],"next":nope}', { path: 'items' }, 1, 'has "nope"'],
])('refuses %j %j, after the rows before the mistake', async (text, options, count, message) => {
  const { rows, error } = await read(text, options);
  expect([rows.length, error]).toEqual([count, expect.stringContaining(message)]);
  expect(error).toMatch(/^ReadError: Line \d+: /);
});

test('nests 1,000 deep and no deeper, in a row that is scanned or guessed and outside the path', async () => {
  const row = (depth) => `{"a":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}\n`;
  expect((await read(row(2).repeat(3) + row(1000) + row(2))).error).toBeUndefined();
  for (const [text, path] of [
    [row(1001)],
    [row(2).repeat(3) + row(1001) + row(2)],
    [row(1001), 'b'],
  ])
    expect((await read(text, { path })).error).toContain('nests more than 1000 deep');
});

const withoutBigints = (value) =>
  JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? Number(part) : part));

test('agrees with JSON.parse on one document', () =>
  check(
    fc.asyncProperty(
      fc.jsonValue({ stringUnit: 'binary' }),
      fc.constantFrom(0, 2, '\t'),
      chunkSizes,
      async (value, indent, sizes) => {
        const text = JSON.stringify(value, null, indent);
        const { rows, error } = await read(cut(Buffer.from(text), sizes));
        expect([withoutBigints(rows), error]).toEqual([
          JSON.stringify([JSON.parse(text)].flat()),
          undefined,
        ]);
      },
    ),
  ));

// Rows that hold the very text which stands between rows are what misleads a guess at a row's end.
const { row: lookalike } = fc.letrec((tie) => ({
  row: fc.record({
    id: fc.oneof(fc.nat(), fc.constant('},{"id"')),
    rows: fc.oneof({ maxDepth: 2 }, fc.constant([]), fc.array(tie('row'), { maxLength: 3 })),
  }),
}));

test('gives the rows that were written, however they look inside', () =>
  check(
    fc.asyncProperty(
      fc.array(lookalike, { maxLength: 40, size: 'max' }),
      fc.constantFrom(0, 1),
      async (rows, indent) => {
        expect(await read(JSON.stringify(rows, null, indent))).toEqual(clean(rows));
        expect(await read(rows.map((row) => JSON.stringify(row, null, indent)).join('\n'))).toEqual(
          clean(rows),
        );
      },
    ),
    60,
  ));

const PIECES = [
  ...'[]{}",:\\ \n\r1-e.é',
  '"a"',
  '"a":',
  '{"a":1}',
  '{"a":[1]}',
  'null',
  '12345678901234567890',
  '😀',
];

function isJSON(text) {
  try {
    return (JSON.parse(text), true);
  } catch {
    return false;
  }
}

test('any text gives rows or a ReadError, the same wherever it is cut', () =>
  check(
    fc.asyncProperty(
      textOf(PIECES, 12),
      fc.record(
        {
          path: fc.constantFrom('a', '[].a', 'a[][]'),
          entries: fc.boolean(),
          skipsBadRows: fc.boolean(),
        },
        { requiredKeys: [] },
      ),
      chunkSizes,
      async (text, options, sizes) => {
        const whole = await read(text, options);
        expect(whole.error ?? 'ReadError: Line 1').toMatch(/^ReadError: Line \d/);
        expect(await read(cut(text, sizes), options)).toEqual(whole);
        expect(await read(cut(Buffer.from(text), sizes), options)).toEqual(whole);
        // Within one list there is no second document, so the two have to refuse the same texts.
        if (!/\]/.test(text)) expect(!(await read(`[${text}]`)).error).toBe(isJSON(`[${text}]`));
      },
    ),
    1500,
  ));

test('entries gives a row for each entry of an object, before the object has ended', async () => {
  expect(
    await read([...'{"p":{"a":{"n":1},"":[2],"__proto__":null,'], { path: 'p', entries: true }),
  ).toMatchObject({
    rows: [
      { key: 'a', value: { n: 1 } },
      { key: '', value: [2] },
      { key: '__proto__', value: null },
    ],
    error: expect.stringContaining('cut off'),
  });
  expect(await read('{"a":1} {"b":2}', { entries: true })).toEqual(
    clean([
      { key: 'a', value: 1 },
      { key: 'b', value: 2 },
    ]),
  );
});

test.each([
  '[{"id":1}]\n{"message":"Bad credentials"}\n[{"id":2}]',
  '{"message":"Bad credentials"}[{"id":2}]',
])('an error message among pages gets a note: %s', async (text) =>
  expect((await read(text)).notes).toEqual([expect.stringContaining('Bad credentials')]),
);

describe('onBadRow', () => {
  test.each([
    ['{"a":1}\n{"a":\n{"a":3}\r\noops\n\n{"a":5} x\n{"a":6}\n{"a"', [1, 3, 6], [2, 4, 6, 8]],
    ['Starting up\n{"a":1}', [1], [1]],
    ['[{"a":1}]\n[{"a":2},]\n[{"a":3}]', [1, 3], [2]],
    ['{\n  "a": 1\n}\n{\n  "a": 2\n}', [1, 2], []],
  ])('skips the bad lines of %j', async (text, values, badLines) => {
    expect(await read(text, { skipsBadRows: true })).toEqual({
      ...clean(values.map((a) => ({ a }))),
      badLines,
    });
  });

  test.each(['[{"a":1},oops]', '{\n"a": 1,\n"b"\n}\n'])(
    'does not hide a mistake in %j, which has no next line to go on from',
    async (text) => {
      expect(await read(text, { skipsBadRows: true })).toMatchObject({
        badLines: [],
        error: expect.stringMatching(/^ReadError/),
      });
    },
  );
});
