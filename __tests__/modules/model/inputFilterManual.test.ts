import { F } from 'anyfield';
import { field, filters, model, ValidationError, validators as v } from 'anyfield/model';
import { issuesOf, read } from '../../support/fields';

test('a field is optional unless it is required, and a default does not satisfy that', () => {
  const User = model({
    name: field({ required: true, validators: [v.isString()] }),
    age: field({ required: true, default: 18 }),
    nickname: field(),
  });
  expect(User.parse({ name: 'a', age: 0, other: 1 })).toStrictEqual({
    name: 'a',
    age: 0,
    nickname: null,
  });
  expect(issuesOf(User, {})).toEqual(['name: is required', 'age: is required']);
  expect(() => User.parse({})).toThrow(ValidationError);
});

test('defaults, of which each record has its own', () => {
  const User = model({
    role: field({ default: 'user' }),
    active: field({ default: true }),
    tags: field({ default: [] }),
    nested: field({ default: { at: [new Date(0)] } }),
    made: field({ filters: [filters.defaultValue(() => [])] }),
  });
  const first = User.parse({});
  for (const list of [first.tags, first.made]) list.push(1);
  first.nested.at[0].setTime(5);
  expect(User.parse({})).toEqual({
    role: 'user',
    active: true,
    tags: [],
    nested: { at: [new Date(0)] },
    made: [],
  });
  expect(User.parse({ active: false }).active).toBe(false);
});

test('a fallback stands in for an invalid value, an error, or a required one that is missing', () => {
  const Robust = model({
    age: field({ validators: [v.isInteger()], fallback: 0 }),
    priority: field({ required: true, validators: [v.isInteger()], fallback: 1 }),
    json: field({ filters: [JSON.parse], fallback: null }),
  });
  expect(Robust.parse({ age: 'x', priority: 'y', json: '{' })).toEqual({
    age: 0,
    priority: 1,
    json: null,
  });
  expect(Robust.parse({})).toEqual({ age: null, priority: 1, json: null });
});

test.each([
  [[filters.trim(), filters.lower()], ' Ab ', 'ab'],
  [[filters.upper()], 'ab', 'AB'],
  [[filters.trim()], 5, 5],
  [[filters.toInteger()], '42', 42],
  [[filters.toFloat()], '9.5', 9.5],
  [[filters.toFloat({ decimal: ',' })], '9,5', 9.5],
  [[filters.toBoolean()], 'false', false],
  [[filters.toNull(), F.length], '', null],
  [[filters.toNull(), filters.defaultValue('x'), filters.upper()], '', 'X'],
  [[filters.remove('-. ')], '1-2. 3', '123'],
  [[filters.remove(/\D/)], 'a1b2', '12'],
  [[filters.replace('.', '$&')], 'a.b.', 'a$&b$&'],
  [[filters.replace(/(\d)/, '<$1>')], '12', '<1><2>'],
  [[filters.custom(F.mul(2)), (n) => n + 1], 2, 5],
  [[(text) => text.trim()], undefined, null],
])('filters %# turn %p into %p', (list, ...[input, output]) => {
  expect(read(field({ filters: list }), input)).toEqual(output);
});

// Each row: a validator, given its message; values that pass; values that do not.
test.each([
  [(m) => v.isString(m), [''], [1]],
  [(m) => v.isInteger(m), [0], ['1', 1.5]],
  [(m) => v.isFloat(m), [1.5, 1], ['1.5', NaN]],
  [(m) => v.isBoolean(m), [false], [0]],
  [(m) => v.isArray(m), [[]], [{}]],
  [(m) => v.isObject(m), [{}], [[], new Date()]],
  [(m) => v.length({ min: 2, max: 3 }, m), ['ab', '😀😀😀', [1, 2]], ['a', '😀', 'abcd', 22]],
  [(m) => v.range({ min: 13, max: 120 }, m), [13, 120n], [12, 121, '20', NaN]],
  [(m) => v.range({ max: new Date(5) }, m), [new Date(5)], [new Date(6), 1]],
  [(m) => v.range({ min: '2024-01-01' }, m), ['2024-03-01'], ['2023-12-31']],
  [
    (m) => v.email(m),
    ['a@mx.eu-1.example.org', "o'b+tag@example.org", 'ü@bücher.example'],
    ['a@b', 'a..b@example.org', 'a@-x.org', 'a b@example.org', 'a@example.org\n', 'a@1.2', 5],
  ],
  [
    (m) => v.url(m),
    ['http://localhost:4000/x', 'https://[::1]/?q#h'],
    [
      'javascript:alert(1)',
      'example.org',
      'http:example.org',
      'http://a b',
      'http://',
      'http://a:b',
    ],
  ],
  [(m) => v.regex(/^\+?1?\d{9,15}$/g, m), ['+1234567890', '+1234567890'], ['123', 1234567890]],
  [(m) => v.oneOf(['active', [1]], m), ['active', [1]], ['other']],
  [(m) => v.noneOf(new Set(['root']), m), ['me'], ['root']],
  [(m) => v.or([v.isString(), v.isInteger()], m), ['a', 1], [1.5]],
  [(m) => v.and(v.isString(), F.startsWith('a'), m), ['ab'], ['b', 1]],
  [(m) => v.not(v.isString(), m), [1], ['a']],
  [(m) => v.check(F.mod(2).eq(0), m), [2], [1]],
])('validator %# passes %p', (make, ...[good, bad]) => {
  const plain = field({ validators: [make()] });
  for (const value of [...good, null]) expect(read(plain, value)).toEqual(value);
  for (const value of bad) {
    expect(() => read(plain, value)).toThrow(/^v: (must|is not|does not)/);
    expect(() => read(field({ validators: [make('Mine')] }), value)).toThrow(/^v: Mine$/);
  }
});

test('steps run in their order', () => {
  const stepped = field({
    required: true,
    steps: [filters.trim(), v.isString(), filters.toInteger(), v.isInteger(), v.range({ min: 0 })],
  });
  expect(read(stepped, ' 42 ')).toBe(42);
  expect(() => read(stepped, 42)).toThrow('must be a string');
  expect(() => read(stepped, '-1')).toThrow('at least 0');
});

test('a copy is filtered and validated on its own', () => {
  const Copying = model({
    email: field({ required: true, validators: [v.email()] }),
    confirmation: field({ required: true, copy: 'email', validators: [v.email()] }),
    normalized: field({ copy: 'email', filters: [filters.trim(), filters.lower()] }),
  });
  expect(Copying.parse({ email: 'A@example.org', normalized: 'x' })).toEqual({
    email: 'A@example.org',
    confirmation: 'A@example.org',
    normalized: 'a@example.org',
  });
});

test('a computed field sees the fields before it, and ignores input', () => {
  const Order = model({
    quantity: field(),
    price: field(),
    total: field({ computed: F.quantity.mul(F.price) }),
  });
  expect(Order.parse({ quantity: 2, price: 3, total: 0 }).total).toBe(6);

  const Invoice = model({
    subtotal: field({ required: true }),
    taxRate: field({ default: 0.19 }),
    tax: field({ computed: (data) => data.subtotal * data.taxRate }),
    total: field({ required: true, computed: (data) => data.subtotal + data.tax }),
  });
  expect(Invoice.parse({ subtotal: 100 })).toEqual({
    subtotal: 100,
    taxRate: 0.19,
    tax: 19,
    total: 119,
  });
});

test('a computed field that throws is null, with a warning', () => {
  const fields = {
    broken: field({ computed: (data) => data.a.b }),
    rescued: field({ computed: (data) => data.a.b, fallback: 0 }),
  };
  const onWarning = jest.fn();
  expect(model(fields, { onWarning }).parse({})).toEqual({ broken: null, rescued: 0 });
  expect(onWarning.mock.calls[0]).toEqual([
    {
      path: ['broken'],
      message: expect.stringContaining('could not be computed'),
      cause: expect.any(TypeError),
    },
  ]);

  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  model(fields).parse({});
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/^broken could not be computed/));
  warn.mockRestore();
});

test('models nest to any depth, and an issue has its whole path', () => {
  const User = model({
    id: field({ required: true, validators: [v.isInteger()] }),
    name: field({ required: true, filters: [filters.trim()] }),
  });
  const Order = model({ quantity: field({ required: true }), user: field.model(User) });
  const Batch = model({ orders: field.array({ of: Order }) });
  expect(Order.parse({ quantity: 1, user: { id: 1, name: ' a ', x: 1 } })).toEqual({
    quantity: 1,
    user: { id: 1, name: 'a' },
  });
  expect(Order.parse({ quantity: 1, user: null }).user).toBeNull();
  expect(issuesOf(Order, { quantity: 1, user: 'a' })).toEqual(['user: "a" is not an object']);
  expect(Batch.safeParse({ orders: [{ quantity: 1 }, { user: { id: 1 } }] }).error.issues).toEqual([
    { path: ['orders', 1, 'quantity'], message: 'is required' },
    { path: ['orders', 1, 'user', 'name'], message: 'is required' },
  ]);
});

test('field definitions can be reused', () => {
  const email = (required = true) =>
    field({
      required,
      filters: [filters.trim(), filters.lower()],
      validators: [v.isString(), v.email()],
    });
  const username = field({
    required: true,
    filters: [filters.trim()],
    validators: [
      v.isString(),
      v.length({ min: 3, max: 20 }),
      v.regex(/^\w+$/, 'Letters, digits and _ only'),
    ],
  });
  const User = model({ username, alias: username, email: email(), backup: email(false) });
  expect(issuesOf(User, { username: ' abc ', alias: 'a b', email: ' A@example.org' })).toEqual([
    'alias: Letters, digits and _ only',
  ]);
});
