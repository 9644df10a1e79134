import { readdirSync, readFileSync } from 'node:fs';
import { fromPath, SView } from 'anyfield';
import { readCSV } from 'anyfield/read';
import { toCSV } from 'anyfield/table';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import Papa from 'papaparse';
import { datasetPath, drain } from '../../support/data';
import { check } from '../../support/property';
import { chunkSizes, cut, outcomeOf, textOf } from '../../support/reading';

const read = (source, options) => outcomeOf(readCSV, source, options);
const clean = (rows) => ({ rows, notes: [], error: undefined });

const CSV = 'name,zip,price\nPeña €,01234,12.50\n"Ng, Jo",99999,3\n';
const ROWS = [
  { name: 'Peña €', zip: '01234', price: 12.5 },
  { name: 'Ng, Jo', zip: '99999', price: 3 },
];
const TABS = 'name\tzip\tprice\nPeña €\t01234\t12.50\nNg, Jo\t99999\t3\n';
const GERMAN = 'name;zip;price\nPeña €;01234;12,50\nNg, Jo;99999;3\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('files as people save them', () => {
  test.each([
    ['no last line end', CSV.trim()],
    ['CRLF', CSV.replaceAll('\n', '\r\n')],
    ['CR', CSV.replaceAll('\n', '\r')],
    ['mixed line ends', CSV.replace('\n', '\r\n').replace('0\n', '0\r')],
    ['a byte-order mark', Buffer.from(`\uFEFF${CSV}`)],
    ['UTF-16 with a mark', utf16(`\uFEFF${TABS}`)],
    ['UTF-16 with none', utf16(CSV)],
    ['UTF-16, big-endian', utf16(CSV).swap16()],
    ['tabs', TABS],
    ['bars', TABS.replaceAll('\t', '|')],
    ['semicolons and decimal commas', GERMAN],
    ['a sep= line', `sep=;\r\n${GERMAN}`],
    ['blank rows', `\n${CSV.replace('\n', '\n\n,,\n  \n')}\n,,\n`],
    ['a delimiter after each line', CSV.replaceAll('\n', ',\n')],
    [
      'a space after each delimiter',
      'name, zip, price\nPeña €, 01234, 12.50\n "Ng, Jo" , 99999, 3',
    ],
    ['every cell quoted', '"name","zip","price"\n"Peña €","01234","12.50"\n"Ng, Jo","99999","3"'],
  ])('%s', async (_name, source) => {
    expect(await read(source)).toEqual(clean(ROWS));
    expect(await read(cut(source, [1]))).toEqual(clean(ROWS));
  });

  test.each([
    [`Sales\n${CSV}`, 1],
    [`Sales, March\n\n${CSV}`, 2],
    [
      `Sales;;\r\nExported;2024-03-01;\r\n;;\r\n${GERMAN}`.replace(
        'Exported;2024-03-01;',
        'In euros;;',
      ),
      3,
    ],
    [`Sales, all of them\nFrom:\t2024\n${TABS}`, 2],
    [`sep=;\n# Sales\n${GERMAN}`, 2],
  ])('a title: %j', async (text, skip) => {
    expect(await read(text)).toEqual({
      ...clean(ROWS),
      notes: [expect.stringContaining(`give the option skip: ${skip}.`)],
    });
    expect(await read(text, { skip })).toEqual(clean(ROWS));
  });

  test('an old code page is an error that names the option, which then reads it', async () => {
    const bytes = Buffer.from(
      `${CSV}`.replace('Peña €', 'Pena').replace('Jo', 'J\xf6 \x80'),
      'latin1',
    );
    expect(await read(bytes)).toMatchObject({
      rows: [{ name: 'Pena' }],
      error: expect.stringMatching(
        /^ReadError: Line 3: .* give the option encoding: "windows-1252"\.$/,
      ),
    });
    expect((await read(bytes, { encoding: 'windows-1252' })).rows[1].name).toBe('Ng, Jö €');
    expect(
      (await read(cut(Buffer.from([0x61, 10, 0x93, 0x8c]), [1]), { encoding: 'shift_jis' })).rows,
    ).toEqual([{ a: '東' }]);
  });

  test('UTF-16 is known in any script, and a stray zero byte is not taken for it', async () => {
    for (const name of ['名前と住所と電話番号', 'Фамилия'])
      expect(await read(utf16(`${name},n\n${name},1\n`))).toEqual(clean([{ [name]: name, n: 1 }]));
    expect(await read(Buffer.from('name,n\nPeña\0,1\n'))).toEqual(
      clean([{ name: 'Peña\0', n: 1 }]),
    );
  });

  test('no column hides another', async () => {
    const { rows, notes } = await read('a,a,,a_2,__proto__,constructor\n1,2,3,4,5,6');
    expect(Object.entries(rows[0])).toEqual([
      ['a', 1],
      ['a_3', 2],
      ['column3', 3],
      ['a_2', 4],
      ['__proto__', 5],
      ['constructor', 6],
    ]);
    expect(notes).toEqual([
      expect.stringContaining('repeats the header "a"'),
      expect.stringContaining('has no header'),
    ]);
  });

  test('headers has the order that an object loses', async () => {
    const rows = readCSV('land,2024,2023\n');
    expect([await drain(rows), rows.headers]).toEqual([[], ['land', '2024', '2023']]);
  });

  test.each([
    ['price\n1,5\n2', [{ price: 1.5 }, { price: 2 }]],
    ['note\nx;y\nz\nw', [{ note: 'x;y' }, { note: 'z' }, { note: 'w' }]],
    ['a,b\n6" nail,"Fragile" box', [{ a: '6" nail', b: '"Fragile" box' }]],
    ['a,b\n"x\r\ny ""z""", b ', [{ a: 'x\r\ny "z"', b: ' b ' }]],
  ])('reads %j', async (text, rows) => expect(await read(text)).toEqual(clean(rows)));

  test('header: false gives every row as it stands', async () => {
    expect((await read('Title\n\na;b\n1;\n', { header: false })).rows).toEqual([
      ['Title'],
      [''],
      ['a', 'b'],
      ['1', ''],
    ]);
  });
});

describe('types', () => {
  const column = async (cells, options) => {
    const { rows, notes, error } = await read(
      `n\tv\n${cells.map((cell) => `0\t${cell}`).join('\n')}`,
      options,
    );
    return { values: rows.map(({ v }) => v), note: notes.join(), error };
  };

  test.each([
    [
      ['1', '-2.50', '', ' 3 ', '1e-7', '.5'],
      [1, -2.5, null, 3, 1e-7, 0.5],
    ],
    [
      ['1', '9007199254740993'],
      [1, 9007199254740993n],
    ],
    [
      ['true', 'FALSE', ''],
      [true, false, null],
    ],
    [
      ['1,250', '2,5', '1.234,5'],
      [1.25, 2.5, 1234.5],
    ],
    [['0,250'], [0.25]],
    ...[
      ['1', '007'],
      ['+4930', '1'],
      ['12E3', '1'],
      ['0x10'],
      ['Infinity'],
      ['2024-03-01'],
      ['1', 'true'],
      ['1.5', '2,5'],
    ].map((cells) => [cells, cells]),
  ])('%j', async (cells, values) => expect(await column(cells)).toEqual({ values, note: '' }));

  test.each([
    [['1,250', '3'], 'decimal: "."', { decimal: '.' }, [1250, 3]],
    [['1,250', '3'], 'decimal: "."', { decimal: ',' }, [1.25, 3]],
    [['1,234.50'], 'decimal: "."', { decimal: '.' }, [1234.5]],
    [
      ['0.12345678901234567890'],
      'shape: { v: "number" }',
      { shape: { v: 'number' } },
      [0.12345678901234568],
    ],
    [
      ['1', '2', '3', '4', 'n/a'],
      '"n/a" is not a number',
      { shape: { v: 'text' } },
      ['1', '2', '3', '4', 'n/a'],
    ],
  ])(
    '%j stays text, with a note, until an option settles it',
    async (cells, note, options, values) => {
      expect(await column(cells)).toEqual({ values: cells, note: expect.stringContaining(note) });
      expect(await column(cells, options)).toEqual({ values, note: '' });
    },
  );

  test('beside decimal commas, a point may stand between thousands', async () => {
    expect(await read('a;b\n1,5;1.250')).toMatchObject({
      rows: [{ a: 1.5, b: '1.250' }],
      notes: [expect.stringContaining('decimal: ","')],
    });
  });

  test.each(['007', 'n/a', '0.12345678901234567890'])(
    '%s is text in row 1,000, and an error in row 1,001',
    async (cell) => {
      expect((await column([...Array(999).fill('1'), cell])).values[0]).toBe('1');
      const late = [...Array(1000).fill('1'), cell];
      const { values, error } = await column(late);
      expect([values.length, error]).toEqual([
        1000,
        expect.stringMatching(/Line 1002: .* shape: \{ v: "text" \}\.$/),
      ]);
      expect((await column(late, { shape: { v: 'text' } })).values).toEqual(late);
    },
  );

  test('a decimal comma that comes late names the option, and a late number in an empty column is noted', async () => {
    expect((await column([...Array(1000).fill('1'), '2,5'])).error).toContain('decimal: ","');
    expect((await column([...Array(1000).fill(''), '5'])).note).toContain(
      'is empty in the first rows',
    );
  });

  test.each([
    ['int', '007', 7, '1.5'],
    ['number', '+1e3', 1000, '1,250'],
    ['bigint', '5', 5n, '1e-1'],
    ['decimal', '0.10', '0.10', 'x'],
    ['boolean?', 'No', false, '2'],
    ['date', '2024-02-29', '2024-02-29', '2023-02-29'],
    ['timestamp', '2024-03-01 10:00', '2024-03-01 10:00', '1/2/24'],
    [['enum', 'a'], 'a', 'a', 'b'],
    [['int'], '[1]', [1], '{}'],
  ])('a declared %j', async (type, cell, value, misfit) => {
    expect(await column([cell, ''], { shape: { v: type } })).toEqual({
      values: [value, null],
      note: '',
    });
    expect((await column([misfit], { shape: { v: type } })).error).toMatch(
      /^ReadError: Line 2: "v" holds/,
    );
  });

  test('a number is the one that JavaScript reads', () =>
    check(
      fc.asyncProperty(
        fc.array(fc.stringMatching(/^-?(0|[1-9]\d{0,7})(\.\d{1,7})?$/), { minLength: 1 }),
        async (cells) => {
          expect((await column(cells)).values).toEqual(cells.map(Number));
        },
      ),
    ));
});

test.each([
  ['a,b\n1,2\n3\n', {}, 1, 'Line 3: This row has 1 cell, but the header has 2'],
  ['a,b\n"x\ny",2\n1,2,3\n', {}, 1, 'Line 4: This row has 3 cells'],
  ['a,b\n1,2,3\n4,5,6\n', {}, 0, 'Line 2: This row has 3 cells'],
  ['name,city\nAda,London,UK\nBo,Graz,AT\n', {}, 0, 'give the option ragged: true.'],
  ['name\nAda\nBo\nNg, Jo\nCy\n', {}, 2, 'give the option delimiter'],
  ['a,b\n1,2\n3,"x\n4,y\n', {}, 1, 'Line 3: A quote opens here and is never closed'],
  ['a,b\n1,"x\n2,"y"\n', {}, 0, 'Line 2: A quoted cell starts here'],
  ['a,b\n1,"say \\"hi\\" now"\n', {}, 0, 'write a quote inside it as ""'],
  ['zip\n1', { shape: { Zip: 'text' } }, 0, 'Did you mean "zip"?'],
  [`a,\n${'1,\n'.repeat(1000)}2,x`, {}, 1000, 'Column 2 has no header'],
  [Buffer.from('Title\na,b\n\xe9,1', 'latin1'), {}, 0, 'Line 3: These bytes are not UTF-8'],
  [Buffer.from('PK\x03\x04abc'), {}, 0, 'save the sheet as CSV'],
  [Buffer.from('a\n\xc3', 'latin1'), {}, 0, 'Line 2: These bytes are not UTF-8'],
])('refuses case %#, after the rows before the mistake', async (text, options, count, message) => {
  const { rows, error } = await read(text, options);
  expect([rows.length, error]).toEqual([count, expect.stringContaining(message)]);
});

test.each(readdirSync(datasetPath('')).filter((name) => /\.[ct]sv$/.test(name)))(
  '%s has the separator that Papa Parse finds, and the cells that csv-parse does',
  async (name) => {
    const text = readFileSync(datasetPath(name), 'utf8')
      .split(/(?<=\n)/, 300)
      .join('');
    const { delimiter } = Papa.parse(text, { skipEmptyLines: true }).meta;
    const { rows, error } = await read(text, { shape: 'text' });
    const cast = (cell) => cell || null;
    expect([rows, error]).toEqual([
      parse(text, { delimiter, columns: true, bom: true, skip_empty_lines: true, cast }),
      undefined,
    ]);
  },
);

const CELL_PIECES = [...',;\t|"\n\r 0é😀=', 'a', 'b', '1,5', '007'];

test('what toCSV writes reads back', () =>
  check(
    fc.asyncProperty(
      fc.uniqueArray(fc.stringMatching(/^[a-z][a-z ,"]{0,3}$/), { minLength: 2, maxLength: 4 }),
      fc.array(fc.array(textOf(CELL_PIECES, 4), { minLength: 4, maxLength: 4 })),
      fc.constantFrom(',', ';', '\t', '|'),
      chunkSizes,
      async (headers, table, delimiter, sizes) => {
        const rows = table
          .map((cells) =>
            Object.fromEntries(headers.map((header, i) => [header, cells[i] || null])),
          )
          .filter((row) => Object.values(row).some(Boolean));
        const view = SView(...headers.map((header) => fromPath([header])));
        const text = toCSV(view, rows, { escapeFormulas: false, delimiter });
        const options = { shape: 'text', delimiter: delimiter === ',' ? undefined : delimiter };
        expect(await read(cut(Buffer.from(text), sizes), options)).toMatchObject({
          rows,
          error: undefined,
        });
      },
    ),
  ));

test('where csv-parse reads a text, we split it alike', async () => {
  let compared = 0;
  await check(
    fc.asyncProperty(textOf([...',,\n\r"ab', '""', '\r\n', '"x,\ny"'], 12), async (text) => {
      let expected;
      try {
        expected = parse(text, {
          relax_column_count: true,
          record_delimiter: ['\r\n', '\n', '\r'],
        });
      } catch {
        return;
      }
      expect(await read(text, { header: false, delimiter: ',' })).toEqual(clean(expected));
      compared++;
    }),
    1500,
  );
  expect(compared).toBeGreaterThan(400);
});

test('any bytes give rows or a ReadError, the same wherever they are cut', () =>
  check(
    fc.asyncProperty(
      textOf([...CELL_PIECES, ',', '\n', '\n', 'sep=;\n', '\0', '\uFEFF', 'a,b\r\n'.repeat(97)]),
      fc.constantFrom('utf8', 'utf8', 'utf16le', 'latin1'),
      fc.record(
        {
          skip: fc.nat(2),
          header: fc.constantFrom(true, false, 'none', ['x', 'y']),
          ragged: fc.boolean(),
          comment: fc.constantFrom('a', 'ab'),
          escape: fc.constant('='),
          quote: fc.constantFrom('"', '0'),
          skipsBadRows: fc.boolean(),
        },
        { requiredKeys: [] },
      ),
      chunkSizes,
      async (text, encoding, options, sizes) => {
        const bytes = Buffer.from(text, encoding);
        const whole = await read(bytes, options);
        expect(whole.error ?? 'ReadError: Line 1').toMatch(/^ReadError: Line \d/);
        expect(await read(cut(bytes, sizes), options)).toEqual(whole);
      },
    ),
    600,
  ));
