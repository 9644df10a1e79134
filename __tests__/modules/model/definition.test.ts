import { configure, F } from 'anyfield';
import { field, filters, model, validators } from 'anyfield/model';
import fc from 'fast-check';
import { issuesOf, read } from '../../support/fields';
import { check } from '../../support/property';
import { isCodegenOn } from '../../../src/core/compile/configure';

test.each([
  [
    () => ({ a: field({ copy: 'b' }), b: field() }),
    '"a" has "b" in its copy, but no field of that name is declared before it',
  ],
  [() => ({ a: field({ computed: F.prise.mul(2) }) }), '"prise" in its computed'],
  [
    () => ({ a: field.int({ maxLength: 3 }) }),
    /field\.int\(\) needs one of the options.*"maxLength"/,
  ],
  [() => ({ a: field({ requird: true }) }), '"requird"'],
  [() => ({ a: field({ from: -1 }) }), 'a position from 0 up'],
  [() => ({ a: field({ from: 0, computed: F }) }), 'has from and computed'],
  [() => ({ a: field.int({ default: '1' }) }), "a value of the field's type"],
  [() => ({ a: field({ default: F.b }) }), 'see computed'],
  [() => ({ a: field.string }), '"a" is not a field'],
  [() => ({ a: model({}) }), 'field.model()'],
  [() => ({ a: field.model({ b: field() }) }), 'wrap the fields in model()'],
  [() => ({ a: field.array({ of: field({ from: 0 }) }) }), 'a field with no source'],
  [() => ({ a: field.mapping([]) }), 'an object or a Map'],
  [() => ({ a: field(), b: field({ name: 'a' }) }), 'would be emitted as "a"'],
  [() => ({ a: field({ validators: [validators.email] }) }), 'has to be called: email()'],
  [() => ({ a: field({ validators: [filters.trim()] }) }), 'holds a filter'],
  [() => ({ a: field({ filters: ['trim'] }) }), 'an expression or a function'],
  [() => ({ a: field({ steps: [F.gt(0)] }) }), 'filters.custom(fn) or validators.check(fn)'],
  [() => ({ a: field({ validators: [validators.range({ min: 2, max: 1 })] }) }), 'not above max'],
  [() => ({ a: field({ validators: [validators.length({})] }) }), 'min, max or both'],
  [() => ({ a: field.date({ format: 'YYYY-QQ' }) }), 'no token "QQ"'],
  [() => ({ a: field.date({ format: 'dd/mm/yyyy' }) }), 'mm is minutes'],
  [() => ({ a: field.dateTime({ format: 'YYYY-MM-DD hh:mm' }) }), 'HH is 0 to 23'],
  ...['DD/MM/YYYY HH:MM', '%Y-%m-%d %H:%m', 'YYYYMMDDHHMM', 'HH:MM'].map((format) => [
    () => ({ a: field.dateTime({ format }) }),
    'a month after its hour',
  ]),
  ...['YYYY-mm', '%Y-%M', 'YYYY-mm HH:mm', 'YYYY-DD'].map((format) => [
    () => ({ a: field.date({ format }) }),
    'lacks a month',
  ]),
  [() => ({ a: field.date({ format: 'YYYYMD' }) }), 'double their letters'],
])('mistake %# throws when the model is defined', (fields, message) => {
  expect(() => model(fields())).toThrow(message);
});

test.each(['__proto__', 'valueOf', '"]};throw 1;//\n${x}'])('%j is an ordinary key', (key) => {
  const Row = model({ [key]: field.int(), copied: field({ copy: key }) });
  expect(Object.entries(Row.emit(Row.parse({ [key]: '1' })))).toEqual([
    [key, 1],
    ['copied', 1],
  ]);
  expect(Object.values(Row.parse({}))).toEqual([null, null]);
  expect(Object.keys(Row.jsonSchema().properties)).toEqual([key, 'copied']);
});

test.each([null, 'text', 5, new Map(), [1]])('%p in place of an object is an issue', (input) => {
  expect(issuesOf(model({ a: field() }), input)).toEqual([
    expect.stringMatching(/^: .*not an object/),
  ]);
});

test.each([
  ['alone', (check) => check],
  ['in or', (check) => validators.or(validators.isString(), check)],
  ['in and, with a message', (check) => validators.and(check, 'Mine')],
  ['in not, twice', (check) => validators.not(validators.not(check))],
  ['in a model', (check) => model({ a: field({ validators: [check] }) })],
  [
    'in an item of a nested model',
    (check) => model({ list: field.array({ of: model({ a: field({ validate: check }) }) }) }),
  ],
])('a check that throws %s is not taken for a no', async (_name, wrap) => {
  const passes = async (check) => {
    const Row = model({ v: field({ validators: [validators.not(wrap(check))] }) });
    return (await Row.safeParseAsync({ v: { a: 1, list: [{ a: 1 }] } })).success;
  };
  expect(await passes(() => false)).toBe(true);
  expect([await passes(F.trim()), await passes(() => Promise.reject(new Error('down')))]).toEqual([
    false,
    false,
  ]);
});

test('input that an error quotes cannot drive a terminal', () => {
  for (const definition of [field.int(), field({ parse: JSON.parse })]) {
    expect(() => read(definition, '\x1b[2J')).toThrow(/^\P{Cc}*\\u001b\P{Cc}*$/u);
  }
});

test('a long list of issues is whole in issues and short in the message', () => {
  const { error } = model({ ns: field.array({ of: field.int() }) }).safeParse({
    ns: Array(500).fill('x'),
  });
  expect([error.issues.length, error.message.slice(-14)]).toEqual([500, '; and 490 more']);
});

test('hostile long text is refused, with a short message', () => {
  const long = [
    'a'.repeat(1e6),
    `a@${'a.'.repeat(5e5)}`,
    `http://${'é'.repeat(1e6)}`,
    `${'1,'.repeat(5e5)}x`,
    `${' '.repeat(1e6)}x`,
  ];
  const fields = [
    field.number(),
    field.date(),
    field.boolean(),
    field({ validators: [validators.email()] }),
    field({ validators: [validators.url()] }),
  ];
  for (const text of long)
    for (const definition of fields) expect(() => read(definition, text)).toThrow(/^.{10,200}$/);
});

test('generated readers agree with the interpreter', async () => {
  const pool = [
    field(),
    field.int({ required: true }),
    field.int({ default: 1, nullable: 'x' }),
    field.number({ validators: [F.gt(0)], fallback: 0 }),
    field.string({ filters: [filters.toNull(), filters.defaultValue('d'), F.trim()] }),
    field({
      steps: [filters.custom(async (value) => value || null), validators.isString()],
      default: 'late',
    }),
    field({ from: F.f0.toFixed(), fallback: async () => 'rescued' }),
    field({ computed: (record) => Object.keys(record).length }),
    field.array({ of: field.int({ validators: [async (n) => n > 0] }) }),
  ];
  const value = fc.constantFrom(undefined, null, '', 'x', '2', -1, 3, [1], [1, 0, 'x']);
  const wasOn = isCodegenOn();
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.constantFrom(...pool), value), { maxLength: 6 }),
    async (entries) => {
      const column = (index) =>
        Object.fromEntries(entries.map((entry, i) => [`f${i}`, entry[index]]));
      const results = [];
      for (const codegen of [!wasOn, wasOn]) {
        configure({ codegen });
        results.push(await model(column(0))['~standard'].validate(column(1)));
      }
      expect(results[0]).toStrictEqual(results[1]);
    },
  );
  await check(property, 500);
});
