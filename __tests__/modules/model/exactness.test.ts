import { F } from 'anyfield';
import { field, model, validators } from 'anyfield/model';
import { drain, arriving } from '../../support/data';

const one = (v, value) => model({ v }).parse({ v: value }).v;

test.each(['', '  '])('parse does not get the blank text %j where that is missing', (blank) => {
  expect(() => one(field.int({ parse: BigInt, required: true }), blank)).toThrow('is required');
  expect(one(field.number({ parse: Number, default: 7 }), blank)).toBe(7);
  expect(one(field.array({ parse: F.split(',') }), blank)).toBeNull();
  expect(one(field.string({ parse: F.add('!') }), blank)).toBe(`${blank}!`);
});

test('JSON text keeps every digit of a whole number', () => {
  expect(
    one(field.array(), '[9007199254740993, 1e21, 0.12345678901234567, "9007199254740993"]'),
  ).toEqual([9007199254740993n, 1e21, 0.12345678901234566, '9007199254740993']);
  expect(one(field.object(), '{"a\\"":{"__proto__":-9007199254740993}}')['a"'].__proto__).toBe(
    -9007199254740993n,
  );
  expect(one(field.array({ of: field.string() }), '[9007199254740993]')).toEqual([
    '9007199254740993',
  ]);
  expect(() => one(field.array({ of: field.number() }), '[9007199254740993]')).toThrow('exactly');
});

test('a number is never a rounded id', () => {
  for (const text of ['9007199254740993', '-9 007 199 254 740 993', '9007199254740993.00'])
    expect(() => one(field.number(), text)).toThrow('too large to hold exactly');
  for (const text of [
    '9007199254740994',
    String(1.2345678901234567e20),
    '6.02214076e23',
    '9007199254740993.5',
  ])
    expect(one(field.number(), text)).toBe(Number(text));
});

test.each([
  'YYYY-MM-DD HH:mm:DD',
  'YYYY-MM-DD HH:mm:MM',
  '%Y-%m-%d %H:%M:%d',
  'YYYY-MM-DD HH:mm:mm',
  'YYYY-MM-DD HH:mm:SSS',
  'DD/MM/YYYY DD',
])('the format %s is refused when it is defined', (format) =>
  expect(() => field.dateTime({ format })).toThrow(`The date format "${format}"`),
);

describe('object rows that leave out an optional key', () => {
  const Row = model({ id: field.int({ required: true }), note: field.nullString() });
  const scanned = (rows) => [...Row.scan(rows, { header: true })];
  const records = [
    { id: 1, note: null },
    { id: 2, note: 'x' },
  ];

  test('are read, sync or async', async () => {
    expect(scanned([{ id: 1 }, { id: 2, note: 'x' }])).toEqual(records);
    const rows = arriving([
      { ID: '1', extra: 'a' },
      { ID: '2', Note: 'x' },
    ]);
    expect(await drain(Row.scan(rows, { header: true }))).toEqual(records);
  });

  test('give no record if no row has it, since it may be misspelt', () => {
    const rows = Row.scan([{ id: 1 }, { id: 2, nite: 'x' }], { header: true });
    expect(() => rows.next()).toThrow(/lacks "note".* are "id"$/);
  });

  test('are held back only so far', () => {
    let pulled = 0;
    function* endless() {
      for (;;) yield { id: ++pulled };
    }
    expect(() => scanned(endless())).toThrow('lacks "note"');
    expect(pulled).toBe(1000);
  });

  test('still point to the separator, where one key holds them all', () => {
    expect(() => scanned([{ 'id;note': '1;x' }])).toThrow('is the separator right?');
  });
});

test.each([
  { validate: () => F.gt(100) },
  { validators: [() => F.gt(100)] },
  { validators: [validators.not(() => F.gt(100))] },
  { validators: [validators.or(validators.email(), () => F.gt(100))] },
  { validators: [validators.check(async () => F.gt(100))] },
])('a test that gives an expression is a TypeError (%#)', async (options) => {
  await expect(model({ v: field.int(options) }).parseAsync({ v: 1 })).rejects.toThrow(
    'got the expression F.gt(100)',
  );
});
