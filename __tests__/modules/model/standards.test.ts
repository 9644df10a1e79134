import Ajv from 'ajv/dist/2020';
import { F } from 'anyfield';
import { field, filters, model } from 'anyfield/model';
import fc from 'fast-check';
import * as valibot from 'valibot';
import { z } from 'zod';
import { issuesOf, read } from '../../support/fields';
import { check } from '../../support/property';

test.each([
  ['zod', z.object({ n: z.number().min(1, 'too small') })],
  [
    'valibot',
    valibot.object({ n: valibot.pipe(valibot.number(), valibot.minValue(1, 'too small')) }),
  ],
])('a %s schema serves as a validator, with its paths', (_name, schema) => {
  const Row = model({ v: field({ validators: [schema] }) });
  expect(issuesOf(Row, { v: { n: 0 } })).toEqual(['v.n: too small']);
  expect(Row.parse({ v: { n: 1, kept: true } }).v).toEqual({ n: 1, kept: true });
});

test("a schema's output goes on in steps only", () => {
  const schema = z.string().transform(Number);
  expect([
    read(field({ validators: [schema] }), '1'),
    read(field({ steps: [schema] }), '1'),
  ]).toEqual(['1', 1]);
});

test('an async schema is waited for', async () => {
  const Row = model({
    v: field({ validators: [z.string().refine(async (text) => text === 'a', 'not a')] }),
  });
  expect((await Row.safeParseAsync({ v: 'b' })).error.message).toBe('v: not a');
});

test('a model that need not wait answers at once', () => {
  const { validate } = model({ n: field.int() })['~standard'];
  expect(validate({ n: '1' })).toEqual({ value: { n: 1 } });
  expect(validate({ n: 'x' })).toEqual({
    issues: [{ path: ['n'], message: '"x" is not a number' }],
  });
});

const compile = (schema) => new Ajv({ strict: true }).compile(schema.jsonSchema());

test('the JSON Schema rejects what emit would not give', () => {
  const Row = model({
    id: field.int({ name: 'ID' }),
    code: field.nullString({ maxLength: 2 }),
    day: field.date({ required: true }),
    kind: field.mapping({ a: 1 }),
    secret: field.hidden(),
  });
  const validate = compile(Row);
  const row = Row.emit(Row.parse({ day: '1 March 2024', kind: 'a' }));
  expect(validate(row)).toBe(true);
  for (const change of [
    { ID: null },
    { ID: undefined },
    { code: 'abc' },
    { day: null },
    { day: 'x' },
    { kind: 2 },
    { secret: 1 },
  ]) {
    expect(validate({ ...row, ...change })).toBe(false);
  }
});

test('whatever a field emits fits its JSON Schema', () => {
  const Inner = model({ n: field.int() });
  const type = fc.constantFrom(
    field,
    ...[
      'string',
      'nullString',
      'int',
      'nullInt',
      'number',
      'boolean',
      'date',
      'dateTime',
      'array',
      'object',
      'json',
      'null',
    ].map((name) => field[name]),
    (options) => field.string({ maxLength: 1, ...options }),
    (options) => field.date({ format: 'D MMM', ...options }),
    (options) => field.array({ of: field.nullInt(), ...options }),
    (options) => field.array({ of: field.number({ required: true }), ...options }),
    (options) => field.array({ of: field.hidden(), ...options }),
    (options) => field.array({ of: field.int({ fallback: () => 'n/a' }), ...options }),
    (options) => field.enum(['X', '1'], options),
    (options) => field.mapping({ 1: 'one', x: 2 }, options),
    (options) => field.mapping({ 1: [1] }, { asJson: true, ...options }),
    (options) => field.model(Inner, options),
  );
  const options = fc.record(
    {
      required: fc.boolean(),
      fallback: fc.constantFrom(null, 0, 'n/a', false, () => 'n/a', ['n/a'], { n: 'n/a' }, [null]),
      default: fc.constant(() => null),
      parse: fc.constant(F.length),
      steps: fc.constant([filters.custom(String)]),
      anonymize: fc.constant(() => 0),
      replacement: fc.constant('<{}>'),
    },
    { requiredKeys: [] },
  );
  const inputs = [undefined, {}, null, '1', 'x', '😀😀', '2024-03-01', [1, null], { n: '1' }];
  const property = fc.property(
    type,
    fc.subarray(['required', 'fallback', 'default', 'parse', 'steps', 'anonymize', 'replacement'], {
      maxLength: 2,
    }),
    options,
    fc.boolean(),
    (make, names, all, isPartial) => {
      const Whole = model({ v: make(Object.fromEntries(names.map((name) => [name, all[name]]))) });
      const Row = isPartial ? Whole.partial() : Whole;
      const validate = compile(Row);
      for (const { data } of inputs.map((v) => Row.safeParse({ v })).filter(F.success)) {
        const output = emitOrNothing(Row, data);
        if (output) expect([output, validate(output)]).toEqual([output, true]);
      }
    },
  );
  check(property, 200);
});

/** A fallback or a step may give a date or a nested model something that it cannot emit. */
function emitOrNothing(schema, record) {
  try {
    return schema.emit(record);
  } catch (error) {
    if (error.name !== 'ValidationError') throw error;
  }
}

test.each([
  field.int({ fallback: () => 'n/a' }),
  field.array({ of: field.int(), fallback: ['n/a'] }),
  field.array({ of: field.number({ required: true }), fallback: [null] }),
  field.model(model({ n: field.int() }), { fallback: { n: 'n/a' } }),
])('the schema allows for a fallback of another type (%#)', (v) => {
  const Row = model({ v });
  expect(compile(Row)(Row.emit(Row.parse({ v: 'x' })))).toBe(true);
});
