import { asDate, by, F, lit, outer, record, SView } from 'anyfield';
import { count, sum } from 'anyfield/sequence';
import { check, ShapeError } from 'anyfield/shape';
import { parse, ParseError, parseOrder } from 'anyfield/text';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { ROWS, SHAPE, TEXT_ROWS } from '../../support/filters';
import { check as checkProperty } from '../../support/property';

const shape = { ...SHAPE, big: 'bigint', price: 'decimal', extra: 'any' };

test.each(
  [
    [F.titel.eq('a'), 'F.titel: There is no field titel. Did you mean title?'],
    [F.labels.some(F.nmae.eq('a')), 'Did you mean name?'],
    [F.labels.some(F.name.eq(outer(F.name))), 'There is no field name'],
    [F.labels.name.eq('a'), 'F.labels.some(F.name.eq(…))'],
    [F.tags.lenght, 'Did you mean length?'],
    [F.title.gt(5), 'F.title is text, but 5 is a number'],
    [F.n.in([1, '2']), '"2" is text'],
    [F.tags.eq('a'), '.contains()'],
    [F.tags.contains(1), 'F.tags[0] is text'],
    [F.labels.contains('bug'), '.some('],
    [F.created.eq('2024-03-01'), 'asDate()'],
    [F.created.gt('last week'), 'ISO 8601'],
    [F.created.getUTCFullYear(), 'asDate(F.created).getUTCFullYear()'],
    [F.created.add(1000), 'Put it in asDate()'],
    [F.state.eq('Open'), 'Did you mean "open"?'],
    [F.state.switch([['lost', 1]]), 'not one of its values'],
    [F.n.startsWith('1'), 'has no method startsWith'],
    [F.title.startswith('a'), 'Did you mean startsWith()?'],
    [F.title.length(), 'with no brackets'],
    [F.tags.some('a'), 'use .contains()'],
    [F.note.isNil, 'isNil was never called'],
    [F.title.trim.eq('a'), 'trim was never called'],
    [F.state.eq('open').or('closed'), 'or() needs a test, but "closed" is a constant'],
    [F.title.orElse(0).trim(), 'of no single type'],
    [F.title.mul(2), 'asNumber()'],
    [F.flag.add(F.big), 'do not mix'],
    [F.big.mul(F.score), 'A bigint and this number do not mix'],
    [by(F.n, F.user.desc()), 'F.user is a group of fields, which has no order'],
    [sum(F.title), 'sum() needs numbers'],
  ].map(([expression, message]) => [String(expression), { expression }, message]),
)('refuses %s', (_name, { expression }, message) => {
  expect(() => check(expression, shape)).toThrow(ShapeError);
  expect(() => check(expression, shape)).toThrow(message);
});

test('what is sound comes back unchanged', () => {
  const sound = [
    F.created.gt('2024-03-01T10:00Z').and(F.due.lt(new Date()), F.closed.eq(null), true),
    F.note.or('none').toUpperCase(),
    asDate(F.created).add(1000).gt(0),
    F.labels
      .filter(F.size.gt(outer(F.n)))
      .map(F.name)
      .join(', ').length,
    F.labels.toSorted(F.size.desc()).at(0).name,
    F.extra.anything.at.all().gt(F.title.apply((title) => title).whatever),
    F.price
      .mul(F.big)
      .gt('0.10')
      .and(F.price.eq(new Decimal(1))),
    record({ who: F.user }).who.login.in(new Set(['a'])),
    F.state.gte('a').and(lit(['open']).contains(F.state)),
    F.n.desc(),
    count(),
    (row) => row.unknown,
  ];
  for (const expression of sound) expect(check(expression, shape)).toBe(expression);
});

test('a wrong shape, or something else to check, is a TypeError that says so', () => {
  const endless = {};
  endless.next = endless;
  expect(() => check(F.a, endless)).toThrow("write 'any'");
  expect(() => check(F.a, { a: ['enum'] })).toThrow('one or more strings');
  expect(() => check(SView(F.a), shape)).toThrow('needs an expression');
  expect(() => parse('F.a', { shape, fields: [] })).toThrow('not both');
});

const one = fc.constantFrom;
const start = one(
  ...Object.keys(SHAPE).map((key) => `F.${key}`),
  'F',
  'F',
  'F.name',
  'F.size',
  'F.secret',
  'F.big',
);
const constant = one(
  '1',
  '0.5',
  '2n',
  '"open"',
  '"login"',
  '"secret"',
  '"s1"',
  '"2024-03-10"',
  'null',
  'true',
  'new Date(0)',
  '[1]',
  '{ login: "a" }',
);
const { text } = fc.letrec((tie) => ({
  argument: fc.oneof(
    { maxDepth: 2 },
    constant,
    tie('text'),
    tie('text').map((inner) => `outer(${inner})`),
  ),
  step: fc.oneof(
    one(
      '.login',
      '.name',
      '.length',
      '[0]',
      '.secret',
      '.not()',
      '.isNil()',
      '.neg()',
      '.trim()',
      '.toString()',
      '.getTime()',
      '.toSorted()',
      '.toReversed()',
    ),
    fc
      .tuple(
        one(
          ...'eq gt in contains get add sub mul div mod and or orElse apply some every filter find at slice includes indexOf startsWith toSorted'.split(
            ' ',
          ),
        ),
        tie('argument'),
      )
      .map(([name, argument]) => `.${name}(${argument})`),
  ),
  text: fc
    .tuple(
      fc.oneof(
        { maxDepth: 2 },
        start,
        start,
        one('asDate(F.created)', 'tuple(F.user, F.user)', 'record({ user: F.user })', 'lit("a")'),
      ),
      fc.array(tie('step'), { maxLength: 2 }),
    )
    .map(([first, steps]) => first + steps.join('')),
}));

const LOADED_SHAPE = { ...SHAPE, big: 'bigint' };

function loaded(read, source) {
  try {
    return read(source, { shape: LOADED_SHAPE });
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

const rowsWith = (rows, secret) =>
  rows.slice(0, 12).map((row) => ({
    ...row,
    ...secret,
    big: BigInt(row.id + 1),
    user: row.user && { ...secret, ...row.user },
    labels: row.labels?.map((label) => ({ ...label, ...secret })),
  }));

function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return error;
  }
}

test('what passes raises no type error on rows that fit', () => {
  let passed = 0;
  checkProperty(
    fc.property(text, (source) => {
      const expression = loaded(parse, source);
      if (!expression) return;
      passed++;
      for (const row of [...rowsWith(ROWS), ...rowsWith(TEXT_ROWS)])
        expect(outcomeOf(() => expression(row))).not.toBeInstanceOf(TypeError);
    }),
    3_000,
  );
  expect(passed).toBeGreaterThan(600);
});

test('no undeclared key sways an answer or an order, or shows in a message', () => {
  const variants = [undefined, { secret: 's1', toString: 5 }, { secret: 's2' }].map((secret) =>
    rowsWith(ROWS, secret),
  );
  const counts = { expressions: 0, orders: 0 };
  checkProperty(
    fc.property(text, (source) => {
      const expression = loaded(parse, source);
      const order = loaded(parseOrder, source);
      if (expression) counts.expressions++;
      if (order) counts.orders++;
      const [plain, ...others] = variants.map((rows) => [
        expression && rows.map((row) => outcomeOf(() => expression(row))),
        order && outcomeOf(() => rows.toSorted(order).map(({ id }) => id)),
      ]);
      expect(others).toEqual([plain, plain]);
    }),
    3_000,
  );
  expect(Math.min(counts.expressions, counts.orders)).toBeGreaterThan(400);
});

test('a parsed expression may not compare or sort by what is whole, nor hand the row to a function', () => {
  for (const source of [
    'F.user.eq({ login: "a" })',
    'F.tags.gt(["a"])',
    'F.labels.toSorted(F)',
    'toSField(show)',
  ])
    expect(() => parse(source, { shape, functions: { show: String } })).toThrow(ParseError);
  expect(() => parseOrder('F.user', { shape })).toThrow('has no order');
  const keysOf = parse('F.user.apply(keys)', { shape, functions: { keys: Object.keys } });
  expect(keysOf({ user: { login: 'a', token: 'b' } })).toEqual(['login']);
});

test('a ParseError covers the step that is wrong', () => {
  const error = outcomeOf(() => parse('F.n.gt(1).and(F.titel)', { shape }));
  expect([error.position, error.end]).toEqual([15, 21]);
});
