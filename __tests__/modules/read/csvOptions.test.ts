import { readCSV } from 'anyfield/read';
import { toCSV } from 'anyfield/table';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { check } from '../../support/property';
import { chunkSizes, cut, outcomeOf, textOf } from '../../support/reading';

const read = (source, options) => outcomeOf(readCSV, source, options);
const clean = (rows) => ({ rows, notes: [], error: undefined });
const many = (line) => `${line}\n`.repeat(1000);

test.each([
  [
    '1,x\n2,y',
    { header: 'none' },
    [
      { column1: 1, column2: 'x' },
      { column1: 2, column2: 'y' },
    ],
  ],
  ['1;2.5', { header: ['n', 'price'], shape: { n: 'text' } }, [{ n: '1', price: 2.5 }]],
  ['old,names\n1,2', { header: ['a', 'b'], skip: 1 }, [{ a: 1, b: 2 }]],
  [
    'v,w\n9,x\nNA, -\n10,NAB',
    { missing: ['NA', '-'] },
    [
      { v: 9, w: 'x' },
      { v: null, w: null },
      { v: 10, w: 'NAB' },
    ],
  ],
  ['v\n-999\n1', { missing: ['-999'] }, [{ v: null }, { v: 1 }]],
  [
    'a,b,c\n1\n2,3,4,5,,',
    { ragged: true },
    [
      { a: 1, b: null, c: null },
      { a: 2, b: 3, c: 4, column4: 5 },
    ],
  ],
  [
    'a,b\n1,2,\n3,4,',
    {},
    [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ],
  ],
  [
    'a,b\nx,y,\nz,1,,',
    {},
    [
      { a: 'x', b: 'y' },
      { a: 'z', b: '1' },
    ],
  ],
  ['a,b,\n1,2\n', {}, [{ a: 1, b: 2 }]],
  [
    '# "one\na,b\n#2,3\n4,#5\n"x\n#y",z',
    { comment: '#', shape: 'text' },
    [
      { a: '4', b: '#5' },
      { a: 'x\n#y', b: 'z' },
    ],
  ],
  ["a,b\n'x,\"y',1", { quote: "'" }, [{ a: 'x,"y', b: 1 }]],
  [
    'day\n27.02.2024\n01.03.2024\n2024-04-01',
    { shape: { day: 'date' } },
    [{ day: '2024-02-27' }, { day: '2024-03-01' }, { day: '2024-04-01' }],
  ],
  [
    'at\n2001/01/31 00:47\n"Jan 1, 2000 3:05:09.25 pm +0100"\n1 Feb 2000',
    { shape: { at: 'timestamp' } },
    [{ at: '2001-01-31T00:47:00' }, { at: '2000-01-01T15:05:09.25+01:00' }, { at: '2000-02-01' }],
  ],
  ['team,1,2,3\nA,5,7,2', {}, [{ team: 'A', 1: 5, 2: 7, 3: 2 }]],
  ['1990,2000\n5,7', {}, [{ 1990: 5, 2000: 7 }]],
  ['# x,y\n1,2', {}, [{ '# x': 1, y: 2 }]],
])('reads %j with %j', async (text, options, rows) => {
  expect(await read(text, options)).toEqual(clean(rows));
  expect(await read([...text], options)).toEqual(clean(rows));
});

test('a row that is longer than any in the sample keeps its cells', async () => {
  const { rows } = await read(`a,column3\n${many('1,2')}3,4,x`, { ragged: true });
  expect(rows.at(-1)).toEqual({ a: 3, column3: 4, column3_2: 'x' });
});

/** The option that the first error or note advises, as code. */
function adviceIn({ error, notes }) {
  const code = /give the option (\w+: .*?)\.(?: [A-Z]|$)/.exec(error ?? notes[0])?.[1];
  if (code) return new Function(`return { ${code} };`)();
  return /option onBadRow/.test(error) ? { skipsBadRows: true } : undefined;
}

test.each([
  [
    '1,2.5\n4,5.5',
    [
      { column1: 1, column2: 2.5 },
      { column1: 4, column2: 5.5 },
    ],
  ],
  [
    '5.1,3.5,setosa\n4.9,3,setosa',
    [
      { column1: 5.1, column2: 3.5, column3: 'setosa' },
      { column1: 4.9, column2: 3, column3: 'setosa' },
    ],
  ],
  ['# towns, by sales\ntown,sales\nMill,4', [{ town: 'Mill', sales: 4 }]],
  ['# towns, by region\ntown,region\nMill,North', [{ town: 'Mill', region: 'North' }]],
  [
    'a,b\n1,2\n# checked\n3,4',
    [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
    ],
  ],
  [
    'a,b,c\n1,2\n3,4\n5,6,7',
    [
      { a: 1, b: 2, c: null },
      { a: 3, b: 4, c: null },
      { a: 5, b: 6, c: 7 },
    ],
  ],
  [
    'a,b\n1,2\n3,4,5',
    [
      { a: 1, b: 2 },
      { a: 3, b: 4, column3: 5 },
    ],
  ],
  [
    'a,b\n1,"say \\"hi\\", now"\n2,x',
    [
      { a: 1, b: 'say "hi", now' },
      { a: 2, b: 'x' },
    ],
  ],
  [
    `a,b\n${many('1,x')}2,"5\\" nail"`,
    [...Array(1000).fill({ a: 1, b: 'x' }), { a: 2, b: '5" nail' }],
  ],
  [
    'a\tb\n1\t"big\n2\tsmall"\n',
    [
      { a: 1, b: '"big' },
      { a: 2, b: 'small"' },
    ],
  ],
  [
    'a\tb\n1\t"big\n2\tsmall\n',
    [
      { a: 1, b: '"big' },
      { a: 2, b: 'small' },
    ],
  ],
  [
    "a,b\n'x,y',1\n'z',2",
    [
      { a: 'x,y', b: 1 },
      { a: 'z', b: 2 },
    ],
  ],
  [
    'id,name,price\n1,Ada,5\n2,Ng, Jo,6\n3,Bo,7',
    [
      { id: 1, name: 'Ada', price: 5 },
      { id: 3, name: 'Bo', price: 7 },
    ],
  ],
  ['item,price\npen,2\nTV,1,250\n', [{ item: 'pen', price: 2 }]],
  ['town,sales\nMill,4\nSource: the census\n', [{ town: 'Mill', sales: 4 }]],
  [
    'ort;einwohner\nGraz;291.134\nEnns;950',
    [
      { ort: 'Graz', einwohner: 291134 },
      { ort: 'Enns', einwohner: 950 },
    ],
  ],
  ['v\n9\nNA\n-', [{ v: 9 }, { v: null }, { v: null }]],
  [`v\n${many('1')}\\N`, [...Array(1000).fill({ v: 1 }), { v: null }]],
  ['day\nJan 1 2000', [{ day: '2000-01-01' }]],
])('following the advice for case %# gives its rows', async (text, rows) => {
  const advice = adviceIn(await read(text));
  expect(advice).toBeDefined();
  expect(await read(text, advice)).toMatchObject(clean(rows));
});

test.each([
  ['"x","y"\n"a",1,2\n"b",3,4\n', 'This row has 3 cells'],
  ['a,b\n1,x, y\n2,z, w\n3,v\n', 'This row has 3 cells'],
  ['<!DOCTYPE html>\n<title>Log in</title>', 'HTML'],
  ['HTTP/1.1 200 OK\r\nDate: Mon, 1 Jan\r\n\r\na,b\n1,2', 'leave out -i'],
  ['{"message": "Bad credentials"}', 'This is JSON'],
])('%j is an error with no advice, since no option reads it right', async (text, cause) => {
  const outcome = await read(text);
  expect([outcome.error, adviceIn(outcome)]).toEqual([expect.stringContaining(cause), undefined]);
});

test('a declared date is not guessed where the sample leaves day and month open', async () => {
  expect((await read('day\n01/02/2024', { shape: { day: 'date' } })).error).toContain(
    'day or with the month',
  );
});

test('a last row of totals gets a note', async () => {
  expect((await read('town,sales\nMill,4\nFord,5\nTotal,9\n')).notes).toEqual([
    expect.stringMatching(/^Line 4: .*total/),
  ]);
});

test('a wrong delimiter gets a note', async () => {
  expect(adviceIn(await read('a,b\n1,2', { delimiter: ';' }))).toEqual({ delimiter: ',' });
});

test.each([
  [[{ q: 40 }, { q: null }, { q: 2 }, { q: null }]],
  [
    [
      { p: 1, q: 40 },
      { p: null, q: null },
      { p: 3, q: 2 },
    ],
  ],
])('a row of missing values survives toCSV: %j', async (rows) => {
  expect(await read(`${toCSV(rows)},\r\n`)).toEqual(clean(rows));
});

describe('onBadRow', () => {
  test.each([
    ['a,b\n1,2\n3\n4,5,6\n7,8', [1, 7], [3, 4]],
    ['a,b\n1,"x\n2,y\n3\n4,z', [2, 4], [2, 4]],
    ['a,b\n1,"x\n2,"y"\n3,"p\nq"\n', [2, 3], [2]],
    ['a,b,c\n1,"x\ny","p"q"\n2,x,y', [2], [3]],
    [`a,b\n${many('1,2')}x,2\n3,4`, [...Array(1000).fill(1), 3], [1002]],
  ])('skips the bad rows of case %#', async (text, values, badLines) => {
    const outcome = await read(text, { skipsBadRows: true });
    expect([outcome.rows.map(({ a }) => a), outcome.badLines, outcome.error]).toEqual([
      values,
      badLines,
      undefined,
    ]);
  });

  test('reads on after each of many unclosed quotes', async () => {
    const { rows, badLines } = await read(`a,b\n${'1,"x\n2,y\n'.repeat(20_000)}`, {
      skipsBadRows: true,
    });
    expect([rows.length, badLines.length]).toEqual([20_000, 20_000]);
  });
});

test('quote, escape and comment split a text as csv-parse does', async () => {
  let compared = 0;
  const dialects = fc.constantFrom(
    { escape: '\\' },
    { quote: "'" },
    { quote: false },
    { comment: '#' },
    { comment: '//' },
    { quote: "'", escape: '\\', comment: '#' },
  );
  const pieces = [...',,\n\n"\'\\#/ab', '//', '\r\n', '"x\\",\n#y"', "'x\\'\\\\'"];
  await check(
    fc.asyncProperty(textOf(pieces, 10), dialects, chunkSizes, async (text, dialect, sizes) => {
      // csv-parse lets a comment's mark stand after a closing quote, and then drops the quotes.
      if (/["'][#/]/.test(text)) return;
      let expected;
      try {
        expected = parse(text, {
          escape: dialect.quote || '"',
          ...dialect,
          comment_no_infix: true,
          relax_column_count: true,
          record_delimiter: ['\r\n', '\n'],
        });
      } catch {
        return;
      }
      expect(await read(cut(text, sizes), { ...dialect, header: false, delimiter: ',' })).toEqual(
        clean(expected),
      );
      compared++;
    }),
    3000,
  );
  expect(compared).toBeGreaterThan(1000);
});

test('ragged rows have the cells that csv-parse gives them', () =>
  check(
    fc.asyncProperty(
      fc.array(fc.array(fc.constantFrom('x', 'y z', '"p,q"'), { minLength: 1, maxLength: 5 })),
      async (table) => {
        const text = ['a,b,c', ...table].join('\n');
        const { rows } = await read(text, { ragged: true, skip: 0 });
        const cells = rows.map((row) => Object.values(row).filter((cell) => cell !== null));
        expect(cells).toEqual(parse(text, { relax_column_count: true, from: 2 }));
      },
    ),
  ));
