import { field, model } from 'anyfield/model';
import { inferShape } from 'anyfield/shape';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { check } from '../../support/property';

test.each([
  [[1, 2], 'int'],
  [[1, 2.5, null], 'number?'],
  [[1, 2n ** 64n], 'bigint'],
  [[0.5, 1n], 'any'],
  [[new Decimal(1)], 'decimal'],
  [['2024-03-01'], 'date'],
  [['2024-03-01', '2024-03-01T10:00+02:00', new Date(0), DateTime.utc()], 'timestamp'],
  [['2024-03-01', '2024-02-30'], 'text'],
  [['20240301', '2024-03'], 'text'],
  [['open', 'open'], 'text'],
  [['a', new Date(0)], 'any'],
  [[1, '1'], 'any'],
  [[null], 'any'],
  [[], 'any'],
  [[[], []], ['any']],
  [[[], [1, null]], ['int?']],
  [[new Map()], 'any'],
  [[{ a: { b: 1 } }, { a: null, c: true }], { a: { b: 'int' }, c: 'boolean?' }],
])('%p gives %j', (rows, shape) => expect(inferShape(rows)).toEqual(shape));

test('a row may hold itself, and any key', () => {
  const row = JSON.parse('{"__proto__": 1}');
  row.self = row;
  expect(JSON.stringify(inferShape([row]))).toBe('{"__proto__":"int","self":"any"}');
  expect(() => inferShape(row)).toThrow('put one row in [ ]');
});

const isTime = (value) => value instanceof Date || DateTime.fromISO(value).isValid;
const FITS = {
  text: (value) => typeof value === 'string',
  int: Number.isSafeInteger,
  number: (value) => typeof value === 'number',
  bigint: (value) => typeof value === 'bigint' || Number.isSafeInteger(value),
  boolean: (value) => typeof value === 'boolean',
  date: (value) => value.length === 10 && isTime(value),
  timestamp: isTime,
};

function fits(value, shape) {
  if (shape === 'any') return true;
  if (value == null) return typeof shape !== 'string' || shape.endsWith('?');
  if (typeof shape === 'string') return FITS[shape.replace('?', '')](value);
  if (Array.isArray(shape))
    return Array.isArray(value) && value.every((item) => fits(item, shape[0]));
  return Object.keys({ ...value, ...shape }).every(
    (key) => key in shape && fits(value[key], shape[key]),
  );
}

test('rows fit the shape that is inferred from them, in any order', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        null,
        1,
        2,
        0.5,
        3n,
        true,
        'a',
        '2024-03-01',
        '2024-03-01T10:00Z',
        new Date(0),
      ),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
    ),
  }));
  check(
    fc.property(
      fc.array(fc.dictionary(fc.constantFrom('a', 'b', 'c'), value), {
        minLength: 1,
        maxLength: 3,
      }),
      (rows) => {
        const shape = inferShape(rows);
        expect([typeof shape, rows.every((row) => fits(row, shape))]).toEqual(['object', true]);
        expect(inferShape(rows.toReversed())).toEqual(shape);
      },
    ),
    1_000,
  );
});

test("a model's shape is that of its records, less what is hidden", () => {
  const User = model({
    id: field.int({ required: true, name: 'ID' }),
    role: field.enum(['admin', 'guest'], { default: 'guest' }),
    born: field.date(),
    seen: field.array({ of: field.dateTime({ required: true }) }),
    home: field.model(model({ city: field.string() })),
    size: field.string({ parse: (text) => text.length }),
    password: field.hidden(),
  });
  expect(User.shape()).toEqual({
    id: 'int',
    role: ['enum', 'admin', 'guest'],
    born: 'date?',
    seen: ['timestamp'],
    home: { city: 'text?' },
    size: 'any',
  });
  expect(User.partial().shape()).toMatchObject({ id: 'int?', role: ['enum?', 'admin', 'guest'] });
});
