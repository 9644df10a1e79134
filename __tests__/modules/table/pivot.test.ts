import { F, SView } from 'anyfield';
import { Sequence } from 'anyfield/sequence';
import { csvLines, inferView, pivot, toCSV, toHTML, toMarkdown, toText } from 'anyfield/table';
import { Decimal } from 'decimal.js';
import { delayed } from '../../support/timings';

const SALES = [
  { city: 'Linz', year: 10, n: 1 },
  { city: 'Graz', year: 9, n: 2 },
  { year: 9, city: 'Linz', n: 0 },
  { city: null, year: null, n: 4 },
];
const cells = ({ view, rows }) => [view.headers, ...view.toArray(rows)];
const WRITERS = [toText, toMarkdown, toHTML, toCSV, (...args) => [...csvLines(...args)].join('')];

test('columns come in the order of their values, and rows as first seen', () => {
  expect(cells(pivot(SALES.values(), 'year', 'n'))).toEqual([
    ['city', '9', '10', '(missing)'],
    ['Linz', 0, 1, undefined],
    ['Graz', 2, undefined, undefined],
    [null, undefined, undefined, 4],
  ]);
});

test('keys compare by value, and an absent one is a missing one', () => {
  const rows = [
    { day: new Date(0), note: null, size: new Decimal('1.0'), n: 1 },
    { day: new Date(0), size: 2, n: 2 },
    { day: new Date(1), size: 1, n: 3 },
  ];
  expect(cells(pivot(rows, 'size', 'n'))).toEqual([
    ['day', 'note', '1', '2'],
    [new Date(0), null, 1, 2],
    [new Date(1), undefined, 3, undefined],
  ]);
});

test('no value takes the place of another column, whatever it is called', () => {
  const rows = ['city', 1, '1', '__proto__', 'constructor'].map((key, n) => ({
    city: n < 4 ? 'a' : 'b',
    key,
    n,
  }));
  expect(cells(pivot(rows, 'key', 'n'))).toEqual([
    ['city', '1', "1'", '__proto__', "city'", 'constructor'],
    ['a', 1, 2, 3, 0, undefined],
    ['b', undefined, undefined, undefined, undefined, 4],
  ]);
});

test('with no other key there is one row, and with no rows there is none', () => {
  expect(
    pivot(
      [
        { k: 'a', n: 1 },
        { k: 'b', n: 2 },
      ],
      'k',
      'n',
    ).rows,
  ).toEqual([{ a: 1, b: 2 }]);
  expect(toText(pivot([], 'k', 'n'))).toBe('');
});

test('two values for one cell are an error, though the first is missing', () => {
  const twice = [{ city: 'Graz', year: 9, n: undefined }, ...SALES];
  expect(() => pivot(twice, 'year', 'n')).toThrow(
    expect.objectContaining({
      index: 2,
      message: expect.stringContaining(
        'where city = "Graz", year = 9. Make them one with summarize()',
      ),
    }),
  );
});

test.each([
  [SALES, 'yaer', 'n', 'Did you mean "year"?'],
  [SALES, 'year', 'total', 'The keys are: "city", "year", "n".'],
  [SALES, F.year, 'n', 'the names of two keys'],
  [SALES, 'n', 'n', 'two different keys'],
  [[[1, 2]], '0', '1', 'objects as rows'],
  [delayed(SALES), 'year', 'n', 'cannot wait'],
  [
    Array.from({ length: 10_001 }, (_, id) => ({ id, n: 1 })),
    'id',
    'n',
    'would make 10001 columns',
  ],
])('the mistake %# is named', (rows, across, value, message) => {
  expect(() => pivot(rows, across, value)).toThrow(message);
});

describe.each(WRITERS)('writer %#', (write) => {
  const options = WRITERS.indexOf(write) < 3 ? { maxRows: 1 } : { delimiter: ';' };

  test('takes a cross table as it takes rows', () => {
    const table = pivot(SALES, 'year', 'n');
    expect(write(table, options)).toBe(write(table.view, table.rows, options));
  });

  test('infers a view, and reads a one-pass source once', () => {
    const rows = [{ id: 1 }, { id: 2, user: { login: 'ada' } }];
    expect(write(rows.values())).toBe(write(SView(F.id, F.user.login), rows));
    expect(write(Sequence(rows.values()), options)).toBe(write(inferView(rows), rows, options));
  });

  test.each([
    [[SALES, SView(F.n)], 'a view first'],
    [[[F.n], SALES], 'a view first'],
    [[{ items: SALES }], 'rows, or else a view'],
    [['[{"n":1}]'], 'an array or iterable of rows'],
    [[delayed(SALES)], 'Collect them first'],
  ])('names the mistake %#', (args, message) => {
    expect(() => write(...args)).toThrow(message);
  });
});
