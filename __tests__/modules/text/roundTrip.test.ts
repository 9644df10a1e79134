import { inspect } from 'node:util';
import {
  asNumber,
  by,
  F,
  fromPath,
  lit,
  outer,
  record,
  SField,
  toAST,
  toFn,
  toSField,
  tuple,
} from 'anyfield';
import { parse, parseOrder, stringify } from 'anyfield/text';
import { ObjectId } from 'bson';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { program, row } from '../../support/plainEvaluation';
import { check } from '../../support/property';
import { evaluate } from '../../support/texts';
import { OPTIONS, TYPED, WRITTEN } from './storedTexts';

/** Unlike `toEqual`, this tells -0 from 0 and takes two invalid dates for the same. */
const shown = (value) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null });
const treeOf = (expression) => shown(toAST(expression));

function outcome(expression, input) {
  try {
    return shown(toFn(expression)(input));
  } catch (error) {
    return String(error);
  }
}

function expectRoundTrip(expression, options = {}, load = parse) {
  const text = stringify(expression, { functions: options.functions });
  expect(treeOf(load(text, options))).toBe(treeOf(expression));
  expect(treeOf(evaluate(text, options.functions))).toBe(treeOf(expression));
  return text;
}

test('a random expression loads as the same tree with the same results, in JavaScript too', () => {
  const options = { methods: ['map'] };
  const property = fc.property(program, row, ({ expression }, input) => {
    const text = expectRoundTrip(expression, options);
    expect(outcome(parse(text, options), input)).toBe(outcome(expression, input));
  });
  check(property, 1500);
});

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code)) }),
  fc.string(),
);
const key = fc.oneof(
  text,
  fc.constantFrom(
    'then',
    '_F',
    'eq',
    'call',
    '0',
    '01',
    '-1',
    '1e3',
    'new',
    '__v_x',
    'toString',
    '9007199254740993',
  ),
);

test('any constant loads as itself', () => {
  const { constant } = fc.letrec((tie) => ({
    constant: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        text,
        fc.double(),
        fc.bigInt(),
        fc.date(),
        fc.constantFrom(null, undefined, true, /[/]\/\n/dgimsuy, new RegExp(['', '/'].join('\n'))),
      ),
      fc.array(tie('constant'), { maxLength: 3 }),
      fc.array(tie('constant'), { maxLength: 3 }).map((items) => new Set(items)),
      fc
        .array(fc.tuple(tie('constant'), tie('constant')), { maxLength: 3 })
        .map((entries) => new Map(entries)),
      fc
        .array(fc.tuple(fc.oneof(key, fc.constant('__proto__')), tie('constant')), { maxLength: 3 })
        .map(Object.fromEntries),
    ),
  }));
  check(
    fc.property(constant, (value) => void expectRoundTrip(lit(value).eq(value), { regexps: true })),
    1000,
  );
});

test('any path and any key of a record loads as itself', () => {
  const property = fc.property(fc.array(key, { maxLength: 3 }), key, (path, name) => {
    expectRoundTrip(record({ [name]: fromPath(path) }), { fields: [path] });
  });
  check(property, 500);
});

const id = (value) => value;
test.each([
  () => F.a.eq(id),
  () => F.a.eq(lit(id)),
  () => F.a.eq([id]),
  () => F.a.eq([lit(id), toSField(id)]),
  () => F.a.eq([lit(1)]),
  () => F.a.eq(record({})),
  () => F.a.eq(record({ ['__proto__']: F.b })),
  () => F.a.some(id),
  () => F.a.some(lit(id)),
  () => F.a.some(toSField(id)),
  () => F.a.some(lit(1)),
  () => F.a.some(outer(lit(1))),
  () => F.a.some(outer(tuple(F.b))),
  () => F.a.some(outer(id)),
  () => F.a.find({ b: lit(1) }),
  () => F.a.find([F.b, 1]),
  () => F.a.find(tuple(1)),
  () => F.a.find({ b: 1 }),
  () => F.a.replace('x', id),
  () => F.a.replace('x', toSField(id)),
  () => F.a.apply(id, id, F.b.desc()),
  () => F.a.toSorted(by(F.b, id)),
  () =>
    F.a.switch([
      [lit(id), [1]],
      [id, tuple(1)],
    ]),
  () => F.a.switch([]),
  () => F.a.in(new Set([1]).values()),
  () => F.a.and(),
  () => tuple(),
  () => asNumber(tuple(1)),
  () => asNumber('5'),
])('%s keeps its tree', (build) => {
  expectRoundTrip(build(), { functions: { id }, methods: ['replace'] });
});

test.each([...WRITTEN, ...TYPED])('JavaScript reads %s as we do', (text) => {
  expect(treeOf(parse(text, OPTIONS))).toBe(treeOf(evaluate(text, OPTIONS.functions)));
});

test('comparators keep their keys and options', () => {
  expectRoundTrip(
    by(F.a.desc({ missing: 'first', locale: undefined }), F.b, lit(1)),
    {},
    parseOrder,
  );
});

test('a date, undefined and 500 ids match the same rows after loading', () => {
  const ids = Array.from({ length: 500 }, (_, n) => `id-${n}`);
  const saved = F.id.in(ids).and(F.at.gt(new Date(5)), F.gone.eq(undefined));
  const rows = [
    { id: 'id-499', at: new Date(6) },
    { id: 'id-500', at: new Date(6) },
    { id: 'id-1', at: new Date(5) },
  ];
  expect(rows.filter(parse(JSON.parse(JSON.stringify(stringify(saved)))))).toEqual([rows[0]]);
});

test('long expressions load', () => {
  const terms = Array.from({ length: 5000 }, (_, n) => F.id.eq(n));
  expect(parse(stringify(terms.reduce((all, term) => all.or(term))))({ id: 4999 })).toBe(true);
  const sum = Array(1400)
    .fill(F.n)
    .reduce((total, term) => total.add(term));
  expect(parse(stringify(sum))({ n: 2 })).toBe(2800);
  const words = lit(Array.from({ length: 2000 }, (_, n) => `word${n};`));
  expect(
    parse(stringify(words.some(outer(F.title).toLowerCase().includes(F))))({ title: 'WORD1999;' }),
  ).toBe(true);
});

test('a typed root is written as F, and a plain function by its name', () => {
  expect(stringify(SField('Issue').id.gt(1))).toBe('F.id.gt(1)');
  expect(stringify(id, { functions: { same: id } })).toBe('toSField(same)');
});

describe('what cannot be written is an error that shows the part', () => {
  const cycle = { a: [] };
  cycle.a.push(cycle);
  class ZonedDate extends Date {}
  const rightNested = Array(300)
    .fill(F.a)
    .reduce((rest, term) => term.or(rest));
  test.each([
    [F.a.apply(function slug() {}), 'the function slug. Name it in { functions'],
    [F.a.eq(Symbol('s')), 'the symbol Symbol(s)'],
    [F.a.eq(new Decimal(1)), 'an instance of Decimal'],
    [F.a.in([new ObjectId()]), 'an instance of ObjectId'],
    [F.a.eq(new ZonedDate(0)), 'an instance of ZonedDate'],
    [F.a.eq(new Uint8Array(1)), 'an instance of Uint8Array'],
    [F.a.eq(Array(2)), 'It has holes'],
    [F.a.eq({ [Symbol('s')]: 1 }), 'symbols'],
    [F.a.eq(cycle), 'may not hold itself'],
    [lit([F.b]), 'the function F.b. An expression or a sort order cannot be part of a constant'],
    [F.a.trim().constructor, 'F.a.trim().constructor, since no options would load it'],
    [F.a.invoke('call', 1), 'The method "call" is not allowed'],
    [outer(F.a), 'outer() has no row'],
    [rightNested, 'Write a list flat'],
    [
      Array(20)
        .fill(F.add(F))
        .reduce((all, step) => all.apply(step)),
      'huge value',
    ],
    ['F.a', 'needs an expression or a comparator'],
  ])('%#', (expression, message) => {
    expect(() => stringify(expression)).toThrow(message);
  });

  test('and the hints work', () => {
    const id = new ObjectId();
    expect(parse(stringify(F.id.toString().eq(String(id))))({ id: new ObjectId(String(id)) })).toBe(
      true,
    );
    expect(parse(stringify(F.price.between('0.1', '0.1')))({ price: new Decimal('0.10') })).toBe(
      true,
    );
    const functions = { hard: toFn(rightNested) };
    expect(parse(stringify(toSField(functions.hard), { functions }), { functions })({ a: 3 })).toBe(
      3,
    );
  });
});

test.each(['asDate', 'lit', 'toSField', 'by', 'round'])(
  "a function of the user's may be named %s",
  (name) => {
    const functions = { [name]: (value) => `own ${value}` };
    const expression = tuple(
      F.a.apply(functions[name]),
      asNumber(F.a),
      toSField(functions[name]).length,
    );
    const text = stringify(expression, { functions });
    expect(text).toBe(`tuple(F.a.apply(${name}), asNumber(F.a), toSField(${name}).length)`);
    expect(parse(text, { functions })({ a: '1' })).toEqual(['own 1', 1, 19]);
  },
);
