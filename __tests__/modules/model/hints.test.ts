// Each hint is followed as its message words it.
import { F } from 'anyfield';
import { field, filters, model, validators } from 'anyfield/model';
import { read } from '../../support/fields';

const messageFor = (definition, v) =>
  model({ v: definition }).safeParse({ v }).error.issues[0].message;

test.each([
  ['number', '$1,234.50', 1234.5],
  ['number', '-R$ 5', -5],
  ['number', '5.5\u00a0€', 5.5],
  ['int', 'EUR 12', 12],
  ['int', '12%', 12],
  ['number', '1.234,5', 1234.5],
  ['int', '9007199254740993', 9007199254740993n],
  ['date', 45355, '2024-03-04'],
  ['date', '45355', '2024-03-04'],
  ['dateTime', '45355.4375', new Date('2024-03-04T10:30Z')],
  ['dateTime', 1709251200, new Date('2024-03-01')],
  ['dateTime', '1709251200000', new Date('2024-03-01')],
])('%s: the options in the message for %p give %p', (type, input, value) => {
  const [, options] = /(?:add|you set) (\w+: .*)$/.exec(messageFor(field[type](), input));
  const suggested = field[type](new Function('filters', `return { ${options} }`)(filters));
  expect([read(suggested, input), read(suggested, null)]).toEqual([value, null]);
});

test.each([
  [field.int(), '1,234', "set decimal to ',' or '.'", field.int({ decimal: '.' }), '1,234', 1234],
  [field.number(), '(5.5)', 'minus in front', field.number(), '-5.5', -5.5],
  [field.int(), '1e30', 'field.string()', field.string(), '1e30', '1e30'],
  [
    field.string(),
    2 ** 53 + 2,
    'send it as text',
    field.string(),
    '9007199254740994',
    '9007199254740994',
  ],
  [
    field.date(),
    '03/04/2024',
    'set dayFirst',
    field.date({ dayFirst: true }),
    '03/04/2024',
    '2024-04-03',
  ],
  [
    field.date(),
    '25/12/24',
    'set format',
    field.date({ format: 'DD/MM/YY' }),
    '25/12/24',
    '2024-12-25',
  ],
  [
    field.date(),
    '2024年3月1日',
    'set format',
    field.date({ format: 'YYYY年M月D日' }),
    '2024年3月1日',
    '2024-03-01',
  ],
  [field.array(), 'a,b', 'use parse', field.array({ parse: F.split(',') }), 'a,b', ['a', 'b']],
  [
    field.model(model({ a: field() })),
    [1],
    'a position in from',
    field.model(model({ a: field({ from: 0 }) })),
    [1],
    { a: 1 },
  ],
])('hint %# works', (definition, input, hint, suggested, resent, value) => {
  expect(messageFor(definition, input)).toContain(hint);
  expect(read(suggested, resent)).toEqual(value);
});

test('no hint is offered that would drop part of a number', () => {
  for (const text of ['5k', '1.5M', '2 Million'])
    expect(messageFor(field.number(), text)).toMatch(/is not a number$/);
  expect(messageFor(field.int(), 2 ** 53 + 2)).not.toContain('BigInt');
});

test("what the docs say of '1.200' and of blank text holds", () => {
  expect([read(field.number(), '1.200'), read(field.number({ decimal: ',' }), '1.200')]).toEqual([
    1.2, 1200,
  ]);
  expect(read(field.string({ nullable: '', default: 'none' }), '')).toBe('none');
});

test.each([
  '2024-W10-5',
  '2024-061',
  '2024-03',
  '+012024-03-01',
  '2024-03-01T24:00',
  '2016-12-31T23:59:60Z',
  '2024-03-01T10:30+01:00[Europe/Berlin]',
])('the ISO 8601 form %s is refused, as the docs say', (text) =>
  expect(() => read(field.dateTime(), text)).toThrow(/^v: .* is not/),
);

test.each([
  '"a b"@example.org',
  'a@[127.0.0.1]',
  'a@localhost',
  'A <a@example.org>',
  'a(comment)@example.org',
])('the address %s is refused, as the docs say', (text) => {
  expect(() => read(field.string({ validators: [validators.email()] }), text)).toThrow(
    'must be an email',
  );
});
