import { readFileSync } from 'node:fs';
import { F } from 'anyfield';
import { parseFilter } from 'anyfield/filter';
import { check, shapeFrom } from 'anyfield/shape';
import { z } from 'zod';

const { importNatively } = globalThis;
const documentAt = (path) => JSON.parse(readFileSync(`node_modules/${path}`, 'utf8'));
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
const TEXT = { type: 'string' };

const ISSUE = {
  id: 'uuid',
  title: 'text',
  body: 'text?',
  votes: 'int?',
  score: 'number',
  big: 'bigint',
  state: ['enum', 'closed', 'open'],
  created: 'timestamp',
  closed: 'timestamp?',
  user: { login: 'text' },
  tags: ['text'],
};

test('zod', () => {
  const Issue = z.object({
    id: z.uuid(),
    title: z.string().min(1),
    body: z.string().nullable(),
    votes: z.int().optional(),
    score: z.number().default(0),
    big: z.bigint(),
    state: z.enum(['closed', 'open']),
    created: z.date(),
    closed: z.iso.datetime().nullish(),
    user: z.object({ login: z.string(), extra: z.unknown() }),
    tags: z.array(z.string()),
    due: z.iso.date(),
    length: z.string().transform((text) => text.length),
    meta: z.record(z.string(), z.string()),
    pair: z.tuple([z.string(), z.number()]),
    mixed: z.union([z.string(), z.number()]),
    seen: z.set(z.string()),
    get parent() {
      return Issue.optional();
    },
  });
  expect(shapeFrom(Issue)).toEqual({ ...ISSUE, due: 'date' });
});

test('ArkType', async () => {
  const { type } = await importNatively('arktype');
  const Issue = type({
    id: 'string.uuid',
    title: 'string > 0',
    body: 'string | null',
    'votes?': 'number.integer',
    score: 'number',
    big: 'bigint',
    state: "'closed' | 'open'",
    created: 'Date',
    closed: 'Date | null',
    user: { login: 'string', extra: 'unknown' },
    tags: 'string[]',
    length: type('string').pipe((text) => text.length),
    parsed: 'string.integer.parse',
    mixed: 'string | number',
  });
  expect(shapeFrom(Issue)).toEqual({ ...ISSUE, parsed: 'int' });
});

test('valibot, through its converter', async () => {
  const v = await importNatively('valibot');
  const { toStandardJsonSchema, toJsonSchema } = await importNatively('@valibot/to-json-schema');
  const Issue = v.object({
    id: v.pipe(v.string(), v.uuid()),
    title: v.pipe(v.string(), v.trim()),
    body: v.nullable(v.string()),
    votes: v.optional(v.pipe(v.number(), v.integer())),
    score: v.number(),
    big: v.bigint(),
    state: v.picklist(['closed', 'open']),
    created: v.date(),
    closed: v.nullish(v.pipe(v.string(), v.isoTimestamp())),
    user: v.object({ login: v.string(), extra: v.unknown() }),
    tags: v.array(v.string()),
    length: v.pipe(
      v.string(),
      v.transform((text) => text.length),
    ),
  });
  expect(shapeFrom(toStandardJsonSchema(Issue))).toEqual(ISSUE);
  expect(shapeFrom(toJsonSchema(v.pick(Issue, ['body'])))).toEqual({ body: 'text?' });
  expect(() => shapeFrom(Issue)).toThrow('toStandardJsonSchema()');
});

test.each([
  ['nullable', { ...TEXT, nullable: true }, 'text?'],
  ['a list of types', { type: ['integer', 'null'] }, 'int?'],
  ['an enum with null', { enum: ['a', null] }, ['enum?', 'a']],
  ['an enum of numbers', { enum: [1, 2.5] }, 'number'],
  ['a union of constants', { oneOf: [{ const: 'a' }, { const: 'b' }] }, ['enum', 'a', 'b']],
  ['an enum or any text', { anyOf: [{ const: 'a' }, TEXT] }, 'text'],
  ['a nullable reference', { nullable: true, allOf: [{ $ref: '#/$defs/a~1b' }] }, 'date?'],
  [
    'allOf',
    { allOf: [object({ a: TEXT, b: TEXT }, []), { required: ['b'] }] },
    { a: 'text?', b: 'text' },
  ],
  [
    'a union of objects',
    { oneOf: [object({ a: TEXT, b: TEXT, c: TEXT }), object({ a: TEXT, c: { type: 'number' } })] },
    { a: 'text', b: 'text?' },
  ],
  ['no type', {}, undefined],
  [
    'a time as text or as a number',
    { type: ['string', 'integer'], format: 'date-time' },
    undefined,
  ],
  ['an object with no properties', { type: 'object' }, undefined],
  ['a list of anything', { type: 'array' }, undefined],
  ['a password', { ...TEXT, writeOnly: true }, undefined],
  ['another document', { $ref: 'https://example.com/user.json' }, undefined],
  ['a cycle', { type: 'array', items: { $ref: '#' } }, undefined],
])('%s', (_, field, expected) => {
  const $defs = { 'a/b': { ...TEXT, format: 'date' } };
  expect(shapeFrom({ ...object({ id: TEXT, field }), $defs })).toStrictEqual({
    id: 'text',
    ...(expected && { field: expected }),
  });
});

test('a key named __proto__ is a field like any other', () => {
  const shape = shapeFrom(JSON.parse('{"properties":{"__proto__":{"type":"string"}}}'));
  expect(Object.entries(shape)).toEqual([['__proto__', 'text?']]);
});

test('references that multiply are stopped', () => {
  const $defs = { level0: TEXT };
  for (let i = 1; i <= 40; i++) {
    const below = { $ref: `#/$defs/level${i - 1}` };
    $defs[`level${i}`] = object({ a: below, b: below });
  }
  expect(() => shapeFrom({ $ref: '#/$defs/level40', $defs })).toThrow(/more than 100000 parts/);
});

test.each([
  [{ $ref: '#/components/schemas/Issue' }, 'components: api.components'],
  [{ $ref: '#/constructor' }, 'cannot find'],
  [{ openapi: '3.1.0', paths: {} }, "$ref: '#/components/schemas/Issue'"],
  [{ title: 'text' }, 'found nothing'],
  ['text', 'needs a JSON Schema'],
])('%j is refused', (schema, message) => {
  expect(() => shapeFrom(schema)).toThrow(message);
});

describe("GitHub's OpenAPI description of its webhooks", () => {
  const api = documentAt('@octokit/openapi-webhooks/generated/api.github.com.json');
  const shapeNamed = (name) => shapeFrom({ ...api, $ref: `#/components/schemas/${name}` });

  test('every schema with properties gives a valid shape that has no any', () => {
    const names = Object.keys(api.components.schemas).filter(
      (name) => api.components.schemas[name].properties && name.startsWith('webhook-'),
    );
    expect(names.length).toBeGreaterThan(200);
    for (const name of names) {
      const shape = shapeNamed(name);
      expect(JSON.stringify(shape)).not.toMatch(/[:[]"any"/);
      check(F, shape);
    }
  });

  test('an event can be filtered by its shape', () => {
    const shape = shapeNamed('webhook-issues-opened');
    const test = parseFilter('issue.created_at > 2024 and issue.labels.some(name = "bug")', shape);
    const issue = { created_at: '2025-01-01T00:00:00Z', labels: [{ name: 'bug' }] };
    expect([test({ issue }), test({ issue: { ...issue, labels: [] } })]).toEqual([true, false]);
    expect(() => parseFilter('issue.state = "opn"', shape)).toThrow('"open"');
  });
});
