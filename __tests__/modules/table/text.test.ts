import { readFileSync } from 'node:fs';
import { F, SView } from 'anyfield';
import { toMarkdown, toText } from 'anyfield/table';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { awkwardText } from '../../support/cells';
import { datasetPath } from '../../support/data';
import { check } from '../../support/property';

const view = SView(F.name, F.n);
const grid = (text) => text.trim().replace(/\n +/g, '\n');

test('aligns by display width, with numbers to the right and gaps blank', () => {
  const rows = [{ name: '東京', n: 1200 }, { name: '👋🏽', n: 5n }, { n: null }];
  expect(toText(view, rows)).toBe(
    grid(`
    ┌──────┬──────┐
    │ name │    n │
    ├──────┼──────┤
    │ 東京 │ 1200 │
    │ 👋🏽   │    5 │
    │      │      │
    └──────┴──────┘`),
  );
});

test('rules off rows of several lines, and spells out escape codes', () => {
  expect(
    toText(view, [
      { name: 'a\r\nb', n: 1 },
      { name: '\x1b[2J', n: 2 },
    ]),
  ).toBe(
    grid(`
    ┌───────────┬───┐
    │ name      │ n │
    ├───────────┼───┤
    │ a         │ 1 │
    │ b         │   │
    ├───────────┼───┤
    │ \\u001b[2J │ 2 │
    └───────────┴───┘`),
  );
});

test('no rows gives the headers alone', () => {
  expect(toText(SView(F.a), [])).toBe('┌───┐\n│ a │\n└───┘');
});

test('maxWidth cuts the widest column, between characters', () => {
  const rows = [
    { name: '東京東京東京', n: 12345 },
    { name: '👋🏽👋🏽👋🏽👋🏽', n: 1 },
  ];
  expect(toText(view, rows, { maxWidth: 18 })).toBe(
    grid(`
    ┌────────┬───────┐
    │ name   │     n │
    ├────────┼───────┤
    │ 東京…  │ 12345 │
    │ 👋🏽👋🏽…  │     1 │
    └────────┴───────┘`),
  );
});

test('says how many rows and columns it left out', () => {
  const wide = SView(...Array.from({ length: 9 }, (_, i) => F.as(`column ${i}`)));
  const lines = toText(wide, [1, 2, 3], { maxRows: 2, maxWidth: 45 }).split('\n');
  expect(lines.slice(6).map(F.trimEnd())).toEqual([
    '… 1 more row',
    '… 5 more columns: column 4, column 5,',
    'column 6, column 7, column 8.',
    'Raise maxWidth, or choose fewer columns.',
  ]);
});

test('maxWidth never cuts a number, and keeps the headers apart', () => {
  const movies = JSON.parse(readFileSync(datasetPath('movies.json'), 'utf8')).slice(0, 50);
  const nested = movies.map((movie) => ({ properties: { of: { the: movie } } }));
  for (const rows of [movies, nested])
    for (let maxWidth = 20; maxWidth < 200; maxWidth += 7) {
      const [headers, ...body] = toText(rows, { maxWidth })
        .split('\n')
        .filter(F.startsWith('│'))
        .map((line) => line.split('│').slice(1, -1).map(F.trim()));
      expect(new Set(headers).size).toBe(headers.length);
      expect(body.flatMap(F.slice(1)).filter((cell) => /^[\d.]+…$/.test(cell))).toEqual([]);
    }
});

test('a number that is wider than the grid goes on in the next line', () => {
  expect(
    toText(SView(F.as('n')), [1234567], { maxWidth: 8 })
      .split('\n')
      .slice(3, 5),
  ).toEqual(['│ 1234 │', '│  567 │']);
});

test('a very long cell is measured whole', () => {
  const name = `${'a👨‍👩‍👧東'.repeat(5000)}e${'\u0301'.repeat(2000)}`;
  expect(toText(SView(F), [name]).indexOf('┐')).toBe(5 * 5000 + 1 + 3);
});

test('every line has one width, within the limit, and nothing drives the terminal', () => {
  const rows = fc.array(fc.tuple(awkwardText, fc.oneof(awkwardText, fc.double())), {
    maxLength: 4,
  });
  const maxWidth = fc.option(fc.integer({ min: 13, max: 40 }), { nil: undefined });
  const property = fc.property(rows, awkwardText, maxWidth, (data, header, limit) => {
    const lines = toText(SView(F[0].as(header), F[1]), data, { maxWidth: limit }).split('\n');
    expect(new Set(lines.map((line) => stringWidth(line))).size).toBe(1);
    expect(lines[0].length).toBeLessThanOrEqual(limit ?? Infinity);
    expect(lines.join('')).not.toMatch(/[\p{Cc}\u202e]/u);
  });
  check(property, 500);
});

test('a column of numbers as text or as decimals is aligned right, and one of codes is not', () => {
  const rows = [
    ['-12.50', new Decimal('-12.5'), '00501', '1917'],
    ['1.00', new Decimal(1), '1', 'Alien'],
    ['', null, '', ''],
  ];
  expect(
    toText(SView({ a: F[0], b: F[1], c: F[2], d: F[3] }), rows)
      .split('\n')
      .slice(3, 5),
  ).toEqual(['│ -12.50 │ -12.5 │ 00501 │ 1917  │', '│   1.00 │     1 │ 1     │ Alien │']);
});

test.each(['é', 'e\u0301', '東', '\u200b', '\u0301', '👋🏽'])(
  'a cell of ten million %j is only measured as far as it shows',
  (character) => {
    const cell = character.repeat(10_000_000);
    const segment = jest.spyOn(Intl.Segmenter.prototype, 'segment');
    const lines = toText(SView(F), [cell], { maxWidth: 80 }).split('\n');
    expect([lines.length, lines[3]]).toEqual([5, expect.stringMatching(/… *│$/)]);
    expect(toMarkdown(SView(F), [cell]).endsWith(`| ${cell} |`)).toBe(true);
    expect(segment.mock.calls.reduce((length, [text]) => length + text.length, 0)).toBeLessThan(
      1_000_000,
    );
    segment.mockRestore();
  },
);

test('a grid too large for a string is an error whose hints work', () => {
  const rows = ['x'.repeat(10_000), ...Array(60_000).fill('')];
  expect(() => toText(SView(F), rows)).toThrow('Set maxWidth or maxRows');
  expect(toText(SView(F), rows, { maxWidth: 80 }).split('\n')).toHaveLength(60_005);
  expect(toText(SView(F), rows, { maxRows: 5 }).split('\n')).toHaveLength(10);
});

test('every Latin letter and sign takes the room that string-width gives it', () => {
  for (let code = 0xa0; code < 0x260; code++) {
    const [top, , , row] = toText(SView(F), [String.fromCharCode(code).repeat(3)]).split('\n');
    expect(stringWidth(row)).toBe(top.length);
  }
});
