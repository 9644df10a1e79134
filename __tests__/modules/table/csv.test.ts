import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { F, SView } from 'anyfield';
import { csvLines, toCSV } from 'anyfield/table';
import { parse } from 'csv-parse/sync';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { awkwardText } from '../../support/cells';
import { arriving, counting } from '../../support/data';
import { check } from '../../support/property';

const pair = SView({ a: F[0], b: F[1] });

test('a real parser reads back what was written', () => {
  const rows = fc.array(fc.tuple(awkwardText, awkwardText));
  const property = fc.property(
    rows,
    fc.constantFrom(',', ';', '\t', '|', '^'),
    fc.boolean(),
    (data, delimiter, bom) => {
      const text = toCSV(pair, data, { delimiter, bom, escapeFormulas: false });
      expect(parse(text, { delimiter, bom })).toEqual([['a', 'b'], ...data]);
    },
  );
  check(property);
});

test('formulas are neutralised, and numbers are untouched', () => {
  expect(toCSV(pair, [['=3*3', -8]], { header: false })).toBe("'=3*3,-8\r\n");
  expect(toCSV(pair, [[-8n, -1e21]], { header: false })).toBe('-8,-1e+21\r\n');
});

test.each([
  '=A1',
  '+A1',
  '-A1',
  '@SUM(A1)',
  '\tA1',
  '\rA1',
  ' =A1',
  '\0=A1',
  '\0',
  '\u200b\x01=A1',
  '＝A1',
  '=A1\n,"x"',
])('%j is neutralised as a cell and as a header', (text) => {
  expect(parse(toCSV(SView(F.as(text)), [text, { toString: () => text }]))).toEqual(
    Array(3).fill([`'${text}`]),
  );
});

test('a row of one empty cell is not lost', () => {
  expect(parse(toCSV(SView(F.a), [{}, { a: 1 }]), { skip_empty_lines: true })).toEqual([
    ['a'],
    [''],
    ['1'],
  ]);
});

test('the byte-order mark comes once, with or without a header', () => {
  expect(toCSV(pair, [[1, 2]], { bom: true })).toBe('\uFEFFa,b\r\n1,2\r\n');
  expect(toCSV(pair, [[1, 2]], { bom: true, header: false })).toBe('\uFEFF1,2\r\n');
});

test('csvLines pulls a row for each line', () => {
  const source = counting((n) => [n, n]);
  const [header, first] = csvLines(pair, source);
  expect([header, first, source.pulls, source.closed]).toEqual(['a,b\r\n', '0,0\r\n', 1, true]);
});

test.each([(rows) => rows, arriving])('csvLines feeds stream.pipeline (%#)', async (source) => {
  const rows = [
    [1, 'x,y'],
    [2, null],
  ];
  let text = '';
  const sink = new Writable({ write: (chunk, _encoding, done) => ((text += chunk), done()) });
  await pipeline(csvLines(pair, source(rows)), sink);
  expect(text).toBe(toCSV(pair, rows));
});

test.each(['', ',,', '"', '\n', '.', '-', 5])(
  'the delimiter %j is refused at once',
  (delimiter) => {
    expect(() => csvLines(pair, [], { delimiter })).toThrow('delimiter needs one character');
  },
);

test('text that is just a decimal number is no formula', () => {
  const numbers = [(-12.5).toFixed(2), new Decimal('-12.5'), new Decimal('-1e-9'), '-8', '+0.5'];
  expect(parse(toCSV(SView(F), numbers, { header: false })).flat()).toEqual([
    '-12.50',
    '-12.5',
    '-1e-9',
    '-8',
    '+0.5',
  ]);
});

test.each(['-1+1', '-1.5.1', '-1\n', '-e+1', '+4930123456', '-007'])(
  '%j is not just a number',
  (text) => {
    expect(parse(toCSV(SView(F), [text], { header: false }))).toEqual([[`'${text}`]]);
  },
);

test('a decimal comma goes into numbers alone, and brings a semicolon', () => {
  const view = SView({ '1.5': F[0], b: F[1] });
  const rows = [
    [-1.5, '12.50'],
    [new Decimal('0.25'), 'v1.2'],
    [new Date(0), [1.5]],
  ];
  expect(toCSV(view, rows, { decimal: ',' })).toBe(
    '1.5;b\r\n-1,5;12,50\r\n0,25;v1.2\r\n1970-01-01T00:00:00.000Z;[1.5]\r\n',
  );
  expect([...csvLines(pair, [[1.5, 2]], { decimal: ',', delimiter: ',' })][1]).toBe('"1,5",2\r\n');
  expect(() => toCSV(pair, [], { decimal: ';' })).toThrow('decimal needs "." or ","');
});

test.each([
  ['x;=1+2;', ',', '"x;=1+2;"'],
  ['x, @A1', ';', '"x, @A1"'],
  ['x\t=1', ',', '"x\t=1"'],
  ['=1;=2"', ',', `"'=1;=2"""`],
  ['a;b', ',', 'a;b'],
])('%j is quoted if another separator would free a formula in it', (text, delimiter, written) => {
  expect(toCSV(SView(F), [text], { delimiter, header: false })).toBe(`${written}\r\n`);
});
