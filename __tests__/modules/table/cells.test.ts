import { F, SView } from 'anyfield';
import { csvLines, toCSV, toHTML, toMarkdown, toText } from 'anyfield/table';
import { parse } from 'csv-parse/sync';
import { arriving } from '../../support/data';

const view = SView(F.v);
const formats = [toText, toMarkdown, toCSV, toHTML];
const shared = { a: 1 };
const cyclic = new Set();
cyclic.add({ cyclic });

test.each(
  [
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [new Date(NaN), 'Invalid Date'],
    [2n ** 64n, '18446744073709551616'],
    [false, 'false'],
    [[1, { a: 2n }, NaN], '[1,{"a":"2"},"NaN"]'],
    [[shared, shared], '[{"a":1},{"a":1}]'],
    [Object.assign(Object.create(null), { a: 1 }), '{"a":1}'],
    [{ toString: 1, toJSON: 2 }, '{"toString":1,"toJSON":2}'],
    [
      new (class {
        x = 1;
      })(),
      '{"x":1}',
    ],
    [new Map([['a', new Set([1])]]), '[["a",[1]]]'],
    [cyclic, '[{"cyclic":"[Circular]"}]'],
    [new URL('https://example.org/'), 'https://example.org/'],
    [new Error('no'), 'Error: no'],
    [Symbol('s'), 'Symbol(s)'],
  ].map(([v, text]) => [text, () => v]),
)('a cell comes out as %s', (text, value) => {
  const rows = [{ v: value() }];
  expect(parse(toCSV(view, rows))[1]).toEqual([text]);
  for (const format of formats)
    expect(format(view, rows)).toBe(
      format(view, [{ v: typeof rows[0].v === 'bigint' ? rows[0].v : text }]),
    );
});

test.each(formats)('%p names wrong arguments', (format) => {
  expect(() => format([], view)).toThrow('needs a view first');
  expect(() => format(view, { message: 'Not Found' })).toThrow('but got { message: "Not Found" }');
  expect(() => format(view, arriving([]))).toThrow('cannot wait for an async iterable');
  expect(() => format(view, [], { width: 1 })).toThrow('one of the options');
});

test('limits must make sense', () => {
  expect(() => toText(view, [], { maxWidth: 2 })).toThrow(
    'maxWidth needs a whole number from 7 up',
  );
  expect(() => toText(view, [], { maxRows: -1 })).toThrow('maxRows needs a whole number from 0 up');
  expect(() => csvLines(view, null)).toThrow('but got null');
});
