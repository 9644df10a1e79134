import { field, model } from 'anyfield/model';
import fc from 'fast-check';
import { emitted } from '../../support/fields';
import { check } from '../../support/property';

const quoteText = (value) =>
  typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : value;
const Inner = model({ name: field.string({ name: 'NAME' }) });

test.each([
  [field.array({ of: field.string({ replacement: 'f({})' }) }), ["it's"], ["f('it''s')"]],
  [
    field.array({ of: field.array({ of: field.string({ replacement: 'f({})' }) }) }),
    [["it's"]],
    [["f('it''s')"]],
  ],
  [field.array({ of: field.string() }), ["it's"], ["'it''s'"]],
  [field.object(), { a: ["it's", 1] }, { a: ["'it''s'", 1] }],
  [field.array({ of: Inner, fallback: "it's" }), "it's", "'it''s'"],
  [field.model(Inner, { anonymize: () => "it's" }), { name: 'a' }, "'it''s'"],
  [
    field.model(Inner, { anonymize: ({ NAME }) => ({ NAME: `${NAME}'`, more: "'" }) }),
    { name: 'a' },
    { NAME: "'a'''", more: "''''" },
  ],
])('an escaper that quotes only text gets all of it (%#)', (definition, value, output) => {
  expect(emitted(definition, value, quoteText)).toEqual(output);
});

test('an escaper that takes a structure whole gets no part of it', () => {
  expect(emitted(field.array({ of: field.string() }), ['a'], JSON.stringify)).toBe('["a"]');
});

test("a nested model's validateOutput sees the bare output", () => {
  const validateOutput = jest.fn(() => true);
  emitted(field.array({ of: Inner, validateOutput }), [{ name: "it's" }], quoteText);
  expect(validateOutput.mock.calls).toEqual([[[{ NAME: "it's" }]]]);
});

test('data too deep for an escaper is an issue', () => {
  const deep = JSON.parse('['.repeat(5000) + ']'.repeat(5000));
  expect(() => emitted(field(), deep, quoteText)).toThrow('v: is nested more than 1000');
});

test('every leaf passes the escaper exactly once, at any nesting', () => {
  const options = fc.record(
    {
      replacement: fc.constantFrom('f({})', (value) => [value]),
      anonymize: fc.constantFrom(
        (value) => value,
        (value) => ({ kept: value }),
      ),
      validateOutput: fc.constant((value) => !JSON.stringify(value).includes('<')),
    },
    { requiredKeys: [] },
  );
  // Each case is a field, a value for it, and how many leaves that has.
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 4 },
      options.map((given) => [field.string(given), 'leaf', 1]),
      options.map((given) => [field(given), { a: ['leaf'], b: 'leaf' }, 2]),
      options.map((given) => [field.mapping({ a: ['leaf'] }, given), 'a', 1]),
      fc
        .tuple(tie('tree'), options)
        .map(([[of, value, count], given]) => [
          field.array({ of, ...given }),
          [value, value],
          count * 2,
        ]),
      fc
        .tuple(tie('tree'), tie('tree'), options)
        .map(([a, b, given]) => [
          field.model(model({ a: a[0], b: b[0] }), given),
          { a: a[1], b: b[1] },
          a[2] + b[2],
        ]),
    ),
  }));
  const mark = (value) => (typeof value === 'string' ? `<${value}>` : value);
  const property = fc.property(tree, ([definition, value, count]) => {
    const text = JSON.stringify(emitted(definition, value, mark));
    expect(text.match(/<*leaf>*|[<>]/g)).toEqual(Array(count).fill('<leaf>'));
  });
  check(property, 500);
});

test('hidden items are not emitted, at any nesting', () => {
  const secrets = field.array({ of: field.hidden() });
  expect([emitted(secrets, ['a']), emitted(field.array({ of: secrets }), [['a']])]).toEqual([
    [],
    [[]],
  ]);
});

test.each([0, () => 0])('a strict mapping emits its default, %p', (given) => {
  const Row = model({ v: field.mapping({ a: 1 }, { strict: true, default: given }) });
  expect(Row.emit(Row.parse({}))).toEqual({ v: 0 });
  expect(() => Row.emit({ v: 'z' })).toThrow('not in the mapping');
});
