import { F, tuple } from 'anyfield';
import { field, filters, model, ValidationError } from 'anyfield/model';
import { emitted, read } from '../../support/fields';

const sql = (value) => (value === null ? 'NULL' : `'${String(value).replaceAll("'", "''")}'`);

test('a field takes a position, or the whole row', () => {
  const Row = model({
    b: field.int({ from: 1 }),
    joined: field.string({ from: F, parse: F.join('+') }),
    country: field.string({ default: 'NL' }),
  });
  expect(Row.parse(['a', '2'])).toEqual({ b: 2, joined: 'a+2', country: 'NL' });
});

test('NULL means null in array rows only, unless nullable says otherwise', () => {
  const Row = model({
    a: field.nullString({ from: 0 }),
    b: field.string({ from: 1, nullable: ['-', 'n/a'], default: 'none' }),
    c: field.string({ from: 2, nullable: [] }),
  });
  expect(Row.parse(['NULL', 'n/a', 'NULL'])).toEqual({ a: null, b: 'none', c: 'NULL' });
  expect(Row.parse({ 0: 'NULL', 1: '-', 2: '' })).toEqual({ a: 'NULL', b: 'none', c: '' });
});

test('the default is used when parse gives nothing', () => {
  const country = field.string({ parse: (name) => ({ Holland: 'NLD' })[name], default: 'XXX' });
  expect([read(country, 'Holland'), read(country, 'Atlantis')]).toEqual(['NLD', 'XXX']);
});

test('validate tests the value as it came, and validateOutput the bare output', () => {
  expect(() => read(field.int({ validate: F.length.eq(3) }), '12')).toThrow(
    'v: does not pass F.length.eq(3)',
  );
  expect(() => emitted(field.int({ validateOutput: F.gt(0) }), null, sql)).toThrow(ValidationError);
});

test('reading and emitting go in the stated order', () => {
  const log = [];
  const note =
    (name, change = (value) => value) =>
    (value) => (log.push(`${name} ${value}`), change(value));
  const definition = field.string({
    name: 'out',
    replacement: note('replacement', (text) => `(${text})`),
    anonymize: note('anonymize', (text) => text.toUpperCase()),
    validateOutput: note('validateOutput'),
    maxLength: 2,
    steps: [filters.custom(note('steps'))],
    validators: [note('validators')],
    parse: note('parse'),
    filters: [note('filters', (text) => text.trim())],
    validate: note('validate'),
    from: note('from', F.a._F),
  });
  const Row = model({ v: definition });
  expect(Row.emit(Row.parse({ a: ' abc' }), note('escaper', sql))).toEqual({ out: "('AB')" });
  expect(log.slice(1)).toEqual([
    'validate  abc',
    'filters  abc',
    'parse abc',
    'validators abc',
    'steps abc',
    'validateOutput ab',
    'anonymize ab',
    'escaper AB',
    "replacement 'AB'",
  ]);
});

test.each([
  ['string', ''],
  ['int', 0],
  ['boolean', false],
  ['array', []],
  ['object', {}],
  ...['nullString', 'nullInt', 'number', 'date', 'dateTime', 'json', 'null'].map((type) => [
    type,
    null,
  ]),
])('%s emits %p for null', (type, empty) => {
  expect(emitted(field[type](), read(field[type](), undefined))).toEqual(empty);
});

test('a null field is always null, and JSON is encoded', () => {
  expect([read(field.null(), 1), emitted(field.null(), 1, sql)]).toEqual([null, 'NULL']);
  expect(emitted(field.json(), { a: [1] })).toBe('{"a":[1]}');
  expect(() => emitted(field.json(), 1n)).toThrow(ValidationError);
});

test("fallback: false gives the manual's boolean", () => {
  expect(
    ['yEs', 'True', '1', 'whatever'].map((text) => read(field.boolean({ fallback: false }), text)),
  ).toEqual([true, true, true, false]);
});

test.each([
  ['abcdef', 'abc'],
  ['😀😀😀😀', '😀😀😀'],
  ['ab👋🏽', 'ab'],
  ['abe\u0301', 'ab'],
])('maxLength cuts %s to %s', (text, cut) => {
  expect(emitted(field.string({ maxLength: 3 }), text)).toBe(cut);
});

test('a template takes the escaped value as text', () => {
  const lookup = field.string({ replacement: '(SELECT id FROM t WHERE code = {})' });
  expect(emitted(lookup, "$&'{}", sql)).toBe("(SELECT id FROM t WHERE code = '$&''{}')");
});

test('a mapping translates on emit', () => {
  const map = { a: 1, list: [1, 2] };
  expect(read(field.mapping(map), 'a')).toBe('a');
  expect(['a', 'z', 'valueOf', null].map((key) => emitted(field.mapping(map), key))).toEqual([
    1,
    null,
    null,
    null,
  ]);
  expect(emitted(field.mapping(map, { default: 0 }), 'z')).toBe(0);
  expect(emitted(field.mapping(map, { asJson: true }), 'list')).toBe('[1,2]');
  expect(emitted(field.mapping(new Map([[1, 'one']])), '1')).toBe('one');
  expect(() => emitted(field.mapping(map, { strict: true }), 'z')).toThrow(
    'v: "z" is not in the mapping',
  );
});

test('a hidden field checks a compound key and is not emitted', () => {
  const Row = model({
    b: field({ from: 1 }),
    a: field({ from: 0 }),
    pair: field.hidden({ from: tuple(F[0], F[1]), unique: true }),
  });
  const onError = jest.fn();
  const records = [
    ...Row.scan(
      [
        [1, 2],
        [2, 1],
        [1, 2],
      ],
      { onError },
    ),
  ];
  expect(records.map((record) => Object.entries(Row.emit(record)))).toEqual([
    [
      ['b', 2],
      ['a', 1],
    ],
    [
      ['b', 1],
      ['a', 2],
    ],
  ]);
  expect(onError.mock.calls[0][0].message).toBe(
    'Row 3: pair: must be unique, but row 1 has [1, 2] too',
  );
});

test('a nested model is emitted field by field', () => {
  const Inner = model({ n: field.int({ name: 'N' }) });
  const Outer = model({
    one: field.model(Inner),
    many: field.array({ of: Inner }),
    none: field.model(Inner),
    days: field.array({ of: field.date({ format: 'D.M.YYYY' }) }),
  });
  const record = Outer.parse({ one: { n: 1 }, many: [{ n: 2 }], days: ['2024-03-01'] });
  expect(Outer.emit(record, sql)).toEqual({
    one: { N: "'1'" },
    many: [{ N: "'2'" }],
    none: 'NULL',
    days: "'1.3.2024'",
  });
});
